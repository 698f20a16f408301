/** Tells Postgres that a worker is alive, and what keeps it from working, for as long as it runs. */
import { hostname } from 'node:os';
import {
  describeError,
  pulseWorker,
  removeWorker,
  retireWorker,
  WORKER_PULSE_MS,
} from '@softsweep/store';
import { LRUCache } from 'lru-cache';
import type { Log } from './log.ts';
import { repeat } from './repeat.ts';
import type { Runner } from './runner.ts';

/** A fault comes again every few seconds, and is logged only this often. */
const RELOG_MS = 3_600_000;

export async function whilePresent<Result>(
  { workerId, database, evaluator, models, attempts, problems, errors }: Runner,
  { isPrivate, log }: { isPrivate: boolean; log: Log },
  work: (workerId: string) => Promise<Result>,
): Promise<Result> {
  const identity = {
    id: workerId,
    host: hostname(),
    pid: process.pid,
    threads: evaluator.threads,
    models,
    private: isPrivate,
  };
  const pulse = async (): Promise<void> => {
    await pulseWorker(database, identity, problems.current);
    await attempts.clearEnded();
  };
  await pulse();
  const logged = new LRUCache<string, true>({ max: 100, ttl: RELOG_MS });
  errors.ownFaults.on('fault', (campaignId, error) => {
    const subject = `${campaignId} ${error.message}`;
    if (logged.has(subject)) return;
    logged.set(subject, true);
    log('warn', `handing the work of campaign ${campaignId} back`, { error });
  });
  const leaving = new AbortController();
  const pulsing = repeat(pulse, {
    name: 'reporting to Postgres',
    everyMs: WORKER_PULSE_MS,
    signal: leaving.signal,
    log,
    problems,
  });
  let fatal: string | undefined;
  try {
    return await work(workerId);
  } catch (error) {
    if ((error as Error).name !== 'AbortError') fatal = describeError(error);
    throw error;
  } finally {
    leaving.abort();
    await pulsing;
    // If Postgres is down, the row goes stale by itself.
    await attempts.clearEnded().catch(() => undefined);
    const leave = fatal
      ? retireWorker(database, workerId, fatal)
      : removeWorker(database, workerId);
    await leave.catch(() => undefined);
  }
}
