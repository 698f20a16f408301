/** How a file is cut into parts never changes its reading: neither the pieces that arrive, nor the parts of a long reply. */
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { InputError } from '@softsweep/input';
import { describe, expect, test } from 'vitest';
import {
  encodeProfile,
  holdsMemoryTrace,
  readFlux,
  readMemoryTrace,
  readWorkload,
} from '../src/index.ts';
import { Spool } from '../src/json/spool.ts';
import { JSON_LAYOUTS } from './layouts/json-layouts.js';
import { LAYOUTS, LOCALES, optionsFor, samplesOf, UNITS } from './layouts/layouts.js';

/** Readers look at this much of a file at once, so only what follows it arrives in pieces. */
const HEAD_BYTES = 2 ** 16;
const PIECE_BYTES = [61, 4099];

function inPieces(bytes, size) {
  async function* pieces() {
    for (let start = 0; start < bytes.length; start += size)
      yield bytes.subarray(start, start + size);
  }
  return { source: 'file', pieces: pieces() };
}

/** A refusal is a reading too. */
async function outcome(reading) {
  try {
    return JSON.stringify(await reading);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `refused: ${error.message}`;
  }
}

const asWorkload =
  (utilisation = {}) =>
  (file) =>
    outcome(readWorkload(file, { utilisation, window: {} }));
const asFlux = (options) => (file) => outcome(readFlux(file, options));
const asTrace = (file) => outcome(readMemoryTrace(file));

/** Gives the one reading. */
async function expectOneReading(read, text, sizes = PIECE_BYTES) {
  const bytes = Buffer.from(text);
  const whole = await read(inPieces(bytes, bytes.length));
  for (const size of sizes)
    expect((await read(inPieces(bytes, size))) === whole, `in pieces of ${size}`).toBe(true);
  return whole;
}

const loopOf = (count) =>
  samplesOf(
    Date.UTC(2025, 0, 9),
    10,
    Array.from({ length: count }, (_, index) => (index * 37) % 101),
  );
const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('');

describe('the pieces in which a file arrives', () => {
  test.each(Object.keys(LAYOUTS))('do not matter to %s', async (name) => {
    const write = (count) => LAYOUTS[name](loopOf(count), LOCALES.C, UNITS.fractions);
    const bytesPerSample = ((await write(40)).length - (await write(20)).length) / 20;
    const written = await write(
      name.includes('workbook') ? 200 : Math.ceil((2 * HEAD_BYTES) / bytesPerSample),
    );
    const saved = typeof written === 'string' ? written.replaceAll('\n', '\r\n') : written;
    expect(await expectOneReading(asWorkload(optionsFor(name, 10)), saved)).not.toMatch(/^refused/);
  });

  const SAMPLES = ['everyday', 'observed']
    .flatMap((folder) =>
      readdirSync(new URL(folder, import.meta.url)).map((file) => `${folder}/${file}`),
    )
    .filter((path) => !/answers|\.gz$/.test(path));
  test.each(SAMPLES)('do not matter to any reader of %s', async (path) => {
    const bytes = readFileSync(new URL(path, import.meta.url));
    for (const read of [asWorkload(), asFlux(), asTrace, holdsMemoryTrace])
      await expectOneReading(read, bytes, [5]);
  });

  const address = (index) => (0x7ffd0000 + ((index * 4168) % 65_536)).toString(16);
  const champSim = Buffer.alloc(64 * 3000);
  for (let index = 0; index < 3000; index++) {
    champSim.writeUInt32LE(0x400000 + 4 * (index % 50), 64 * index);
    champSim.writeUInt32LE(Number(`0x${address(index)}`), 64 * index + (index % 3 ? 32 : 16));
  }
  const gem5 = times(700, (index) =>
    ['fetch', 'decode', 'rename', 'dispatch', 'issue', 'complete', 'retire']
      .map(
        (stage, cycle) =>
          `O3PipeView:${stage}:${500 * (index + cycle + 1)}${cycle ? '' : `:0x10:0:${index}:add`}\r\n`,
      )
      .join(''),
  );
  test.each([
    ['a gem5 trace', asWorkload(), gem5],
    ['a gem5 trace in UTF-16', asWorkload(), Buffer.from(`\ufeff${gem5}`, 'utf16le')],
    [
      'a masking trace',
      asWorkload(),
      `cycles integer\n${times(30_000, (index) => `${1 + (index % 7)} ${index % 2}\n`)}`,
    ],
    ["ChampSim's instructions", asWorkload(), champSim],
    ["ChampSim's accesses", asTrace, champSim],
    ['din', asTrace, times(12_000, (index) => `${index % 3} ${address(index)}\r`)],
    ['lackey', asTrace, times(12_000, (index) => ` ${'LSM'[index % 3]} ${address(index)},8\r\n`)],
    [
      'pinatrace',
      asTrace,
      times(6000, (index) => `0x400500: ${'RW'[index % 2]} 0x${address(index)}\n`),
    ],
    [
      'Ramulator',
      asTrace,
      times(12_000, (index) => `${index % 9} ${Number(`0x${address(index)}`)}\n`),
    ],
    [
      'a table of flux',
      asFlux(),
      `time_s;flux µ\r\n${times(12_000, (index) => `${index};${index % 9},5\r\n`)}`,
    ],
    [
      'a table longer than its head',
      asWorkload(),
      `time_s,site,cpu\n${times(32_000, (index) => `${index},Zürich-Oerlikon und Genève,${index % 99}\n`)}`,
    ],
  ])('do not matter to %s, packed or not', async (_, read, text) => {
    const plain = await expectOneReading(read, text);
    expect(plain).not.toMatch(/^refused/);
    expect((await expectOneReading(read, gzipSync(text), [997])) === plain).toBe(true);
  });

  test("do not matter to softsweep's own formats", async () => {
    const whole = (bytes) => inPieces(Buffer.from(bytes), 1e6);
    const { profile } = await readWorkload(whole(gem5), { utilisation: {}, window: {} });
    const { bytes } = await readMemoryTrace(whole(champSim));
    expect(await expectOneReading(asWorkload(), encodeProfile(profile), [7])).not.toMatch(
      /^refused/,
    );
    expect(await expectOneReading(asTrace, bytes, [7])).not.toMatch(/^refused/);
  });
});

