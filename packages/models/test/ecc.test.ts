import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  eventsFailureProbability,
  maxScrubIntervalHours,
  maxWordRatePerHour,
  maxWords,
  meanEventsToFailure,
  memoryFailureProbability,
  memoryMttfApproxHours,
  memoryMttfHours,
  minCorrectable,
  simulateMemoryMttf,
  UpsetSimulation,
} from '../src/index.ts';
import { expectRelative, powerOfTen, sampling, SEEDED } from './support.ts';

const memory = (words, correctable, wordRatePerHour = 1, scrubIntervalHours = Infinity) => ({
  words,
  correctable,
  wordRatePerHour,
  scrubIntervalHours,
});
const spacecraft = (correctable, scrubIntervalHours = Infinity) =>
  memory(2 ** 29, correctable, (32 * 2e-8) / 24, scrubIntervalHours);
const FIVE_YEARS = 5 * 8760;

const anyMemory = fc.record({
  words: fc.integer({ min: 0, max: 40 }).map((power) => 2 ** power),
  correctable: fc.integer({ min: 0, max: 6 }),
  wordRatePerHour: powerOfTen(-12, -2),
  scrubIntervalHours: fc.oneof(fc.constant(Infinity), powerOfTen(-3, 4)),
});

describe("the paper's figures", () => {
  test('Table I', () => {
    const printed = { approx1: [1, 0.1329, 0.0000416], approx2: [1, 0.1328, 0.0000415] };
    const lastDigit = [1e-4, 1e-4, 1e-7];
    for (const [method, column] of Object.entries(printed)) {
      column.forEach((value, row) =>
        expect(
          Math.abs(memoryFailureProbability(spacecraft(row + 1), FIVE_YEARS, method) - value),
        ).toBeLessThan(lastDigit[row]),
      );
    }
  });

  test('Table II, in years', () => {
    expect(
      [1, 2, 3].map((correctable) =>
        (memoryMttfApproxHours(spacecraft(correctable)) / 8760).toFixed(2),
      ),
    ).toEqual(['0.23', '8.55', '56.42']);
  });

  test('the three examples of section IV', () => {
    expect(memoryFailureProbability(spacecraft(1, 1), FIVE_YEARS)).toBeCloseTo(0.008, 3);
    const goal = { missionHours: FIVE_YEARS, target: 1e-4 };
    expect([
      minCorrectable(spacecraft(1), goal, 31),
      Math.round(3600 * maxScrubIntervalHours(spacecraft(1), goal)),
    ]).toEqual([3, 43]);
    expect(maxWords(spacecraft(3), goal)).toBeGreaterThan(2 ** 30);
    expect(memoryFailureProbability(memory(2 ** 32, 1, (32 * 2.4e-11) / 24), 8760)).toBeCloseTo(
      0.000169,
      6,
    );
    const defects = (events, digits) =>
      ['approx1', 'approx2'].map((method) =>
        eventsFailureProbability(memory(2 ** 20, 2), events, method).toPrecision(digits),
      );
    expect([defects(1000, 4), defects(10_000, 3)]).toEqual([
      ['0.0001516', '0.0001515'],
      ['0.141', '0.140'],
    ]);
  });
});

describe('the events to failure', () => {
  /** Counts the placements that leave no word over the limit, in whole numbers, for every n up to `events`. */
  function countedExactly(words, correctable, events) {
    const ways = [1n];
    for (let n = 1; n <= events; n++) {
      let [total, choose] = [0n, 1n];
      for (let j = 1; j <= Math.min(correctable, n); j++) {
        choose = (choose * BigInt(n - j + 1)) / BigInt(j);
        total += BigInt((words + 1) * j - n) * choose * ways[n - j];
      }
      ways.push(total / BigInt(n));
    }
    const all = BigInt(words) ** BigInt(events);
    return Number(((all - ways[events]) << 1000n) / all) / 2 ** 1000;
  }

  test('match whole-number counting, from one word to 2^40 and from the far tail to certainty', () => {
    const sizes = fc.oneof(
      fc.integer({ min: 1, max: 300 }),
      fc.integer({ min: 10, max: 40 }).map((power) => 2 ** power),
    );
    fc.assert(
      fc.property(
        sizes,
        fc.oneof(fc.nat(5), fc.nat(20)),
        fc.oneof(fc.nat(30), fc.nat(600)),
        (words, correctable, events) => {
          expectRelative(
            eventsFailureProbability({ words, correctable }, events),
            countedExactly(words, correctable, events),
            1e-10,
          );
        },
      ),
      { ...SEEDED, numRuns: 400 },
    );
    for (const [words, correctable, events] of [
      [2, 100, 160],
      [2, 100, 101],
      [30, 60, 1200],
      [3, 100, 299],
    ]) {
      expectRelative(
        eventsFailureProbability({ words, correctable }, events),
        countedExactly(words, correctable, events),
        1e-10,
      );
    }
  });

  test('match the birthday product at 2^30 words and 50,000 events', () => {
    let logAllApart = 0;
    for (let event = 0; event < 50_000; event++) logAllApart += Math.log1p(-event / 2 ** 30);
    expectRelative(
      eventsFailureProbability(memory(2 ** 30, 1), 50_000),
      -Math.expm1(logAllApart),
      1e-10,
    );
  });

  test('have the mean that the time to failure implies, at ten million events', () => {
    const large = memory(2 ** 30, 3);
    const step = 100_000;
    let mean = (step + 1) / 2;
    for (let events = step; events < 5e7; events += step)
      mean += step * (1 - eventsFailureProbability(large, events));
    expectRelative(mean, meanEventsToFailure(large), 1e-9);
  });
});

