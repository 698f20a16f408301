/** When no `softsweep up` is there to compute a campaign, the command that wants it done does so itself. */
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Log } from '@softsweep/campaigns';
import {
  logPath,
  openHome,
  openLog,
  ServiceError,
  type Services,
  setting,
  temporalSettings,
} from '@softsweep/services';
import { type CampaignSummary, describeError } from '@softsweep/store';
import type { WorkerNews } from '@softsweep/worker';
import { follow } from './follow.ts';
import { say } from './output/say.ts';
import type { Session } from './session.ts';

const BACKGROUND = fileURLToPath(new URL('./background.js', import.meta.url));

export interface OwnWorkerOptions {
  readonly local?: boolean;
  readonly threads?: number;
}

export const plainLog: Log = (level, message, fields) => {
  const cause = fields?.error instanceof Error ? `: ${describeError(fields.error)}` : '';
  if (level !== 'info') say(`warning: ${message}${cause}`);
};

/** With both services elsewhere, workers are whoever runs those services' business. */
export async function needsOwnWorker({ hasUp }: Services): Promise<boolean> {
  if (hasUp) return false;
  const { connectionOptions } = await temporalSettings();
  return !(setting('DATABASE_URL') && connectionOptions.address);
}

export function sayWithoutTemporal({ temporalProblem }: Services): void {
  if (temporalProblem)
    say(
      `warning: ${temporalProblem}.\nUntil then, campaigns run on this machine alone, as with run --local.`,
    );
}

/** Follows a campaign while `work` computes it. Whichever ends first stops the other. */
export async function followWhile(
  { database }: Session,
  id: string,
  signal: AbortSignal,
  work: (until: AbortSignal) => Promise<void>,
): Promise<CampaignSummary> {
  const over = new AbortController();
  const until = AbortSignal.any([signal, over.signal]);
  const end = (): void => over.abort();
  const [worked, followed] = await Promise.allSettled([
    work(until).catch((error: unknown) => Promise.reject(error as Error).finally(end)),
    follow(database, id, until).finally(end),
  ]);
  if (worked.status === 'rejected') throw worked.reason;
  if (followed.status === 'rejected') throw followed.reason;
  return followed.value;
}

export async function followWithWorker(
  session: Session,
  id: string,
  { threads }: OwnWorkerOptions,
  signal: AbortSignal,
): Promise<CampaignSummary> {
  const { runWorker } = await import('@softsweep/worker');
  const { database, services } = session;
  sayWithoutTemporal(services);
  return followWhile(session, id, signal, (until) =>
    runWorker(database, {
      temporal: services.temporal,
      threads,
      campaignId: id,
      signal: until,
      log: plainLog,
    }),
  );
}

/** Resolves once the new process is at work, and so holds the services. Throws if it cannot begin. */
export async function workInBackground(
  id: string,
  { local, threads }: OwnWorkerOptions,
): Promise<void> {
  const log = logPath(openHome(), 'background');
  const output = openLog(log);
  const child = spawn(process.execPath, [BACKGROUND, id, JSON.stringify({ local, threads })], {
    detached: true,
    stdio: ['ignore', output, output, 'ipc'],
  });
  const news = await new Promise<WorkerNews>((resolve) => {
    child.on('message', resolve);
    child.on('close', () => resolve({ problem: `its process ended; ${log} may say why` }));
  });
  if (news !== 'ready') {
    throw new ServiceError(
      `campaign ${id} is queued, but no worker could be started for it: ${news.problem}. Once that is fixed, softsweep resume ${id} continues the campaign`,
    );
  }
  for (const warning of local ? [] : (await temporalSettings()).warnings)
    say(`warning: ${warning}`);
  say(
    `Process ${child.pid} is computing the campaign in the background, and will stop when it ends. Its log is ${log}.`,
  );
}
