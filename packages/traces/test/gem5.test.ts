import { gzipSync } from 'node:zlib';
import { fileOf } from '@softsweep/input';
import { profileCycles, REORDER_WINDOW, unitAvfs } from '@softsweep/microarch';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  decodeProfile,
  doubtsAmong,
  encodeProfile,
  holdsMemoryTrace,
  readWorkload,
} from '../src/index.ts';
import { unitOfText } from '../src/program/gem5-operations.ts';

const STAGES = ['decode', 'rename', 'dispatch', 'issue', 'complete'];
const TEXTS = { integer: 'addi a0, a0, 4', fp: 'fmul_d ft2, ft0, ft1', none: 'ld a0, 8(a0)' };
const read = (bytes, window = {}) =>
  readWorkload(fileOf(Buffer.from(bytes), 'trace'), { window, utilisation: {} });

/** A micro-op's cycles. It is fetched in cycle 1 at the earliest, since tick 0 means never. */
function microOp(
  fetch,
  { waits = 0, takes = 1, lingers = 1, unit = 'integer', isSquashed = false } = {},
) {
  const issue = fetch + 3 + waits;
  const retire = isSquashed ? 0 : issue + takes + lingers;
  return {
    unit,
    fetch,
    decode: fetch + 1,
    rename: fetch + 2,
    dispatch: fetch + 3,
    issue,
    complete: issue + takes,
    retire,
  };
}

function written(ops, period = 500, store = ':store:0') {
  const lines = ops.flatMap((op, index) => [
    `fetch:${op.fetch * period}:0x00010144:0:${index}:${TEXTS[op.unit]}`,
    ...STAGES.map((stage) => `${stage}:${op[stage] * period}`),
    `retire:${op.retire * period}${store}`,
  ]);
  return lines.map((line) => `O3PipeView:${line}\n`).join('');
}

/** Cycle by cycle, from the definitions. */
function bruteForce(ops) {
  const committed = ops.filter(({ retire }) => retire > 0);
  const first = Math.min(...ops.map(({ fetch }) => fetch));
  const length = Math.max(...committed.map(({ retire }) => retire)) - first;
  const series = (holds, entries) =>
    Array.from({ length }, (_, cycle) =>
      Math.min(1, committed.filter((op) => holds(op, first + cycle)).length / entries),
    );
  const computes = (unit) => (op, cycle) =>
    op.unit === unit && op.issue <= cycle && cycle < op.complete;
  return {
    integer: series(computes('integer'), 1),
    fp: series(computes('fp'), 1),
    decode: series((op, cycle) => op.decode === cycle, 1),
    rob: series((op, cycle) => op.dispatch <= cycle && cycle < op.retire, 128),
    issueQueue: series((op, cycle) => op.dispatch <= cycle && cycle < op.issue, 64),
  };
}

test('every cycle of every unit agrees with a brute-force count, in any order and at any clock', () => {
  const shape = fc.record({
    waits: fc.nat(20),
    takes: fc.integer({ min: 1, max: 9 }),
    lingers: fc.nat(30),
    unit: fc.constantFrom(...Object.keys(TEXTS)),
    isSquashed: fc.boolean(),
  });
  const some = fc.array(fc.tuple(fc.integer({ min: 1, max: 200 }), shape), {
    maxLength: 60,
    size: 'max',
  });
  return fc.assert(
    fc.asyncProperty(
      some,
      fc.constantFrom(250, 333, 1000),
      fc.constantFrom('', ':store:7'),
      async (shapes, period, store) => {
        const ops = [...shapes.map(([fetch, rest]) => microOp(fetch, rest)), microOp(100)];
        const { profile } = await read(written(ops, period, store), { robEntries: 128 });
        const units = Object.entries(profile.units.conservative).map(([unit, { struck }]) => [
          unit,
          [...struck],
        ]);
        expect(Object.fromEntries(units)).toEqual(bruteForce(ops));
        expect(profile.frequencyHz).toBe(1e12 / period);
        expect(profile.instructions).toBe(ops.filter(({ retire }) => retire > 0).length);
      },
    ),
    { seed: 5, numRuns: 60 },
  );
});

test('a trace longer than is held back counts in full, though it is out of order and its clock speeds up', async () => {
  const count = 2.25 * REORDER_WINDOW;
  const ops = Array.from({ length: count }, (_, index) =>
    microOp(1 + (index ^ 4095), { waits: 2 }),
  );
  // Only the last micro-ops show that the period is 500 ticks and not 1,000.
  const faster = ops.slice(0, 4096).map((_, index) => microOp(2 * count + 1 + index, { waits: 2 }));
  const { profile } = await read(written(ops.slice(0, -4096), 1000) + written(faster, 500));
  const cycles = 2 * count + 4096 + 7 - 2;
  expect([profile.frequencyHz, profileCycles(profile)]).toEqual([2e9, cycles]);
  const { rob, issueQueue } = unitAvfs(profile, 'conservative');
  expect((rob * cycles * 192) / (8 * (count - 4096) + 4 * 4096)).toBeCloseTo(1, 6);
  expect((issueQueue * cycles * 64) / (4 * (count - 4096) + 2 * 4096)).toBeCloseTo(1, 6);
});

const OPS = Array.from({ length: 40 }, (_, index) => microOp(1 + index, { lingers: 20 }));
const TEXT = written(OPS);

