import { expect, test } from 'vitest';
import { compile } from '../../../test/support.ts';
import { solved } from './support.ts';

const specWith = (block, variables = '{}') =>
  `study: system\nparameters: { system: unit }\nvariables: ${variables}\nsystems:\n  unit: ${block}\n`;
const warningsOf = async (...given) => (await compile(specWith(...given))).warnings;

const PAIR = 'rate: 1 FIT, count: 2, needs: 1';

test.each([
  [
    '{ needs: 1, parts: [{ rate: 1 FIT }, { rate: 2 FIT }] }',
    'needs has no effect, since needs counts copies and not parts',
  ],
  ['{ rate: 1 FIT, scrub: 1h }', 'scrub has no effect, since unit has no spares'],
  ['{ rate: 1 FIT, count: 3, scrub: 1h }', 'scrub has no effect, since unit has no spares'],
  ['{ scrub: 1h, parts: [{ rate: 1 FIT }] }', 'scrub has no effect, since unit has no spares'],
  [`{ scrub: 1d, parts: [{ ${PAIR}, scrub: 1h }] }`, 'everything with spares in unit is scrubbed'],
  [`{ scrub: 1h, parts: [{ ${PAIR}, scrub: 2h }] }`, 'a block around part 1 is scrubbed'],
  ['{ rate: 1 FIT, count: 2, phases: independent }', 'phases has no effect, since nothing in unit'],
  ['{ rate: 1 FIT, offset: 1h }', 'offset has no effect, since nothing in unit has a workload'],
  ['{ rate: 1 FIT, workload: day, phases: staggered }', 'since unit has only one copy'],
  ['{ rate: 1 FIT, workload: day, phases: independent, offset: 1h }', 'starts at a random place'],
  ['{ rate: 1 FIT, workload: day, masking: dataflow }', 'since day holds no recorded program'],
])('%s earns a warning', async (block, warning) => {
  const [only, ...others] = await warningsOf(block);
  expect(only).toMatch(/^sweep\.yaml:5: /);
  expect(only).toContain(warning);
  expect(others).toEqual([]);
});

test.each([
  `{ ${PAIR}, scrub: 1h }`,
  '{ rate: 1 FIT, scrub: none }',
  '{ count: 2, needs: 1, parts: [{ rate: 1 FIT }, { rate: 2 FIT }] }',
  `{ scrub: 1h, parts: [{ ${PAIR} }] }`,
  `{ scrub: 7h, parts: [{ ${PAIR}, scrub: 2h }] }`,
  `{ count: 2, needs: 1, scrub: 1d, parts: [{ ${PAIR}, scrub: 1h }] }`,
  '{ system: triple, scrub: 1h }',
  '{ rate: 1 FIT, workload: day, phases: independent, scrub: 1h }',
  '{ rate: 1 FIT, workload: gzip, masking: dataflow }',
])('%s earns none', async (block) => {
  expect(await warningsOf(block)).toEqual([]);
});

test.each(['[1, 2, 3]', '[3, 2, 1]'])(
  'a field that acts at some of the values %s earns none',
  async (values) => {
    const block = '{ count: $n, needs: 1, scrub: 1h, parts: [{ rate: 1 FIT }, { rate: 2 FIT }] }';
    expect(await warningsOf(block, `{ n: ${values} }`)).toEqual([]);
  },
);

test('a field that is swept and never acts earns one', async () => {
  expect(await warningsOf('{ rate: 1 FIT, scrub: $every }', '{ every: [1h, none, 1d] }')).toEqual([
    expect.stringContaining('scrub has no effect'),
  ]);
});

test('parts stay in series beside needs, and a needs above 1 is refused for the same reason', async () => {
  const parts = [{ rate: '1/h' }, { rate: '3/h' }];
  expect((await solved([{ needs: 1, parts }])).mttfHours).toBeCloseTo(1 / 4, 12);
  await expect(solved([{ needs: 2, parts }])).rejects.toThrow('counts copies and not parts');
});
