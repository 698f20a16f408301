/** A fault of a worker's own fails no point. The work goes back, for a worker that can do it. */
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { Place, sql, until } from './support/place.ts';

/** It goes wrong on threads, in the way that FAULT names, until there is a file `mended`. */
const FRAIL = `import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const has = (fault) => !isMainThread && process.env.FAULT === fault && !existsSync('mended');
if (has('throws')) throw new Error('no licence for threads');
if (has('exits')) process.exit(3);
if (has('kills')) process.kill(process.pid, 'SIGKILL');

export default {
  name: has('renamed') ? 'other' : 'frail',
  modelVersion: has('changed') ? 2 : 1,
  parameters: { side: { kind: 'number', default: '1' } },
  metrics: { area: {} },
  timeout: process.env.FAULT === 'slow' ? '10s' : undefined,
  costSeconds: () => 0.01,
  async evaluate({ side }) {
    if (has('program')) execFileSync('./no-such-simulator');
    if (has('package')) await import('no-such-package');
    if (has('disk') && side > 1) writeFileSync('/dev/full', 'scratch');
    if (has('wrapped'))
      await import('no-such-package').catch((cause) => {
        throw new Error('cannot simulate', { cause });
      });
    if (has('slow') && side === 1) {
      writeFileSync('mended', '');
      process.kill(process.pid, 'SIGSTOP');
      await new Promise(() => {});
    }
    if (side === 4) execFileSync(process.execPath, ['-e', 'process.exit(1)']);
    return { metrics: { area: side * side } };
  },
};`;

/** Preloaded. It spares the thread on which Temporal runs workflows. */
const NO_THREADS = `const threads = require('node:worker_threads');
threads.Worker = class extends threads.Worker {
  constructor(file, options) {
    if (String(file).includes('piscina')) throw new Error('no more threads');
    super(file, options);
  }
};`;

const REASONS = {
  throws: 'no licence for threads',
  exits: 'exited with code: 3',
  renamed: 'has changed since this process started',
  changed: 'has changed since this process started',
  program: 'no-such-simulator ENOENT',
  package: "Cannot find package 'no-such-package'",
  wrapped: 'cannot simulate',
  ...(process.platform === 'linux' && { disk: 'ENOSPC' }),
};

async function newPlace(onTestFinished, make = () => Place.onSharedServices()) {
  const place = await make();
  onTestFinished(() => place.close());
  place.env.SOFTSWEEP_STUDIES = place.write('frail.mjs', FRAIL);
  place.write('spec.json', { study: 'frail', parameters: { side: [1, 2, 3, 4] } });
  return place;
}

const startWorker = (place, env) => place.start(['worker', '--threads', '1'], { env });

function waitsFor(place, id, reason) {
  return until(`the status says ${reason}`, async () => {
    const status = await place.json('status', id);
    return (status.status === 'completed' || status.message?.includes(reason)) && status;
  });
}

/** The last point runs a program that fails, which is that point's own fault. */
async function expectRight(place, id) {
  await place.completed(id);
  expect((await place.json('results', id)).map(({ area }) => area)).toEqual([1, 4, 9, null]);
}

describe.concurrent('a worker hands its work back', { timeout: 300_000 }, () => {
  test.for(Object.entries(REASONS))(
    'and takes it again once mended: %s',
    async ([FAULT, reason], { onTestFinished }) => {
      const place = await newPlace(onTestFinished);
      const id = await place.text('run', 'spec.json', '--detach');
      const worker = startWorker(place, { FAULT });
      const status = await waitsFor(place, id, reason);
      expect(status).toMatchObject({ status: 'running', failed: 0 });
      expect(status.message).toContain(`process ${worker.child.pid} on `);
      place.write('mended', '');
      await expectRight(place, id);
      expect(worker.stderr.split('\n').filter((line) => line.includes(reason))).toHaveLength(1);
    },
  );

  test('when no thread starts, and another worker does it', async ({ onTestFinished }) => {
    const place = await newPlace(onTestFinished);
    const id = await place.text('run', 'figure3', '--set', 'trials=100', '--detach');
    const NODE_OPTIONS = `--require ./${place.write('no-threads.cjs', NO_THREADS)}`;
    startWorker(place, { NODE_OPTIONS });
    expect(await waitsFor(place, id, 'no more threads')).toMatchObject({ done: 0, failed: 0 });
    startWorker(place);
    await place.completed(id);
    expect(await place.json('status', id)).toMatchObject({ done: 15, failed: 0 });
  });

  test('when the module is gone since the worker started', async ({ onTestFinished }) => {
    const place = await newPlace(onTestFinished);
    const id = await place.text('run', 'spec.json', '--detach');
    await place.text('pause', id);
    await place.worker('--threads', '1');
    rmSync(join(place.folder, 'frail.mjs'));
    place.env.SOFTSWEEP_STUDIES = '';
    await place.text('resume', id);
    expect(await waitsFor(place, id, 'Cannot find module')).toMatchObject({ done: 0, failed: 0 });
    place.write('frail.mjs', FRAIL);
    await expectRight(place, id);
  });

  test('and a death in loading a study counts against no point', async ({ onTestFinished }) => {
    const place = await newPlace(onTestFinished);
    const id = await place.text('run', 'spec.json', '--detach');
    expect((await startWorker(place, { FAULT: 'kills' }).ended).code).toBeNull();
    expect(await sql(place.databaseUrl, 'SELECT FROM attempt')).toEqual([]);
    startWorker(place);
    await expectRight(place, id);
  });

  test('and a timeout that passed while it was suspended fails no point', async ({
    onTestFinished,
  }) => {
    const place = await newPlace(onTestFinished);
    const id = await place.text('run', 'spec.json', '--detach');
    const worker = startWorker(place, { FAULT: 'slow' });
    await until('the point has begun', () => existsSync(join(place.folder, 'mended')));
    expect(await waitsFor(place, id, 'no live worker')).toMatchObject({ done: 0 });
    worker.signal('SIGCONT');
    await expectRight(place, id);
  });

  test.for([[[]], [['--local']]])(
    'and a run that computes for itself stops, and says why: %j',
    async ([flags], { onTestFinished }) => {
      const TEMPORAL_ADDRESS = inject('shared').temporalAddress;
      const place = await newPlace(onTestFinished, () => new Place({ TEMPORAL_ADDRESS }));
      const args = ['run', 'spec.json', '--threads', '1', ...flags];
      const { code, stderr } = await place.run(args, { env: { FAULT: 'throws' } });
      const [campaign] = await place.json('list');
      expect(campaign).toMatchObject({ status: 'running', done: 0, failed: 0 });
      expect(code).toBe(1);
      expect(stderr.trim().split('\n').at(-1)).toMatch(
        new RegExp(`no licence for threads.* softsweep resume ${campaign.id}`),
      );
    },
  );
});

test('eval gives the reason once, and no rows, if its threads cannot load the study', async ({
  onTestFinished,
}) => {
  const place = await newPlace(onTestFinished, () => new Place());
  const args = ['eval', 'spec.json', '--set', `side=${[...Array(200).keys()].slice(1).join()}`];
  expect(await place.run([...args, '--format', 'csv'], { env: { FAULT: 'throws' } })).toMatchObject(
    {
      code: 1,
      stdout: expect.not.stringContaining('failed'),
      stderr: expect.stringMatching(/^[^\n]*no licence for threads[^\n]*\n$/),
    },
  );
});