test.each([
  [
    'other debug lines',
    TEXT.replaceAll('O3PipeView:issue', '   500: system.cpu.iq: fetch 0x1000\nO3PipeView:issue'),
  ],
  ['a long start of other lines', '   500: system.cpu.fetch: Waiting.\n'.repeat(4000) + TEXT],
  [
    'a record cut off at each end',
    `O3PipeView:retire:500:store:0\n${TEXT}O3PipeView:fetch:500:0x1:0:99:nop\nO3PipeView:decode:1`,
  ],
  ['Windows line ends, gzipped', gzipSync(TEXT.replaceAll('\n', '\r\n'))],
])('a trace reads the same with %s', async (_, saved) => {
  expect(await holdsMemoryTrace(fileOf(Buffer.from(saved), 'trace'))).toBe(false);
  expect((await read(saved)).profile).toEqual((await read(TEXT)).profile);
});

test('a tick that is off the clock, in any stage, changes nothing and is reported', async () => {
  const { profile } = await read(TEXT);
  const lines = TEXT.split('\n');
  for (const place of [0, 1, 2, 3, 4, 5, 6, 140, 145, 279]) {
    for (const error of [1, -1, 100, -250]) {
      const stray = lines[place].replace(/:(\d+)/, (_, tick) => `:${Number(tick) + error}`);
      const spoilt = await read(lines.with(place, stray).join('\n'));
      expect(spoilt.profile, stray).toEqual(profile);
      expect(spoilt.assumed).toContain('moved 1 tick that lay off the clock to the nearest cycle');
    }
  }
});

test('a clock that no processor has, or one that changes, draws a warning', async () => {
  const warnings = async (text) => doubtsAmong((await read(text)).assumed);
  expect(await warnings(TEXT)).toEqual([]);
  expect(await warnings(written(OPS, 1))).toEqual([expect.stringContaining('1,000 GHz')]);
  expect(await warnings(written(OPS, 1e7))).toEqual([expect.stringContaining('100,000 Hz')]);
  expect(await warnings(TEXT + written([microOp(101), microOp(102)], 333))).toEqual([
    expect.stringContaining('may change its rate'),
  ]);
  expect(await warnings('frequency 2000GHz\ncycles integer\n5 1\n')).toEqual([
    expect.stringContaining('2,000 GHz is implausible'),
  ]);
});

test('a stretch of a trace can be measured', async () =>
  expect((await read(TEXT, { skip: 10, instructions: 5 })).profile).toEqual(
    (await read(written(OPS.slice(10, 15)))).profile,
  ));

test('its profile is stored with the units that it has, and no others', async () => {
  const { profile } = await read(TEXT);
  expect(decodeProfile(encodeProfile(profile), 'stored')).toEqual(profile);
  expect(unitAvfs(profile, 'conservative')).not.toHaveProperty('registers');
});

test('sequence numbers that come twice are reported as several cores', async () =>
  expect((await read(TEXT + TEXT)).assumed.join()).toContain('several cores'));

test.each([
  [
    TEXT,
    { robEntries: 16 },
    'holds up to 21 micro-ops, but robEntries is 16; give its size with --rob-entries',
  ],
  [
    written(OPS.map(({ fetch }) => microOp(fetch, { waits: 9 }))),
    { issueQueueEntries: 4 },
    'numEntries over instQueues',
  ],
  [TEXT, { skip: 40 }, 'skip fewer'],
  [TEXT, { core: {} }, 'takes no option core'],
  [
    TEXT.replace('O3PipeView:rename:1500\n', ''),
    {},
    'trace:3: "O3PipeView:dispatch:2000" comes where the rename line should',
  ],
  [written([microOp(1, { isSquashed: true })]), {}, 'no micro-op commits'],
  ['   500: system.cpu: T0 : 0x10144 : addi\n', {}, '--debug-flags=O3PipeView'],
])('a trace is refused with the remedy: %#', (text, window, message) =>
  expect(read(text, window)).rejects.toThrow(message),
);

test.each([
  [
    'integer',
    [
      '  ADD_R_R : add   eax, eax, ebx',
      '  LEA_R_P : lea   rdi, DS:[t7 + 0x3b]',
      '  JZ_I : limm   t2, 0xf1',
      'sub s0, s0, a1',
      'c_addi sp, -16',
      'slli a0, a0, 3',
      '  bic   x0, x1, #15',
      'lui a0, 0xf1',
      'div a7, a4, a5:IntDiv',
    ],
  ],
  [
    'fp',
    [
      '  MULSD_XMM_XMM : mmulf   %xmm0_low, %xmm0_low, %xmm1_low',
      'fadd_s ft2, ft0, ft1',
      '  fmadd   d0, d1, d2, d0',
      'addt f1,f2,f3',
      'vadd_vv v1, v2, v3:SimdAdd',
    ],
  ],
  [
    undefined,
    [
      '  MOV_R_M : ld   rax, DS:[rdi]',
      '  MOVSD_XMM_M : ldfp   %xmm0_low, DS:[rax]',
      '  JZ_I : wrip   , t1, t2',
      'c_sdsp ra, 8(sp)',
      'fld fa0, 0(a0)',
      'vse32_v_micro v4, 0(a2)',
      '  stp   x29, x30, [sp]',
      '  b.ne   0x4005c0',
      'bne a3, zero, -32:IntAlu',
      'flw ft0, 0(a0):FloatMemRead',
    ],
  ],
])('the unit %s is inferred from the text', (unit, texts) =>
  expect(texts.filter((text) => unitOfText(text) !== unit)).toEqual([]),
);
