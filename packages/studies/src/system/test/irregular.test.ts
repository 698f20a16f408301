/** Loops that share no period, scrubs that do not divide each other, and what averaging costs. */
import { expect, test } from 'vitest';
import { asSpec } from '../../../test/systems/as-spec.js';
import { bruteFailureProbability, bruteMttfHours } from './brute-force.ts';
import { distance, rowOf, samples, solved } from './support.ts';

const STEADY = [[1e9, 1]];
const ORBIT = [
  [1.3780567, 1],
  [0.1666123, 40],
];
const DAY = [
  [12, 1],
  [12, 0.05],
];
const JOB = [
  [0.731419, 0.9],
  [1.902113, 0],
  [0.318309, 0.4],
];

const solvedAsSpec = (block, flux, missionHours) => rowOf(asSpec({ block, flux, missionHours }));

test.each([
  ['a load under an orbit', { rate: 0.01, load: DAY, offset: 3.3 }, ORBIT],
  [
    'two loads and spares',
    {
      count: 3,
      needs: 2,
      parts: [
        { rate: 0.02, load: DAY },
        { rate: 0.03, load: JOB },
      ],
    },
    STEADY,
  ],
  [
    'a scrub out of step with both',
    { rate: 0.02, load: JOB, count: 3, needs: 2, scrub: 0.4142 },
    ORBIT,
  ],
  [
    'a scrub within a scrub that it does not divide',
    {
      count: 2,
      needs: 1,
      scrub: 7,
      parts: [{ rate: 0.2, load: DAY, count: 3, needs: 2, scrub: 0.783 }],
    },
    STEADY,
  ],
  [
    'a long scrub within a short one',
    { count: 2, needs: 1, scrub: 1.1, parts: [{ rate: 0.05, count: 3, needs: 2, scrub: 2.5 }] },
    ORBIT,
  ],
  [
    'staggered copies of staggered copies, most of them spare',
    {
      count: 4,
      needs: 1,
      phases: 'staggered',
      parts: [
        { rate: 0.02, load: DAY },
        { rate: 0.05, load: JOB, count: 2, phases: 'staggered' },
      ],
    },
    STEADY,
  ],
])('%s', async (_, block, loop) => {
  const row = await solvedAsSpec(block, loop, 31.7);
  expect(row.numericalError).toBeLessThan(1e-5);
  expect(distance(row.failureProbability, bruteFailureProbability(block, loop, 31.7))).toBeLessThan(
    1e-8,
  );
  expect(distance(row.mttfHours, bruteMttfHours(block, loop, 0.0213))).toBeLessThan(2e-6);
});

test('over thousands of turns with no common period, the error is within its estimate', async () => {
  const block = { rate: 1e-3, load: DAY, count: 3, needs: 2, scrub: 0.25 };
  const row = await solvedAsSpec(block, ORBIT, 3 * 8760);
  expect(row.numericalError).toBeLessThan(2e-4);
  const wanted = bruteFailureProbability(block, ORBIT, 3 * 8760);
  expect(distance(row.failureProbability, wanted)).toBeLessThan(1e-8 + row.numericalError);
});

test('a load that drifts slowly into the flux is not taken to stay out of it', async () => {
  const block = {
    rate: 1e-5,
    load: [
      [12.001, 0],
      [12, 1],
    ],
  };
  const sun = [
    [12, 1],
    [12, 0],
  ];
  const row = await solvedAsSpec(block, sun, 50 * 8760);
  const wanted = bruteFailureProbability(block, sun, 50 * 8760);
  expect(distance(row.failureProbability, wanted)).toBeLessThan(1e-7 + row.numericalError);
  expect(row.numericalError).toBeLessThan(1e-3);
});

test('a short loop is averaged, and moves the result by no more than the bound', async () => {
  const block = {
    rate: 0.02,
    load: [
      [1.1317e-4, 1],
      [2.0713e-4, 0],
    ],
    count: 3,
    needs: 2,
    scrub: 1,
  };
  const row = await solvedAsSpec(block, STEADY, 2.5);
  const moved = distance(row.failureProbability, bruteFailureProbability(block, STEADY, 2.5));
  expect(moved).toBeGreaterThan(1e-6);
  expect(moved).toBeLessThan(row.averagingBound);
  expect(row.averagingBound).toBeLessThan(1e-3);
});

test('thousands of staggered copies are averaged within the bound, and an untrusted fit says so', async () => {
  const block = { rate: 1e-4, load: JOB, count: 4001, needs: 3999, phases: 'staggered' };
  const row = await solvedAsSpec(block, STEADY, 1.3);
  const moved = distance(row.failureProbability, bruteFailureProbability(block, STEADY, 1.3));
  expect(moved).toBeLessThan(row.averagingBound + row.numericalError);
  expect(row.averagingBound + row.numericalError).toBeLessThan(1e-5);
  const spare = await solvedAsSpec({ ...block, count: 30_000, needs: 20_000 }, STEADY);
  expect(spare.note).toMatch('numericalError');
});

test('changes too many to follow are integrated within the estimate', async () => {
  // Two of three is 3S² − 2S³, and each of those terms is a series, whose every change is followed.
  const options = { workloads: { sampled: samples(5000) } };
  const leaf = { rate: '1e-3/h', workload: 'sampled' };
  const series = async (count) => (await solved([{ ...leaf, count }], options)).mttfHours;
  const row = await solved([{ ...leaf, count: 3, needs: 2 }], options);
  expect(row.numericalError).toBeLessThan(1e-6);
  expect(distance(row.mttfHours, 3 * (await series(2)) - 2 * (await series(3)))).toBeLessThan(
    row.numericalError,
  );
});
