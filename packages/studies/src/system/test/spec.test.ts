import { expect, test } from 'vitest';
import { compile } from '../../../test/support.ts';
import { distance, rowOf, solved } from './support.ts';

/** The part is on line 7. */
const withPart = (part, more = '') => `study: system
parameters: { system: mine }
systems:
  mine:
    parts:
      - { rate: 1 FIT }
      - ${part}
${more}`;

const nested = (depth, fields = '') =>
  depth === 0
    ? '{ rate: 1 FIT, workload: day }'
    : `{ ${fields} parts: [${nested(depth - 1, fields)}] }`;

test.each([
  [
    '{ rate: 1 FIT, count: 3, needs: 4 }',
    "needs is 4; the block's count is 3; give a number from 1 to 3",
  ],
  ['{ rate: 1 FIT, needs: 0 }', 'needs is 0; give a whole number of 1 or more'],
  ['{ system: mine }', 'it would contain itself (mine > mine)'],
  ['{ system: yours }', 'there is no such system'],
  ['{ rate: 1 FIT, workload: dya }', 'there is no such workload; did you mean day'],
  ['{ rate: 1 FIT, workload: int }', 'that is a group; name one workload'],
  ['{ rate: 1 FIT, workload: gcc, unit: rob }', 'this workload has no rob'],
  ['{ rate: 1 FIT, masking: dataflow }', 'name one as the workload'],
  ['{ rate: 100 }', 'with its unit'],
  ['{ rate: -1 FIT }', 'give a rate of 0 or more'],
  ['{ rate: 1 FIT, scrub: 0s }', 'give a duration above 0'],
  ['{ rate: 1 FIT, phases: random }', 'independent'],
  ['{ rate: 1 FIT, spares: 2 }', '"spares" is not known'],
  ['{ name: empty, count: 2 }', 'empty has nothing that can fail'],
  ['{ parts: [] }', 'give at least one'],
  ['{ rate: 1 FIT, parts: [{ rate: 1 FIT }] }', 'remove rate or parts'],
  ['{ workload: day, parts: [{ rate: 1 FIT }] }', 'give it to each such part'],
  [
    '{ rate: 1 FIT, count: 1e10, needs: 5e9 }',
    'needs over 1e+9 copies and has over that many spares',
  ],
  [
    nested(3, 'count: 2, phases: independent,'),
    'over the limit of 100000; put the inner blocks in lockstep',
  ],
  [
    nested(2, 'count: 1000, phases: staggered,'),
    'parts to follow once each is counted at every phase',
  ],
  [nested(12), 'nests deeper than the limit of 12 levels'],
])('%s is refused by its line', async (part, remedy) => {
  const error = await compile(withPart(part)).catch((thrown) => thrown);
  expect(error.message).toMatch(/^sweep\.yaml:7: /);
  expect(error.message).toContain(remedy);
});

test('systems that multiply each other are refused before they are written out', async () => {
  const tenOf = (name) => `{ parts: [${Array(10).fill(`{ system: ${name} }`)}] }`;
  const more = `  a: ${tenOf('b')}\n  b: ${tenOf('c')}\n  c: ${tenOf('triple')}`;
  await expect(compile(withPart('{ system: a }', more))).rejects.toThrow(
    /:8: a holds \d+ blocks, over the limit of 1000/,
  );
});

test('a named system is the same as its parts written in place', async () => {
  const pair = { rate: '1e6 FIT', workload: 'week', count: 2, needs: 1 };
  const around = { count: 3, needs: 2, offset: '1d', phases: 'staggered' };
  const named = await rowOf({
    study: 'system',
    parameters: { system: 'rack' },
    systems: { rack: { ...around, system: 'pair' }, pair },
  });
  expect(
    distance(named.mttfHours, (await solved([{ ...around, parts: [pair] }])).mttfHours),
  ).toBeLessThan(1e-12);
});

test('the rate scale and a steady flux multiply every rate', async () => {
  const row = await solved([{ rate: '1/h' }], { rateScale: 4, environment: { flux: 5 } });
  expect(row.mttfHours).toBeCloseTo(1 / 20, 12);
});
