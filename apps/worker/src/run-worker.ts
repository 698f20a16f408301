import { availableParallelism } from 'node:os';
import { type Log, Runner, serveLocally, whileFit, whilePresent } from '@softsweep/campaigns';
import { Evaluator } from '@softsweep/engine/pool';
import { type TemporalServer, whenAborted } from '@softsweep/services';
import { type Database, describeError } from '@softsweep/store';
import type { MonitorAddress } from './monitor.ts';
import { targetOf } from './temporal.ts';

export interface WorkerOptions {
  /** With none, campaigns run in this process. */
  readonly temporal?: TemporalServer;
  readonly threads?: number;
  readonly monitor?: MonitorAddress;
  /** The campaign that it was started for. It stops with an error if it proves unable to compute that. */
  readonly campaignId?: string;
  readonly signal: AbortSignal;
  readonly log: Log;
  readonly onReady?: () => void;
}

/** Lends out a runner, which drains when `signal` aborts. */
export async function withRunner<Result>(
  database: Database,
  { threads = availableParallelism(), signal }: Pick<WorkerOptions, 'threads' | 'signal'>,
  use: (runner: Runner) => Promise<Result>,
): Promise<Result> {
  const runner = new Runner(database, new Evaluator(database.catalogue, threads));
  void whenAborted(signal).then(() => runner.drain());
  try {
    return await use(runner);
  } finally {
    await runner.evaluator.close();
  }
}

async function serve(runner: Runner, workerId: string, options: WorkerOptions): Promise<void> {
  const { temporal, monitor, signal, log } = options;
  let hasStarted = false;
  const whyNotReady = async (): Promise<string | null> => {
    if (signal.aborted) return 'it is stopping';
    if (!hasStarted) return 'it is starting';
    return (
      runner.problems.current ?? runner.database.installationId().then(() => null, describeError)
    );
  };
  const server =
    monitor && (await (await import('./monitor.ts')).startMonitor(runner, monitor, whyNotReady));
  const onReady = (): void => {
    hasStarted = true;
    log('info', 'worker ready', {
      workerId,
      threads: runner.evaluator.threads,
      temporal: temporal?.address ?? null,
      monitor: server?.address(),
    });
    options.onReady?.();
  };
  try {
    if (temporal) {
      const { serveTemporal } = await import('@softsweep/campaigns/temporal');
      await serveTemporal(runner, await targetOf(temporal), { signal, log, onReady });
    } else {
      onReady();
      await serveLocally(runner, signal, log);
    }
    log('info', 'worker drained', { workerId, ...runner.totals });
  } finally {
    server?.close().closeAllConnections();
  }
}

/** Works on every unfinished campaign until `signal` aborts, then stores what is in hand. */
export function runWorker(database: Database, options: WorkerOptions): Promise<void> {
  return withRunner(database, options, (runner) =>
    whilePresent(runner, { isPrivate: false, log: options.log }, (workerId) =>
      whileFit(runner, options, (signal) => serve(runner, workerId, { ...options, signal })),
    ),
  );
}
