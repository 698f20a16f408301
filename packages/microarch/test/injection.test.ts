/** Dataflow masking and SoftArch, against putting an error into each cycle of a trace and following it. */
import { makeLoop, softArchMttfHours } from '@softsweep/models';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Kind, TABLE_1 } from '../src/index.ts';
import { FP, op, profileOf, timingsOf } from './support.ts';

const integer = fc.integer({ min: 0, max: 4 });
const fp = integer.map((register) => FP + register);
const one = (register) => fc.tuple(register);
const some = (register) => fc.uniqueArray(register, { maxLength: 2 });
const place = fc.integer({ min: 1, max: 6 }).map((line) => 128 * line);
const anyInstruction = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.tuple(
      fc.constantFrom('add', 'add', 'multiply', 'divide'),
      fc.record({ to: one(integer), from: some(integer) }),
    ),
  },
  {
    weight: 4,
    arbitrary: fc.tuple(
      fc.constantFrom('fp', 'fp', 'fpDivide'),
      fc.record({ to: one(fp), from: some(fp) }),
    ),
  },
  {
    weight: 2,
    arbitrary: fc.tuple(
      fc.constant('none'),
      fc.record({ to: one(fc.oneof(integer, fp)), address: one(integer), load: place }),
    ),
  },
  {
    weight: 1,
    arbitrary: fc.tuple(
      fc.constant('none'),
      fc.record({ from: one(fp), address: one(integer), store: place }),
    ),
  },
  {
    weight: 1,
    arbitrary: fc.tuple(
      fc.constant('branch'),
      fc.record({ from: one(integer), taken: fc.boolean() }),
    ),
  },
);
const anyProgram = fc
  .array(anyInstruction, { minLength: 60, maxLength: 80 })
  .map((all) => all.map(([kind, operands]) => op(kind, operands)));

/** Runs on with the wrong results of the instructions that were hit; gives the first wrong output's cycle. */
function firstWrongOutput(program, timings, isHit) {
  const wrong = new Set();
  for (const [index, { operation, storeCount }] of program.entries()) {
    const isWrong =
      isHit(index) ||
      [...operation.sources, ...operation.addressSources].some((register) => wrong.has(register));
    if (isWrong && (storeCount > 0 || operation.kind === Kind.branch)) return timings[index].retire;
    for (const register of operation.destinations) wrong[isWrong ? 'add' : 'delete'](register);
  }
  return undefined;
}

/** For each cycle, the outputs reached by the errors that can strike in it: one for a unit, or one for each register value. */
function inject(program, unit) {
  const timings = timingsOf(program, TABLE_1);
  const kinds = { integer: [Kind.add, Kind.multiply, Kind.divide], fp: [Kind.fp, Kind.fpDivide] }[
    unit
  ];
  const writerOf = (register, reader) =>
    program.findLastIndex(
      ({ operation }, index) => index < reader && operation.destinations.includes(register),
    );
  const reads = program.flatMap(({ operation }, reader) =>
    [
      ...operation.addressSources.map((register) => [register, timings[reader].address]),
      ...operation.sources.map((register) => [register, timings[reader].issue]),
    ].map(([register, cycle]) => {
      const writer = writerOf(register, reader);
      return {
        value: `${register} ${writer}`,
        written: timings[writer]?.complete ?? 0,
        reader,
        cycle,
      };
    }),
  );
  return Array.from({ length: timings.at(-1).retire + 1 }, (_, cycle) => {
    const later = reads.filter((read) => read.written <= cycle && cycle <= read.cycle);
    const hits = {
      decode: [(index) => timings[index].decode === cycle],
      registers: [...new Set(later.map(({ value }) => value))].map(
        (value) => (index) => later.some((read) => read.value === value && read.reader === index),
      ),
    }[unit] ?? [
      (index) =>
        kinds.includes(program[index].operation.kind) &&
        timings[index].issue <= cycle &&
        cycle < timings[index].executed,
    ];
    return hits.flatMap((isHit) => firstWrongOutput(program, timings, isHit) ?? []);
  });
}

/** Output by output and turn by turn, as the paper describes it. Times are in cycles. */
function meanFirstWrongOutput(outputs, cycles, strikesPerCycle) {
  const inOrder = outputs.toSorted((first, second) => first - second);
  let [allRight, mean] = [1, 0];
  for (let turn = 0; allRight > 1e-14; turn++) {
    for (const cycle of inOrder) {
      mean += allRight * -Math.expm1(-strikesPerCycle) * (turn * cycles + cycle + 1);
      allRight *= Math.exp(-strikesPerCycle);
    }
  }
  return mean;
}

test.each([
  ['integer', 1e-9],
  ['fp', 1e-9],
  ['decode', 1e-9],
  // A value that is read out of order can be timed to the output of a read that came before the strike.
  ['registers', 0.01],
])(
  'in the %s, the same cycles are vulnerable, and SoftArch gives the same MTTF',
  (unit, tolerance) => {
    let masked = 0;
    fc.assert(
      fc.property(anyProgram, (program) => {
        const { units, cycles } = profileOf(program, TABLE_1);
        const { struck, delivered } = units.dataflow[unit];
        const size = unit === 'registers' ? 256 : 1;
        const reached = inject(program, unit);
        expect([...struck].map((share) => share * size)).toEqual(
          reached.map(({ length }) => length),
        );
        masked += struck.filter(
          (share, cycle) => share < units.conservative[unit].struck[cycle],
        ).length;
        fc.pre(reached.flat().length > 0);

        const loop = makeLoop(
          [...struck].map((vulnerability, cycle) => ({
            hours: 1,
            vulnerability,
            outputs: { cycleHours: 1, delivered: delivered[cycle] },
          })),
        );
        for (const failuresPerTurn of [0.05, 2]) {
          const strikesPerCycle = failuresPerTurn / reached.flat().length;
          const softArch = softArchMttfHours({
            loop,
            components: 1,
            ratePerHour: strikesPerCycle * size,
            start: 0,
          });
          expect(
            Math.abs(
              softArch / meanFirstWrongOutput(reached.flat(), cycles.length, strikesPerCycle) - 1,
            ),
          ).toBeLessThan(tolerance);
        }
      }),
      { seed: 54, numRuns: 20 },
    );
    expect(masked).toBeGreaterThan(50);
  },
);
