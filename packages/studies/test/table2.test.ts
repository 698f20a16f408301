import { beforeAll, expect, test } from 'vitest';
import { evaluatePreset } from './support.ts';

let rows;
beforeAll(async () => {
  rows = await evaluatePreset('table2', 'trials=20000');
});

test('monteCarloZ has a mean near 0 and a standard deviation near 1 over all of Table 2', () => {
  const zs = rows.map(({ monteCarloZ }) => monteCarloZ);
  const mean = zs.reduce((sum, z) => sum + z) / zs.length;
  const deviation = Math.sqrt(zs.reduce((sum, z) => sum + (z - mean) ** 2, 0) / (zs.length - 1));
  // Four standard errors of each statistic.
  expect(Math.abs(mean)).toBeLessThan(4 / Math.sqrt(zs.length));
  expect(Math.abs(deviation - 1)).toBeLessThan(4 / Math.sqrt(2 * zs.length));
});

test('the shortcut holds wherever strikes are rare in a loop, and fails where they are not', () => {
  const errorsWhere = (keep) => rows.filter(keep).map(({ avfSofrError }) => Math.abs(avfSofrError));
  expect(Math.max(...errorsWhere(({ strikesPerLoop }) => strikesPerLoop < 0.01))).toBeLessThan(0.005);
  expect(Math.min(...errorsWhere(({ strikesPerLoop, workload }) => strikesPerLoop > 10 && workload === 'day'))).toBeGreaterThan(0.9);
});
