import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect } from 'vitest';
import { makeLoop, Xoshiro128 } from '../src/index.ts';

export const SEEDED = { seed: 2007, numRuns: 200 };

export function loopOf(...pairs) {
  return makeLoop(pairs.map(([hours, vulnerability]) => ({ hours, vulnerability })));
}

export const DAY = loopOf([12, 1], [12, 0]);

export function sampling(trials, name = 'test') {
  const streamFor = (block) => {
    const digest = createHash('sha256').update(`${name} ${block}`).digest();
    return new Xoshiro128([0, 4, 8, 12].map((offset) => digest.readInt32LE(offset)));
  };
  return { trials, streamFor };
}

export function expectRelative(actual, wanted, tolerance) {
  expect(Math.abs(actual - wanted), `${actual} against ${wanted}`).toBeLessThanOrEqual(
    tolerance * Math.abs(wanted),
  );
}

export const powerOfTen = (least, most) =>
  fc.integer({ min: 100 * least, max: 100 * most }).map((hundredths) => 10 ** (hundredths / 100));

const segment = fc.tuple(powerOfTen(-1, 1), fc.constantFrom(0, 0, 1, 0.3, 0.02));
export const anyLoop = fc
  .tuple(fc.array(segment, { maxLength: 4 }), fc.array(segment, { maxLength: 4 }))
  .map(([before, after]) => loopOf(...before, [1, 0.8], ...after));
export const anyStart = fc.oneof(
  fc.constantFrom(0, 'random'),
  fc.integer({ min: 0, max: 997 }).map((n) => n / 997),
);
