/** The processes that `softsweep up` supervises besides the embedded services. */
import { type ChildProcess, fork, type ForkOptions } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import {
  logPath,
  logTail,
  openHome,
  openLog,
  ServiceError,
  type Services,
  Supervisor,
} from '@softsweep/services';
import { WORKER_MAIN } from '@softsweep/worker';
import { say } from '../output/say.ts';
import type { DashboardAddress } from './address.ts';

export interface Child {
  /** Rejects, with the end of its log, if the process does not come up. */
  readonly ready: Promise<void>;
  stop(): Promise<void>;
}

interface Program {
  readonly name: string;
  readonly stopMs: number;
  fork(options: ForkOptions): ChildProcess;
  isReady(): Promise<boolean>;
}

function supervise(program: Program, { databaseUrl }: Services): Child {
  const { name, stopMs } = program;
  const log = logPath(openHome(), name);
  const output = openLog(log);
  const env = { ...process.env, DATABASE_URL: databaseUrl, NEXT_TELEMETRY_DISABLED: '1' };
  const supervisor = new Supervisor({
    stopSignal: 'SIGTERM',
    stopMs,
    spawn: () => program.fork({ env, stdio: ['ignore', output, output, 'ipc'] }),
    onRestart: (cause) =>
      say(`The ${name} stopped (${cause}); starting it again. Its log is ${log}.`),
  });
  const ready = supervisor
    .becomesReady(() => program.isReady(), { withinMs: 120_000, exits: 2 })
    .then((isReady) => {
      if (!isReady) throw new ServiceError(`the ${name} did not start. ${logTail(log)}`);
    });
  return { ready, stop: () => supervisor.stop() };
}

export function startWorker(services: Services, threads: number | undefined): Child {
  const args = [JSON.stringify({ temporal: services.temporal, threads })];
  let isReady = false;
  return supervise(
    {
      name: 'worker',
      stopMs: 10_000,
      fork: (options) => fork(WORKER_MAIN, args, options).on('message', () => (isReady = true)),
      isReady: () => Promise.resolve(isReady),
    },
    services,
  );
}

export function startDashboard(services: Services, { host, port, url }: DashboardAddress): Child {
  const manifest = createRequire(import.meta.url).resolve('@softsweep/dashboard/package.json');
  const next = createRequire(manifest).resolve('next/dist/bin/next');
  const args = ['start', dirname(manifest), '--hostname', host, '--port', String(port)];
  const execArgv = ['--import', new URL('./exit-with-parent.js', import.meta.url).href];
  return supervise(
    {
      name: 'dashboard',
      stopMs: 1000,
      fork: (options) => fork(next, args, { ...options, execArgv }),
      isReady: async () =>
        (await fetch(`${url}/api/v1/health`, { signal: AbortSignal.timeout(30_000) })).ok,
    },
    services,
  );
}
