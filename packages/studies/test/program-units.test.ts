import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { workloads } from '@softsweep/studies';
import { decodeProfile, encodeProfile } from '@softsweep/traces';
import { afterAll, expect, test } from 'vitest';
import { evaluate } from './support.ts';

const folder = mkdtempSync(join(tmpdir(), 'softsweep-units-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** One micro-op in ten cycles: two of them in the issue queue, and seven in the reorder buffer. */
const STAGES = {
  decode: 1000,
  rename: 1500,
  dispatch: 2000,
  issue: 3000,
  complete: 3500,
  retire: 5500,
};
const lines = [
  'fetch:500:0x1000:0:1:add a0, a0, a1',
  ...Object.entries(STAGES).map((stage) => stage.join(':')),
];
writeFileSync(join(folder, 'trace.out'), lines.map((line) => `O3PipeView:${line}\n`).join(''));
writeFileSync(join(folder, 'masking.txt'), 'cycles integer\n1 1\n3 0\n');
writeFileSync(
  join(folder, 'fast.out'),
  lines.map((line) => `O3PipeView:${line.replace(/\d+/, (tick) => tick / 500)}\n`).join(''),
);

const rowsOf = (parameters) =>
  evaluate(
    {
      study: 'avf-sofr',
      parameters: { trials: 0, ...parameters },
      workloads: {
        pipeline: { file: 'trace.out', robEntries: 10, issueQueueEntries: 4 },
        fast: { file: 'fast.out' },
        masked: { file: 'masking.txt' },
        shift: { segments: [{ duration: '8h', workload: 'pipeline' }] },
      },
    },
    { threads: 1, locateFile: (name) => join(folder, name) },
  );

test("a gem5 trace's queues are units, with the sizes that the spec gives", async () => {
  const rows = await rowsOf({ workload: 'pipeline', unit: ['rob', 'issueQueue', 'integer'] });
  expect(rows.map(({ avf }) => avf)).toEqual(
    [0.07, 0.05, 0.1].map((avf) => expect.closeTo(avf, 7)),
  );
  expect(rows.map(({ note }) => Boolean(note))).toEqual([false, true, false]);
});

test.each([
  ['gzip', 'rob', 'has no rob'],
  ['combined', 'issueQueue', 'has no issueQueue'],
  ['pipeline', 'all', 'has no registers'],
])('%s has no result for the unit %s', async (workload, unit, message) => {
  const [row] = await rowsOf({ workload, unit });
  expect(row).toMatchObject({ avf: null, note: expect.stringContaining(message) });
});

test.each([
  [{ workload: 'masked', unit: 'fp' }, 'fp is never vulnerable'],
  [
    { workload: 'shift', masking: 'dataflow' },
    'conservative masking was used in place of dataflow',
  ],
  [{ workload: 'shift', unit: 'issueQueue' }, 'is a lower bound'],
  [{ workload: 'fast' }, 'clock of 1,000 GHz is implausible'],
])('a stand-in or a doubt is noted in the row: %j', async (parameters, note) =>
  expect((await rowsOf(parameters))[0].note).toContain(note),
);

test('a profile of version 1 is stored again with the same bytes, and so the same hash', () => {
  const { hash, contents } = workloads.builtIn().get('gzip').load();
  expect(encodeProfile(decodeProfile(contents.get(hash), 'gzip')).equals(contents.get(hash))).toBe(
    true,
  );
});
