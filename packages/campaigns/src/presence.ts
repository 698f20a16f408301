/** Tells Postgres that a worker is alive, for as long as it works. */
import { hostname } from 'node:os';
import { newId, pulseWorker, removeWorker, WORKER_PULSE_MS } from '@softsweep/store';
import type { Log } from './log.ts';
import { repeat } from './repeat.ts';
import { MODELS, type Runner } from './runner.ts';

export async function whilePresent<Result>(
  { database, evaluator }: Runner,
  { isPrivate, log }: { isPrivate: boolean; log: Log },
  work: (workerId: string) => Promise<Result>,
): Promise<Result> {
  const identity = {
    id: newId(),
    host: hostname(),
    pid: process.pid,
    threads: evaluator.threads,
    models: MODELS,
    private: isPrivate,
  };
  const pulse = (): Promise<void> => pulseWorker(database, identity);
  await pulse();
  const leaving = new AbortController();
  const pulsing = repeat(pulse, {
    name: 'reporting to Postgres',
    everyMs: WORKER_PULSE_MS,
    signal: leaving.signal,
    log,
  });
  try {
    return await work(identity.id);
  } finally {
    leaving.abort();
    await pulsing;
    // If Postgres is down, the row goes stale by itself.
    await removeWorker(database, identity.id).catch(() => undefined);
  }
}
