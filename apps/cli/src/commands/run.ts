import {
  estimateLaunch,
  launchCampaign,
  type LaunchEstimate,
  runLocally,
  whileFit,
  whilePresent,
} from '@softsweep/campaigns';
import { type CompiledSpec, countPoints } from '@softsweep/engine';
import { showHours } from '@softsweep/engine/display';
import { countOf, InputError } from '@softsweep/input';
import { shutdownSignal } from '@softsweep/services';
import { campaignSummary, type CampaignSummary, withLabels } from '@softsweep/store';
import { printEnding } from '../conclusion.ts';
import { follow } from '../follow.ts';
import type { GoalOptions } from '../goal-options.ts';
import type { LabelOptions, SpecOptions } from '../options.ts';
import { printList, type Shown, write } from '../output/print.ts';
import { say } from '../output/say.ts';
import { checkRequirable } from '../output/verdict-text.ts';
import {
  followWhile,
  followWithWorker,
  needsOwnWorker,
  plainLog,
  workInBackground,
} from '../own-worker.ts';
import { readSpec } from '../read-spec.ts';
import { inSession, type Session } from '../session.ts';

/** A dry run looks up every point of a grid up to this size, and a sample of a larger one. */
const MAX_LOOKUPS = 2_000_000;

export interface RunOptions extends LabelOptions, SpecOptions, GoalOptions {
  readonly detach?: boolean;
  readonly local?: boolean;
  readonly dryRun?: boolean;
}

const ESTIMATE_COLUMNS: readonly Shown<LaunchEstimate>[] = [
  { title: 'name', text: ({ name }) => name },
  { title: 'points', alignRight: true, text: ({ points }) => String(points) },
  {
    title: 'reused',
    alignRight: true,
    text: ({ reused, sampled }) => `${sampled ? 'about ' : ''}${reused}`,
  },
  { title: 'to compute', alignRight: true, text: ({ toCompute }) => String(toCompute) },
  {
    title: 'time',
    text: ({ estimatedSeconds, threads }) =>
      `about ${showHours(Math.ceil(estimatedSeconds) / 3600, 2)} on ${countOf(threads, 'thread')}`,
  },
];

async function detach(
  { database, services }: Session,
  spec: CompiledSpec,
  options: RunOptions,
): Promise<void> {
  const isOwn = options.local === true || (await needsOwnWorker(services));
  const id = await launchCampaign(database, spec);
  await write([`${id}\n`]);
  if (isOwn) return workInBackground(id, options);
  const { message } = await campaignSummary(database, id);
  if (message) say(`Waiting: ${message}`);
}

async function launchAndFollow(
  session: Session,
  spec: CompiledSpec,
  options: RunOptions,
  signal: AbortSignal,
): Promise<CampaignSummary> {
  const { database, services } = session;
  const isOwn = options.local === true || (await needsOwnWorker(services));
  async function launch(localWorkerId?: string): Promise<string> {
    const id = await launchCampaign(database, spec, localWorkerId);
    say(`Campaign ${id}: ${spec.name}, ${countOf(countPoints(spec.plan), 'point')}.`);
    const after = isOwn
      ? `softsweep resume ${id} or softsweep up goes on with it`
      : `it goes on until softsweep pause ${id}`;
    signal.addEventListener('abort', () => say(`Leaving the campaign; ${after}.`));
    return id;
  }

  if (!isOwn) return follow(database, await launch(), signal);
  if (!options.local) return followWithWorker(session, await launch(), options, signal);
  const { withRunner } = await import('@softsweep/worker');
  return withRunner(database, { threads: options.threads, signal }, (runner) =>
    whilePresent(runner, { isPrivate: true, log: plainLog }, async (workerId) => {
      const id = await launch(workerId);
      return followWhile(session, id, signal, (until) =>
        whileFit(runner, { campaignId: id, signal: until }, (fit) =>
          runLocally(runner, id, fit, plainLog),
        ),
      );
    }),
  );
}

export async function run(reference: string, options: RunOptions): Promise<void> {
  const spec = withLabels(await readSpec(reference, options), { ...options, tags: options.tag });
  checkRequirable(spec.plan.goal, options);
  if (options.requireGoal && options.detach)
    throw new InputError(
      'a detached run has no verdict yet; give the flag to softsweep wait instead',
      { source: '--require-goal' },
    );
  if (options.dryRun) {
    const estimate = await inSession(({ database }) => estimateLaunch(database, spec, MAX_LOOKUPS));
    return printList([estimate], options.format, ESTIMATE_COLUMNS);
  }
  if (options.detach) return inSession((session) => detach(session, spec, options));

  const signal = shutdownSignal();
  await inSession(
    async (session) =>
      printEnding(session.database, await launchAndFollow(session, spec, options, signal), options),
    { temporal: !options.local && 'unlessUp', signal },
  );
}
