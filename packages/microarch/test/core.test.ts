/** Streams whose cycles follow from Table 1. Cycle 0 fetches, cycle 1 decodes, and cycle 2 issues. */
import { expect, test } from 'vitest';
import { Cache, TABLE_1 } from '../src/index.ts';
import { cyclesOf, FP, op, profileOf, times, timingsOf, WARM } from './support.ts';

const chain = (kind, count, register = 0) =>
  times(count, () => op(kind, { to: [register], from: [register] }));
const independent = (kind, count, first = 0) =>
  times(count, (index) => op(kind, { to: [first + (index % 8)] }));
const pageApart = (index) => 2 ** 20 + 4096 * index;

test('a chain of dependent divides takes 35 cycles each, all of them busy', () => {
  expect(cyclesOf(chain('divide', 20))).toMatchObject({
    total: 2 + 20 * 35 + 1,
    integer: 20 * 35,
    fp: 0,
    decode: 20 / 5,
  });
});

test.each([
  ['add', 1, 0],
  ['multiply', 4, 0],
  ['fp', 5, FP],
  ['fpDivide', 28, FP],
])('a chain of %s takes %i cycles a link', (kind, latency, register) => {
  const { total, integer, fp } = cyclesOf(chain(kind, 300, register));
  expect([total, register === FP ? fp : integer]).toEqual([2 + 300 * latency + 1, 300 * latency]);
});

test('independent adds run two a cycle, or as many as there are units', () => {
  expect(cyclesOf(independent('add', 1000))).toMatchObject({ total: 2 + 500 + 1, integer: 500 });
  expect(cyclesOf(independent('add', 1000), { ...WARM, integerUnits: 4 }).integer).toBe(250);
});

test('FP divides are pipelined, and integer divides are not', () => {
  expect(cyclesOf(independent('fpDivide', 10, FP)).fp).toBe(28 + 4);
  expect(cyclesOf(independent('divide', 10)).integer).toBe(5 * 35);
});

test('one group of five is decoded, and one retires, in a cycle', () => {
  expect(cyclesOf(times(1000, () => op('none')))).toMatchObject({
    total: 2 + 200,
    decode: 200,
    integer: 0,
  });
  const behindDivide = timingsOf([op('divide'), ...times(19, () => op('none'))]);
  expect(behindDivide.map(({ retire }) => retire)).toEqual(
    [37, 38, 39, 40].flatMap((cycle) => Array(5).fill(cycle)),
  );
});

test('a chain of cache misses takes 77 cycles a link, and 30 more when the TLB misses too', () => {
  const misses = times(100, (index) =>
    op('none', { to: [0], address: [0], load: pageApart(index) }),
  );
  // The code's own first fetch is a miss as well.
  expect(cyclesOf(misses, { ...TABLE_1, tlbMissLatency: 0 })).toMatchObject({
    total: 77 + 1 + 100 * 77 + 1,
    integer: 0,
    fp: 0,
  });
  expect(cyclesOf(misses, TABLE_1).total).toBe(107 + 1 + 100 * 107 + 1);
});

test('three lines that share a 2-way set come from the L2 in 10 cycles, and one line from the L1 in 1', () => {
  const link = (stride) => {
    const timings = timingsOf(
      times(30, (index) =>
        op('none', { to: [0], address: [0], load: 2 ** 20 + stride * (index % 3) }),
      ),
      TABLE_1,
    );
    return timings[29].complete - timings[28].complete;
  };
  expect([link(16_384), link(8)]).toEqual([10, 1]);
});

test.each([
  ['the reorder buffer', 150, () => op('none')],
  ['the memory queue', 32, () => op('none', { store: 8 })],
  ['the 64 free integer registers', 64, () => op('add', { to: [1] })],
])('%s fills behind a miss', (_, entries, filler) => {
  const timings = timingsOf(
    [op('none', { to: [0], load: pageApart(0) }), ...times(200, filler)],
    TABLE_1,
  );
  expect(timings.findIndex(({ decode }) => decode > timings[0].retire)).toBe(entries);
});

test('a load waits for the store that it reads', () => {
  const [divide, , load] = timingsOf([
    op('divide', { to: [0] }),
    op('none', { from: [0], store: 64 }),
    op('none', { to: [1], load: 64 }),
  ]);
  expect(load.complete).toBe(divide.complete + 2);
});

test('the predictor learns a pattern, and a mistake costs the pipeline', () => {
  const gaps = (takenAt) => {
    const timings = timingsOf(
      times(400, (index) => op('branch', { at: 64, taken: takenAt(index) })),
    );
    return timings.slice(301).map(({ decode }, index) => decode - timings[300 + index].decode);
  };
  expect(Math.max(...gaps((index) => index % 3 > 0))).toBe(1);
  // Issue, execute, 10 cycles to redirect, fetch.
  expect(Math.max(...gaps((index) => index !== 350))).toBe(1 + 1 + 10 + 1);
});

test('a value is vulnerable from its writing to its last read, and never if it is not read', () => {
  expect(cyclesOf([op('add', { to: [1] }), op('divide', { to: [2] })]).registers).toBe(0);
  // Register 1 is written in cycle 3 and read in cycle 37, when register 2 arrives.
  const profile = profileOf([
    op('add', { to: [1] }),
    op('divide', { to: [2] }),
    op('add', { from: [1, 2] }),
  ]);
  expect([...profile.units.conservative.registers.struck].map((share) => share * 256)).toEqual([
    0,
    0,
    0,
    ...Array(34).fill(1),
    2,
    0,
  ]);
});

test('with dataflow masking, work that reaches no store or branch is masked', () => {
  const work = [
    op('multiply', { to: [1] }),
    op('multiply', { to: [2], from: [1] }),
    op('fp', { to: [FP] }),
  ];
  expect(cyclesOf(work, WARM, 'dataflow')).toMatchObject({
    integer: 0,
    fp: 0,
    decode: 0,
    registers: 0,
  });
  expect(cyclesOf([...work, op('none', { from: [2], store: 8 })], WARM, 'dataflow')).toMatchObject({
    integer: 8,
    fp: 0,
    decode: 1,
    registers: 2,
  });
});

test('a long trace is binned without losing a cycle, in bins of at most 20 µs', () => {
  const program = [...chain('divide', 200_000), op('branch', { from: [0] })];
  const { binCycles, cycles, units } = profileOf(program, { ...WARM, frequencyHz: 2e7 });
  expect([binCycles, cycles.length]).toEqual([256, Math.ceil(7_000_004 / 256)]);
  for (const { integer } of [units.conservative, units.dataflow]) {
    for (const means of [integer.struck, integer.delivered])
      expect(cycles.reduce((sum, length, bin) => sum + length * means[bin], 0)).toBeCloseTo(
        7_000_000,
        0,
      );
  }
});

test('a cache fills its lowest empty way, evicts the least recently used, and reports a dirty eviction', () => {
  const cache = new Cache({ sets: 3, ways: 2 });
  const rows = [
    [1, true],
    [4, false],
    [1, false],
    [7, false],
    [10, false],
  ].map(([line, isWrite]) => [cache.access(line, isWrite), cache.row]);
  expect(rows).toEqual([
    [false, 2],
    [false, 3],
    [true, 2],
    [false, 3],
    [false, 2],
  ]);
  expect([cache.evictedLine, cache.evictedDirty]).toEqual([1, true]);
});
