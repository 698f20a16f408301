/**
 * Adds test/releases/VERSION: a database and a workflow history as this version leaves them, which
 * every later version must open and replay. Needs DATABASE_URL to name an empty database,
 * pg_dump, and the Temporal CLI on PATH or in TEMPORAL_CLI.
 */
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client, Connection } from '@temporalio/client';
import { root } from './tools.js';

const databaseUrl =
  process.env.DATABASE_URL ?? assert.fail('set DATABASE_URL to an empty database');
const { output, scratch, services, softsweep, until, withUp, writeSpec } =
  await import('./sandbox.js');
process.env.DATABASE_URL = databaseUrl;

const folder = join(
  root,
  'test',
  'releases',
  JSON.parse(readFileSync(join(root, 'package.json'))).version,
);
assert.ok(!existsSync(folder), `${folder} exists, and is never rewritten`);

const json = async (...args) => JSON.parse(await softsweep(...args, '--format', 'json'));
const launch = (name, spec) =>
  softsweep('run', '--detach', writeSpec('spec.json', { name, ...spec }));

async function complete(name, spec) {
  const id = await launch(name, spec);
  await until(`${name} completes`, async () => (await json('status', id)).status === 'completed');
  return id;
}

async function historyOf(id) {
  const address = `127.0.0.1:${services().temporalPort}`;
  const connection = await Connection.connect({ address });
  await new Client({ connection }).workflow.getHandle(`softsweep-campaign-${id}`).result();
  await connection.close();
  const shown = await output(
    process.env.TEMPORAL_CLI ?? 'temporal',
    'workflow',
    'show',
    '--address',
    address,
    '--workflow-id',
    `softsweep-campaign-${id}`,
    '--output',
    'json',
  );
  return JSON.parse(shown, (key, value) =>
    ['identity', 'name', 'workerInstanceKey'].includes(key) && /@/.test(value) ? 'worker' : value,
  );
}

writeFileSync(join(scratch, 'cpu.txt'), '90%\n5%\n40%\n');
writeFileSync(
  join(scratch, 'masking.txt'),
  'frequency 1GHz\ncycles integer fp\n100 1 0\n300 0 0.5\n',
);
writeFileSync(
  join(scratch, 'trace.din'),
  Array.from(
    { length: 200 },
    (_, index) => `${index % 3 ? 0 : 1} ${(((index * 7) % 40) * 32).toString(16)}\n`,
  ).join(''),
);
await softsweep('workload', 'import', join(scratch, 'cpu.txt'), '--name', 'server', '--step', '1h');
await softsweep('workload', 'import', join(scratch, 'masking.txt'), '--name', 'program');

const history = await withUp(async () => {
  await complete('Memory', {
    study: 'ecc',
    parameters: { words: 1024, correctable: [1, 2], target: 1e-4, trials: 1000 },
  });
  const asleep = { segments: [{ duration: '1h', busy: 0 }] };
  const parameters = {
    workload: ['server', 'program', 'asleep'],
    components: [1, 5000],
    start: [0, 'random'],
    trials: 3e7,
  };
  return historyOf(
    await complete('Cluster', { study: 'avf-sofr', parameters, workloads: { asleep } }),
  );
});
await withUp(async () => {
  const parameters = {
    trace: 'mine',
    l1: 'none',
    sizeBytes: 1024,
    ways: 2,
    code: ['parity', 'secded'],
  };
  await softsweep(
    'pause',
    await launch('Cache', { study: 'cache', parameters, traces: { mine: { file: 'trace.din' } } }),
  );
  await softsweep(
    'pause',
    await launch('Stored workloads', {
      study: 'avf-sofr',
      parameters: { workload: ['server', 'program'], trials: 1000 },
    }),
  );
}, '--no-worker');

const campaigns = (await json('list')).map(
  ({ id, name, study, status, points, done, failed, reused, createdAt }) => ({
    id,
    name,
    study,
    status,
    points,
    done,
    failed,
    reused,
    createdAt,
  }),
);
const workloads = (await json('workload', 'list')).filter(({ origin }) => origin === 'stored');
const dump = await output('pg_dump', '--inserts', '--no-owner', '--no-privileges', databaseUrl);
mkdirSync(folder, { recursive: true });
writeFileSync(
  join(folder, 'database.sql'),
  `${dump
    .replace(/^(--|\\).*\n?/gm, '')
    .replace(/\n{2,}/g, '\n')
    .trim()}\n`,
);
writeFileSync(
  join(folder, 'expected.json'),
  `${JSON.stringify({ campaigns, results: await json('results'), workloads }, null, 2)}\n`,
);
writeFileSync(join(folder, 'history.json'), `${JSON.stringify(history, null, 2)}\n`);
