import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  exactMttfHours,
  makeLoop,
  runFor,
  simulateMttf,
  simulateMttfLiterally,
  simulateMttfPlainly,
  Xoshiro128,
} from '../src/index.ts';
import { sumOfExponentials } from '../src/simulation/random.ts';
import { anyLoop, anyStart, DAY, loopOf, powerOfTen, sampling, SEEDED } from './support.ts';

function zOf(system, trials = 100_000) {
  const { meanHours, stdErrorHours } = simulateMttf(
    system,
    sampling(trials, JSON.stringify([system.ratePerHour, system.start])),
  );
  return (meanHours - exactMttfHours(system)) / stdErrorHours;
}

function drawsPerTrial(system) {
  const { trials, streamFor } = sampling(20_000);
  const random = streamFor(0);
  let draws = 0;
  simulateMttfPlainly(system, {
    trials,
    streamFor: () => ({ uniform: () => (draws++, random.uniform()) }),
  });
  return draws / trials;
}

test("the generator gives xoshiro128++'s known outputs", () => {
  const random = new Xoshiro128([1, 2, 3, 4]);
  expect(Array.from({ length: 5 }, () => random.next() >>> 0)).toEqual([
    641, 1573767, 3222811527, 3517856514, 836907274,
  ]);
});

test.each([1, 2, 3, 1000, 2 ** 31, 3 * 2 ** 40])('whole numbers below %i are even', (count) => {
  const random = sampling(1, `below ${count}`).streamFor(0);
  const draws = Array.from({ length: 30_000 }, () => random.below(count));
  expect(draws.filter((draw) => !Number.isInteger(draw) || draw < 0 || draw >= count)).toEqual([]);
  for (const cut of [0.1, 0.5, 0.9].map((share) => Math.ceil(share * count))) {
    const share = draws.filter((draw) => draw < cut).length / draws.length;
    expect(Math.abs(share - cut / count)).toBeLessThan(0.012);
  }
});

test.each([1, 2, 41])('one draw for %i exponentials follows the Erlang law', (count) => {
  const random = sampling(1, `gamma ${count}`).streamFor(0);
  const draws = Float64Array.from({ length: 100_000 }, () => sumOfExponentials(count, random));
  const distance = draws.sort().reduce((most, draw, index) => {
    let survival = 0;
    for (let k = 0, term = Math.exp(-draw); k < count; term *= draw / ++k) survival += term;
    return Math.max(most, Math.abs(1 - survival - index / draws.length));
  }, 0);
  // Kolmogorov's bound at the 0.1 % level.
  expect(distance * Math.sqrt(draws.length)).toBeLessThan(1.95);
});

const SHIFTS = makeLoop([
  { hours: 3, vulnerability: 0 },
  ...runFor(loopOf([1, 0.9], [2, 0.1]), 10),
  { hours: 8, vulnerability: 0.3 },
]);

test.each([1, 2, 8])(
  "the merged stream agrees with the paper's literal method at C = %i",
  (components) => {
    for (const loop of [DAY, SHIFTS]) {
      for (const start of [0, 0.6, 'random']) {
        const system = { loop, components, ratePerHour: 0.04, start };
        const fast = simulateMttf(system, sampling(100_000, 'fast'));
        const literal = simulateMttfLiterally(system, sampling(100_000, 'literal'));
        expect(Math.abs(fast.meanHours - literal.meanHours)).toBeLessThan(
          4 * Math.hypot(fast.stdErrorHours, literal.stdErrorHours),
        );
        expect(fast.stdErrorHours / literal.stdErrorHours).toBeCloseTo(1, 1);
      }
    }
  },
);

test('the simulation agrees with the exact MTTF on any nested loop, at any rate', () => {
  fc.assert(
    fc.property(
      anyLoop,
      anyLoop,
      powerOfTen(0, 3),
      powerOfTen(-18, 0),
      anyStart,
      (inner, rest, hours, ratePerHour, start) => {
        const loop = makeLoop([...runFor(inner, hours), ...rest.stretches]);
        expect(Math.abs(zOf({ loop, components: 1, ratePerHour, start }, 20_000))).toBeLessThan(
          4.5,
        );
      },
    ),
    SEEDED,
  );
});

test('phase keeps its digits when strikes are 1e18 loops apart', () => {
  // With a lost phase every strike would land on the first segment, and fail more often.
  const loop = loopOf([2 ** -40, 1], [2 ** -38, 0.51]);
  expect(Math.abs(zOf({ loop, components: 1, ratePerHour: 1e-7, start: 0 }))).toBeLessThan(4);
});

test('an inner loop finer than the outer phase is still struck evenly', () => {
  const loop = makeLoop([{ loop: loopOf([2 ** -60, 1], [2 ** -60, 0.51]), count: 2 ** 64 }]);
  expect(Math.abs(zOf({ loop, components: 1, ratePerHour: 0.01, start: 0 }))).toBeLessThan(4);
});

test('a trial at C = 500,000 draws no more random numbers than one at C = 2', () => {
  for (const ratePerHour of [1e-7, 1e-4, 5]) {
    const at = (components) => drawsPerTrial({ loop: DAY, components, ratePerHour, start: 0 });
    expect(at(500_000)).toBeLessThanOrEqual(at(2));
  }
});

test('idle and nearly idle time is not struck over and over', () => {
  const loop = loopOf([12, 0], [12, 1e-9], [1e-12, 1]);
  expect(drawsPerTrial({ loop, components: 500_000, ratePerHour: 5, start: 0 })).toBeLessThan(6);
});

test('a simulation that goes on from a checkpoint ends on the same bits', () => {
  const system = { loop: SHIFTS, components: 3, ratePerHour: 0.01, start: 'random' };
  const seen = [];
  const whole = simulateMttf(system, {
    ...sampling(300_000),
    checkpoints: { saved: undefined, save: (progress) => seen.push(progress) },
  });
  const later = [];
  expect(
    simulateMttf(system, {
      ...sampling(300_000),
      checkpoints: { saved: seen[1], save: (progress) => later.push(progress) },
    }),
  ).toEqual(whole);
  expect(later).toEqual(seen.slice(2));
});
