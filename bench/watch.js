/** What the processes and workflows of a running `softsweep up` use. */
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client, Connection } from '@temporalio/client';
import { output, services } from '../scripts/sandbox.js';

/** The resident megabytes of a process and of all below it, by command. */
async function memoryBelow(root) {
  const lines = (await output('ps', '-A', '-o', 'pid=,ppid=,rss=,args='))
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const found = new Map(
    lines.filter(([pid]) => pid === String(root)).map((line) => [line[0], line]),
  );
  for (const parent of found.keys())
    for (const line of lines.filter(([, above]) => above === parent)) found.set(line[0], line);
  return [...found.values()].map(([, , kilobytes, ...command]) => ({
    command: command.join(' '),
    megabytes: kilobytes / 1024,
  }));
}

/** Samples memory while `work` runs. */
export async function peakMegabytes(root, pattern, work) {
  let peak = 0;
  async function sample() {
    for (const { command, megabytes } of await memoryBelow(root))
      if (pattern.test(command)) peak = Math.max(peak, megabytes);
  }
  const timer = setInterval(sample, 500);
  await work().finally(() => clearInterval(timer));
  await sample();
  return peak;
}

export async function longestHistory() {
  const { temporalPort } = services();
  const connection = await Connection.connect({ address: `127.0.0.1:${temporalPort}` });
  let longest = 0;
  for await (const { historyLength } of new Client({ connection }).workflow.list())
    longest = Math.max(longest, historyLength);
  await connection.close();
  return longest;
}

/** The processor time of a process and its children, living or ended. It reads Linux's /proc. */
export function processorSeconds(root) {
  const children = readFileSync(`/proc/${root}/task/${root}/children`, 'utf8').match(/\d+/g) ?? [];
  const ticks = [root, ...children].flatMap((pid) =>
    readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 15),
  );
  return ticks.reduce((sum, count) => sum + Number(count), 0) / 100;
}

export async function coresInUse(root) {
  const before = processorSeconds(root);
  await sleep(200);
  return (processorSeconds(root) - before) / 0.2;
}
