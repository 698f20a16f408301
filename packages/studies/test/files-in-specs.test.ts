/** Files that a spec names: each kind is read there, and a warning in reading one reaches the rows. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readInputFile } from '@softsweep/engine';
import { fileAt, fileOf } from '@softsweep/input';
import { BUILT_IN, workloads } from '@softsweep/studies';
import { afterAll, expect, test } from 'vitest';
import { evaluate } from './support.ts';

const folder = mkdtempSync(join(tmpdir(), 'softsweep-files-'));
afterAll(() => rmSync(folder, { recursive: true }));

const observed = (name) =>
  fileURLToPath(new URL(`../../traces/test/observed/${name}`, import.meta.url));
const rowsOf = (spec) => evaluate(spec, { threads: 1, locateFile: (path) => path });

test('a partial reply is noted in the row, also from inside another workload', async () => {
  const rows = await rowsOf({
    study: 'avf-sofr',
    parameters: { workload: ['partial', 'shift', 'whole'], trials: 0 },
    workloads: {
      partial: { file: observed('google-unreachable.json') },
      shift: { segments: [{ duration: '8h', workload: 'partial' }] },
      whole: { file: observed('google-empty-last-page.json') },
    },
  });
  const doubt = expect.stringContaining('us-east1');
  expect(rows.map(({ note }) => note ?? null)).toEqual([doubt, doubt, null]);
  expect(rows.map(({ avf }) => avf)).toEqual(Array(3).fill(expect.closeTo(0.4, 9)));
});

test("a monitor's zeros are noted in the row, until the spec says what they are", async () => {
  const file = observed('monitor-zeros.txt');
  const rows = await rowsOf({
    study: 'system',
    parameters: { system: 'chip', environment: ['open', 'settled'] },
    systems: { chip: { rate: '100FIT' } },
    environments: { open: { file, mean: 1 }, settled: { file, mean: 1, missing: 0 } },
  });
  expect(rows.map(({ note }) => note ?? null)).toEqual([expect.stringContaining('missing'), null]);
});

test('a long workload with a doubt is summarised in full', async () => {
  const rows = ['é1],[', 'é2'].map((name, place) => `"${name}",${place + 1}0\n`.repeat(200_000));
  const file = fileOf(Buffer.from(rows.join('')), 'fleet.csv');
  const input = await readInputFile(workloads, file, { step: '1s' });
  expect(input.assumed.join()).toContain('warning: column 1 holds 2 names');
  expect(workloads.summarise(input)).toMatchObject({
    segments: 400_000,
    avf: expect.closeTo(0.15, 9),
  });
});

test('a cache spec may name a ChampSim trace, or a stored one, and gets the row of the same accesses as text', async () => {
  const records = Buffer.alloc(64 * 200);
  const lines = Array.from({ length: 200 }, (_, index) => {
    const [code, data] = [0x400000 + 4 * index, 0x7ffd0000 + 4096 * (index % 40)];
    records.writeUInt32LE(code, 64 * index);
    records.writeUInt32LE(data, 64 * index + (index % 2 ? 32 : 16));
    return `i 0x${code.toString(16)}\n${index % 2 ? 'r' : 'w'} 0x${data.toString(16)}\n`;
  });
  const [champSim, text, stored] = ['champsim', 'text', 'stored'].map((name) => join(folder, name));
  writeFileSync(champSim, records);
  writeFileSync(text, lines.join(''));
  const traces = BUILT_IN.inputKinds.find(({ section }) => section === 'traces');
  const { hash, contents } = await readInputFile(traces, fileAt(text), {});
  writeFileSync(stored, contents.get(hash));
  const rows = await rowsOf({
    study: 'cache',
    parameters: { trace: ['text', 'champSim', 'stored'], l1: 'none', code: 'none' },
    traces: { text: { file: text }, champSim: { file: champSim }, stored: { file: stored } },
  });
  expect(rows[0].fit).toBeGreaterThan(0);
  expect(rows.map(({ fit }) => fit)).toEqual(Array(3).fill(rows[0].fit));
});