describe('the parts in which a long reply is parsed', () => {
  const PADDING = ' '.repeat(2 ** 16);

  /** The same JSON, with its keys in some order, and so many blanks that every outermost list is cut after each item. */
  function stretched(value, arrange, padding = PADDING) {
    if (Array.isArray(value))
      return `[${value.map((item) => padding + JSON.stringify(item)).join(',')}]`;
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    const fields = arrange(Object.entries(value)).map(
      ([key, inner]) => `${JSON.stringify(key)}:${stretched(inner, arrange, padding)}`,
    );
    return `{${fields.join(',')}}`;
  }

  async function expectSameWhenCut(documents, options) {
    const read = (text) => asWorkload(options)(inPieces(Buffer.from(text), 50_000));
    let reading;
    for (const arrange of [(fields) => fields, (fields) => fields.toReversed()]) {
      const written = (padding) =>
        documents.map((one) => stretched(one, arrange, padding)).join('\n');
      reading = await read(written(''));
      expect(await read(written(PADDING))).toBe(reading);
    }
    return reading;
  }

  const documentsIn = (text) =>
    text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));

  test.each(Object.keys(JSON_LAYOUTS))('do not matter to %s', async (name) => {
    const documents = documentsIn(JSON_LAYOUTS[name](loopOf(5), LOCALES.C));
    expect(await expectSameWhenCut(documents, optionsFor(name, 10))).not.toMatch(/^refused/);
  });

  const OBSERVED = new URL('observed/', import.meta.url);
  test.each(readdirSync(OBSERVED).filter((file) => /(?<!answers)\.json$/.test(file)))(
    'do not matter to %s',
    async (file) => {
      const documents = documentsIn(readFileSync(new URL(file, OBSERVED), 'utf8'));
      expect(await expectSameWhenCut(documents, { combine: 'mean' })).not.toMatch(/^refused/);
    },
  );

  const UNIX = [0, 1, 2].map((minute) => 1.7e9 + 60 * minute);
  const series = (id) => ({
    metric: { type: 'custom.googleapis.com/cpu', labels: { id } },
    points: UNIX.map((endTime) => ({ interval: { endTime }, value: { doubleValue: 0.5 } })),
  });
  test.each([
    ['Google', { timeSeries: [series('a'), series('b')], unit: '%' }],
    ['records', { data: UNIX.map((time) => ({ time, cpu: 0.5 })), unit: '%' }],
    ['rows', { data: UNIX.map((time) => [time, 0.5]), columns: ['time', 'cpu'], unit: '%' }],
    ['columns', { time: UNIX, cpu: [0.5, 0.5, 0.5], unit: '%' }],
    ['a list under names', [['time', 'cpu %'], ...UNIX.map((time) => [time, 0.5])]],
    [
      'Netdata',
      {
        result: { labels: ['time', 'cpu'], data: UNIX.map((time) => [time, 0.5]) },
        view: { units: '%' },
      },
    ],
  ])('do not lose the unit of %s', async (_, document) => {
    const { segments } = JSON.parse(await expectSameWhenCut([document], { combine: 'mean' }));
    expect(segments.map(({ vulnerability }) => vulnerability)).toEqual([0.005, 0.005, 0.005]);
  });

  test.each([
    [`[1,${PADDING}2,${PADDING}3`, 'not valid JSON'],
    [`[1,${PADDING}2,]`, 'not valid JSON'],
    [`[1,${PADDING}2,\n3}`, 'not valid JSON'],
    [`[1,${PADDING}2,\n3 4]`, 'file:2: this is not valid JSON'],
  ])('do not hide a fault (%#)', async (text, message) => {
    expect(await asWorkload({ stepHours: 1 })(inPieces(Buffer.from(text), 50_000))).toContain(
      message,
    );
  });
});

test('text that is set aside comes back the same from memory and from the temporary file', () => {
  const spool = new Spool('file', 40_000);
  const texts = Array.from({ length: 9 }, (_, part) => times(500, (index) => `${part * index}é,`));
  const kept = texts.map((text) => spool.keep(text));
  expect(kept.toReversed().map((text) => text())).toEqual(texts.toReversed());
  spool.close();
  expect(kept[0]()).toBe(texts[0]);
  expect(kept.at(-1)).toThrow();
});