test('probabilities rise with time, rate and size, and fall with the code', () => {
  fc.assert(
    fc.property(
      anyMemory,
      powerOfTen(0, 6),
      fc.constantFrom('exact', 'approx1', 'approx2'),
      fc.integer({ min: 0, max: 1e5 }),
      (one, hours, method, events) => {
        const base = memoryFailureProbability(one, hours, method);
        for (const [change, factor] of [
          [{}, 1.01],
          [{ wordRatePerHour: 1.01 * one.wordRatePerHour }, 1],
          [{ words: 2 * one.words }, 1],
        ]) {
          expect(
            memoryFailureProbability({ ...one, ...change }, factor * hours, method),
          ).toBeGreaterThanOrEqual(base);
        }
        expect(
          memoryFailureProbability({ ...one, correctable: one.correctable + 1 }, hours),
        ).toBeLessThanOrEqual(memoryFailureProbability(one, hours));
        expect(eventsFailureProbability(one, 2 * events)).toBeGreaterThanOrEqual(
          (1 - 1e-10) * eventsFailureProbability(one, events),
        );
      },
    ),
    SEEDED,
  );
});

test('each design answer meets its target, and the next step beyond it does not', () => {
  fc.assert(
    fc.property(anyMemory, powerOfTen(0, 6), powerOfTen(-12, -0.1), (one, missionHours, target) => {
      const goal = { missionHours, target };
      const meets = (change) =>
        memoryFailureProbability({ ...one, ...change }, missionHours) <= target;
      const check = (name, answer, beyond, easiest) => {
        if (answer === null) return expect(meets({ [name]: easiest })).toBe(false);
        expect(meets({ [name]: answer })).toBe(true);
        if (Number.isFinite(beyond(answer))) expect(meets({ [name]: beyond(answer) })).toBe(false);
      };
      check(
        'correctable',
        minCorrectable(one, goal, 10),
        (answer) => (answer > 0 ? answer - 1 : NaN),
        10,
      );
      check(
        'words',
        maxWords(one, goal),
        (answer) => Math.max(answer + 1, answer * (1 + 1e-12)),
        1,
      );
      check('wordRatePerHour', maxWordRatePerHour(one, goal), (answer) => answer * (1 + 1e-9));
      check(
        'scrubIntervalHours',
        maxScrubIntervalHours(one, goal),
        (answer) => answer * (1 + 1e-9),
        1e-20,
      );
    }),
    SEEDED,
  );
});

describe('the simulation', () => {
  const cases = [64, 1024, 65_536].flatMap((words) =>
    [1, 2, 3].map((correctable) => [words, correctable]),
  );

  test.each(cases)(
    'agrees with the exact MTTF at M = %i, L = %i, with and without scrubbing',
    (words, correctable) => {
      const plain = memory(words, correctable, 1e-3);
      for (const one of [plain, { ...plain, scrubIntervalHours: memoryMttfHours(plain) / 2 }]) {
        const { meanHours, stdErrorHours } = simulateMemoryMttf(
          one,
          sampling(
            Math.ceil(Math.min(50_000, 2e7 / meanEventsToFailure(one))),
            `${words} ${correctable}`,
          ),
        );
        expect(stdErrorHours).toBeLessThan(0.08 * meanHours);
        expect(Math.abs(meanHours - memoryMttfHours(one))).toBeLessThan(4 * stdErrorHours);
      }
    },
  );

  test('runs on a memory of 2^40 words', () => {
    const simulation = new UpsetSimulation(memory(2 ** 40, 1));
    const hours = simulation.trial(sampling(1).streamFor(0));
    expectRelative(hours * 2 ** 40, simulation.events, 0.02);
  });
});
