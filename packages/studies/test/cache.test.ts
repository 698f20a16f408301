import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { compile, evaluate } from './support.ts';

const locateFile = () =>
  fileURLToPath(new URL('../../../test/reference/small.din', import.meta.url));
const SMALL = { trace: 'small', l1: 'none', sizeBytes: 128, ways: 2, lineBytes: 8 };
const spec = (parameters, rest = {}) => ({
  study: 'cache',
  parameters: { ...SMALL, ...parameters },
  traces: { small: { file: 'small.din' } },
  ...rest,
});
const rowsOf = (parameters, rest = {}) => evaluate(spec(parameters, rest), { locateFile });

function expectAgreement(row) {
  expect(row.injectionStdError / row.injectionFailureRate).toBeLessThan(0.015);
  expect(Math.abs(row.monteCarloZ)).toBeLessThan(4);
}

test('on a real trace, injection agrees with the model and not with its light form', async () => {
  const rows = await evaluate({
    study: 'cache',
    parameters: {
      trace: 'gzip',
      sizeBytes: '64KB',
      domainBits: 64,
      patterns: 'large',
      interleave: [1, 2],
      trials: 40_000,
    },
  });
  for (const row of rows) {
    expectAgreement(row);
    expect(row.deviationLight).toBeGreaterThan(0.15);
    expect(row.sdcFit + row.dueFit).toBeCloseTo(row.fit, 9);
  }
});

test('where only two upsets can fail, mode 1 agrees with injection and mode 2 says that it cannot tell', async () => {
  const [pairs] = await evaluate({
    study: 'cache',
    parameters: { trace: 'gzip', sizeBytes: '16KB', patterns: 'single', mode: 1, trials: 30_000 },
  });
  expectAgreement(pairs);
  expect(pairs.fit).toBeGreaterThan(0);
  expect(pairs.fit).toBeLessThan(1e-12);
  expect((await rowsOf({ patterns: 'single' }))[0]).toMatchObject({
    fit: 0,
    mttfHours: Infinity,
    note: expect.stringMatching(/outside its range: two or more.*mode 1/),
  });
});

test('more trials buy a gentler acceleration, but only where upsets pile up', async () => {
  const [few, more, many] = await rowsOf({ patterns: 'single', mode: 1, trials: [5e4, 1e5, 4e5] });
  expect(few.note).toMatch(/at the accelerated rate three or more.*more trials/);
  expect(-Math.log1p(-few.modelFailureRate)).toBeCloseTo(0.22, 9);
  expect(-Math.log1p(-more.modelFailureRate) * 1e5).toBeCloseTo(20_000, 4);
  expect(many.injectionAcceleration).toBeLessThan(more.injectionAcceleration);
  expect(many.note).toBeNull();
  const [one, other] = await rowsOf({ code: 'none', mode: 1, trials: [5e4, 3e5] });
  expect(other.injectionAcceleration).toBe(one.injectionAcceleration);
});

test('where three upsets would matter, the result says so', async () => {
  const [row] = await rowsOf({ patterns: 'single', code: 'dected', mode: 1 });
  expect(row.note).toMatch(/outside its range: three or more upsets/);
  expect(row.fitBeyondModel).toBeGreaterThan(0);
});

test('injection agrees under scrubbing, early write-back and DVFS together', async () => {
  const schedules = {
    saving: [
      { duration: '7ns' },
      { duration: '20ns', frequency: '1GHz', rawFitPerMbit: 5000, patterns: 'large' },
    ],
  };
  const [row] = await rowsOf(
    { mode: 1, scrubInterval: '11ns', earlyWriteBack: '5ns', dvfs: 'saving', trials: 100_000 },
    { schedules },
  );
  expectAgreement(row);
});

test('scrubbing parts upsets, early write-back cleans lines, and a phase counts for its time', async () => {
  const [plain, scrubbed] = await rowsOf({
    patterns: 'single',
    mode: 1,
    scrubInterval: ['none', '1ns'],
  });
  expect(scrubbed.fit).toBeLessThan(plain.fit / 2);
  const [dirty, cleaned] = await rowsOf({
    patterns: 'single',
    code: 'parity',
    earlyWriteBack: ['none', '0.3ns'],
  });
  expect(cleaned.fit).toBeLessThan(dirty.fit / 2);
  const [steady, tripled] = await rowsOf(
    { dvfs: ['none', 'low'] },
    { schedules: { low: [{ duration: '1s', frequency: '1GHz', rawFitPerMbit: 3450 }] } },
  );
  expect(tripled.fit / steady.fit).toBeCloseTo(3, 9);
});

test('with no code and single bits, the FIT is AVF × the raw rate, however small', async () => {
  const [row] = await rowsOf({ patterns: 'single', code: 'none', rawFitPerMbit: 1e-30 });
  expect([row.fit, row.fitAvf, row.sdcFit].map((fit) => fit / (row.avf * 1024 * 1e-36))).toEqual(
    Array(3).fill(expect.closeTo(1, 12)),
  );
});

test.each([
  [
    { domainBits: [32, 48] },
    {},
    'domainBits is 48 with interleave 1, and their product does not divide',
  ],
  [{ interleave: 3 }, {}, "interleave is 3, which does not divide the line's 64 bits"],
  [{ sizeBytes: 100 }, {}, 'give a multiple of ways × lineBytes, 16'],
  [{ frequency: 3 }, {}, 'frequency is 3; give a frequency above 0 with its unit'],
  [
    {},
    {
      patterns: {
        mine: [
          { shape: ['#'], probability: 0.5 },
          { shape: ['##'], probability: 0.4 },
        ],
      },
    },
    'the probabilities of mine sum to 0.9; make them sum to 1',
  ],
  [{}, { patterns: { mine: [{ shape: ['#x'], probability: 1 }] } }, 'write each row with # and .'],
])('%j %j is refused', (parameters, rest, message) =>
  expect(compile(spec(parameters, rest), { locateFile })).rejects.toThrow(
    new RegExp(`^sweep.yaml:1: .*${message}`),
  ),
);
