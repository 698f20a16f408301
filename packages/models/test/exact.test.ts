import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  compareShortcuts,
  exactMttfHours,
  failureProbability,
  makeLoop,
  runFor,
  vulnerabilityAt,
} from '../src/index.ts';
import { anyLoop, anyStart, DAY, expectRelative, loopOf, powerOfTen, SEEDED } from './support.ts';

const system = (loop, ratePerHour, start = 0) => ({ loop, ratePerHour, components: 1, start });

function unrolled(loop) {
  return loop.stretches.flatMap((stretch) =>
    'loop' in stretch
      ? Array.from({ length: stretch.count }, () => unrolled(stretch.loop)).flat()
      : [stretch],
  );
}

describe('the exact MTTF', () => {
  test('is that of a square wave in closed form, from 1e-20 to 1e9 strikes a loop', () => {
    for (let power = -20; power <= 9; power++) {
      const rate = 10 ** power / 24;
      // Busy time adds up to 1/λ, and every night that is reached adds 12 hours.
      expectRelative(
        exactMttfHours(system(DAY, rate)),
        1 / rate + 12 / Math.expm1(12 * rate),
        1e-13,
      );
    }
  });

  test('is the same for a nested loop as for that loop unrolled, and so is the failure probability', () => {
    fc.assert(
      fc.property(
        anyLoop,
        anyLoop,
        powerOfTen(-1, 2),
        powerOfTen(-12, 4),
        anyStart,
        (one, other, hours, rate, start) => {
          const middle = makeLoop([...runFor(one, hours), { hours: 2, vulnerability: 0 }]);
          const nested = makeLoop([...runFor(middle, 3.7 * hours), ...runFor(other, 12)]);
          const flat = makeLoop(unrolled(nested));
          expectRelative(
            exactMttfHours(system(nested, rate, start)),
            exactMttfHours(system(flat, rate, start)),
            1e-9,
          );
          expectRelative(
            failureProbability(system(nested, rate, start), 77),
            failureProbability(system(flat, rate, start), 77),
            1e-9,
          );
        },
      ),
      SEEDED,
    );
  });

  test('does not change when a loop is repeated 1e15 times', () => {
    const tiny = loopOf([1e-13, 1], [2e-13, 0.1]);
    const repeated = makeLoop([{ loop: tiny, count: 1e15 }]);
    for (const rate of [1e-20, 1e-3, 1e6, 1e13]) {
      for (const start of [0, 'random'])
        expectRelative(
          exactMttfHours(system(repeated, rate, start)),
          exactMttfHours(system(tiny, rate, start)),
          1e-12,
        );
    }
  });

  test('from a random start is the mean over fixed starts, and so is the failure probability', () => {
    const starts = Array.from({ length: 4000 }, (_, index) => (index + 0.5) / 4000);
    const mean = (of) => starts.reduce((sum, start) => sum + of(start), 0) / starts.length;
    fc.assert(
      fc.property(anyLoop, powerOfTen(-3, 0), powerOfTen(0, 2), (loop, rate, mission) => {
        expectRelative(
          exactMttfHours(system(loop, rate, 'random')),
          mean((start) => exactMttfHours(system(loop, rate, start))),
          1e-5,
        );
        expectRelative(
          failureProbability(system(loop, rate, 'random'), mission),
          mean((start) => failureProbability(system(loop, rate, start), mission)),
          1e-4,
        );
      }),
      { ...SEEDED, numRuns: 25 },
    );
  });

  test('takes a start that rounding puts beside a boundary to be on it', () => {
    const loop = loopOf([0.1, 0], [0.2, 0], [0.7, 1]);
    expectRelative(exactMttfHours(system(loop, 1e9, 0.3)), 1e-9, 1e-12);
  });

  test('is infinite for a workload that is never vulnerable, where the shortcuts agree', () => {
    const asleep = system(loopOf([5, 0]), 1, 'random');
    expect(compareShortcuts(asleep)).toEqual({
      mttfHours: Infinity,
      mttfAvfSofrHours: Infinity,
      mttfSofrHours: Infinity,
      avfError: 0,
      sofrError: 0,
      avfSofrError: 0,
    });
    expect(failureProbability(asleep, 7)).toBe(0);
  });
});

describe('the failure probability from a random start', () => {
  const fine = makeLoop([
    ...runFor(loopOf([1e-7, 1], [1e-7, 0]), 12),
    { hours: 12, vulnerability: 0 },
  ]);

  test('is found without unrolling 60 million turns', () => {
    const smooth = loopOf([12, 0.5], [12, 0]);
    expectRelative(
      failureProbability(system(fine, 1e-4, 'random'), 1000),
      failureProbability(system(smooth, 1e-4, 'random'), 1000),
      1e-9,
    );
  });

  test('is null, not a guess, where the inner loops matter and are too many', () => {
    expect(failureProbability(system(fine, 1e6, 'random'), 1e-7)).toBeNull();
  });
});

test('a loop run for a time ends in mid-turn', () => {
  const loop = makeLoop(runFor(DAY, 60));
  expect([loop.hours, loop.vulnerableHours]).toEqual([60, 36]);
  expect([11, 13, 59, 61].map((hours) => vulnerabilityAt(loop, hours))).toEqual([1, 0, 1, 1]);
});

test('a loop refuses what is not one', () => {
  expect(() => loopOf()).toThrow('at least one');
  expect(() => loopOf([0, 1])).toThrow('above 0');
  expect(() => loopOf([1, 1.5])).toThrow('from 0 to 1');
});
