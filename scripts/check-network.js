/**
 * Two workers, each in a network namespace and a home of its own, share a campaign on an uploaded
 * workload, and one is cut off. Needs Linux, root, iproute2 and a Temporal server already fetched.
 * `npm run check-network` runs this in a namespace too, so the machine's own network is not touched.
 */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { BIN, output, scratch, services, softsweep, until, withUp, writeSpec } from './sandbox.js';

const SAMPLES = `seconds,cpu\n${Array.from({ length: 288 }, (_, row) => `${300 * row},${row % 50 < 9 ? 95 : 3}%`).join('\n')}\n`;

const ip = (words) => output('ip', ...words.split(' '));

/** The embedded services listen on loopback alone. */
function forward(host, port) {
  createServer((outer) => {
    const inner = connect(port, '127.0.0.1');
    outer.on('error', () => inner.destroy()).pipe(inner);
    inner.on('error', () => outer.destroy()).pipe(outer);
  }).listen(port, host);
}

async function startWorker(number) {
  const [namespace, link, hub, address] = [
    `softsweep-${process.pid}-${number}`,
    `link${number}`,
    `198.18.${number}.1`,
    `198.18.${number}.2`,
  ];
  await ip(`netns add ${namespace}`);
  await ip(`link add ${link} type veth peer name eth0 netns ${namespace}`);
  await ip(`address add ${hub}/24 dev ${link}`);
  await ip(`link set ${link} up`);
  await ip(`-n ${namespace} address add ${address}/24 dev eth0`);
  await ip(`-n ${namespace} link set eth0 up`);
  const { postgresPort, temporalPort, databaseUrlAt } = services();
  for (const port of [postgresPort, temporalPort]) forward(hub, port);
  const env = {
    PATH: process.env.PATH,
    SOFTSWEEP_HOME: join(scratch, namespace),
    DATABASE_URL: databaseUrlAt(hub),
    TEMPORAL_ADDRESS: `${hub}:${temporalPort}`,
  };
  const args = ['worker', '--threads', '1', '--metrics-port', '9464', '--metrics-host', address];
  const child = spawn('ip', ['netns', 'exec', namespace, process.execPath, BIN, ...args], {
    env,
    stdio: 'ignore',
  });
  const ended = once(child, 'exit');
  return {
    cut: () => ip(`link set ${link} down`),
    async hasComputed() {
      const metrics = await fetch(`http://${address}:9464/metrics`).then(
        (response) => response.text(),
        () => '',
      );
      return /^softsweep_points_total\S* [1-9]/m.test(metrics);
    },
    async stop() {
      child.kill('SIGKILL');
      await ended;
      await ip(`netns delete ${namespace}`);
    },
  };
}

async function check(api, workers) {
  writeFileSync(join(scratch, 'cpu.csv'), SAMPLES);
  assert.equal(
    (await fetch(`${api}/workloads/mine`, { method: 'PUT', body: SAMPLES })).status,
    201,
  );
  const parameters = {
    workload: 'mine',
    elements: { from: 1e8, to: 1e9, points: 150 },
    components: 5000,
    trials: 1e7,
  };
  const id = await softsweep(
    'run',
    '--detach',
    writeSpec('stored.json', { study: 'avf-sofr', parameters }),
  );
  const campaign = async () => (await fetch(`${api}/campaigns/${id}`)).json();
  for (const worker of workers) await until('each worker has computed points', worker.hasComputed);
  await workers[0].cut();
  const { done, points } = await campaign();
  assert.ok(done < points);
  console.log(`Both workers computed points; cut one off at ${done} of ${points}.`);
  await until('the campaign completes', async () => (await campaign()).status === 'completed');
  const fromFile = writeSpec('file.json', {
    study: 'avf-sofr',
    parameters,
    workloads: { mine: { file: 'cpu.csv' } },
  });
  assert.equal(
    await softsweep('results', id, '--format', 'json'),
    await softsweep('eval', fromFile, '--format', 'json'),
  );
  console.log('The campaign completed, and equals eval to the last bit.');
}

assert.match(await ip('-brief link'), /^lo\s+DOWN/, 'run this with npm run check-network');
await ip('link set lo up');
await withUp(async (api) => {
  const workers = [await startWorker(1), await startWorker(2)];
  await check(api, workers).finally(() => Promise.all(workers.map((worker) => worker.stop())));
}, '--no-worker');
process.exit();
