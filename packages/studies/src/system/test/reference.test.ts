/** Against answers worked out by other routes: see the two programs in reference/ that make them. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { distance, rowOf } from './support.ts';

const CASES = ['system', 'beats'].flatMap((name) =>
  JSON.parse(readFileSync(new URL(`reference/${name}.json`, import.meta.url), 'utf8')),
);

test.each(CASES)('$name', async ({ spec, expect: wanted, tolerance }) => {
  const trials = spec.parameters.trials / 20;
  const row = await rowOf({ ...spec, parameters: { ...spec.parameters, trials } });
  for (const [metric, value] of Object.entries(wanted))
    expect(distance(row[metric], value), metric).toBeLessThan(tolerance);
  expect(row.numericalError + row.averagingBound).toBeLessThan(tolerance);
  expect(row.note).toBe('');
  if (trials === 0) return;
  expect(row.monteCarloStdErrorHours).toBeLessThan(0.05 * wanted.mttfHours);
  expect(Math.abs(row.monteCarloZ)).toBeLessThan(4.5);
});
