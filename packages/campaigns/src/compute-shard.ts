/** One shard's work: skip what is stored, copy what is known, evaluate the rest, write as it goes. */
import { batches, type Contents, type Outcome, type Task, type Timing } from '@softsweep/engine';
import type { Evaluator, Work } from '@softsweep/engine/pool';
import {
  type Database,
  type Death,
  deathsIn,
  dropCheckpoint,
  type Finished,
  firstCheckpointed,
  forgetDeaths,
  knownOutcomes,
  loadCheckpoint,
  missingRanges,
  noteAdvance,
  saveCheckpoint,
  type StoredCampaign,
  storeResults,
} from '@softsweep/store';
import type { LRUCache } from 'lru-cache';
import type { Attempts } from './attempts.ts';
import type { Shard } from './shard.ts';

/** A batch that takes longer than this is cut short, and a point that can be is computed in slices. */
const SLICE_SECONDS = 2;
/** After this long a shard gives its slot up, so that a slow campaign cannot keep others waiting. */
const TURN_MS = 3000;
/**
 * Workers also die for reasons of their own, so a shard is suspect only after a second death, and a
 * point fails only once it has been all that a dying worker was computing, three times over.
 */
const DEATHS = { toSuspect: 2, toFail: 3 };

export interface ShardContext {
  readonly database: Database;
  readonly evaluator: Evaluator;
  readonly attempts: Attempts;
  readonly campaign: StoredCampaign;
  readonly signal: AbortSignal;
  /** By key, this worker's results of long points that a pause or an outage has kept out of Postgres. */
  readonly unstored: LRUCache<string, Outcome>;
  contentsFor(tasks: readonly Task[]): Promise<Contents>;
  /** Asked between batches: whether the worker is stopping. */
  isDraining(): boolean;
  onStored(finished: readonly Finished[]): void;
  onTimed(timing: Timing): void;
}

/** A point that is a batch by itself may be long, so it keeps a checkpoint. One that has any goes alone. */
async function nextWork(
  database: Database,
  tasks: readonly Task[],
): Promise<{ taken: readonly Task[]; saved?: readonly number[] }> {
  const keys = tasks.map(({ key }) => key);
  const alone = keys.length === 1 ? keys[0] : await firstCheckpointed(database, keys);
  if (alone === undefined) return { taken: tasks };
  return { taken: [tasks[keys.indexOf(alone)]!], saved: await loadCheckpoint(database, alone) };
}

/** Computes for one slice. */
async function advance(context: ShardContext, tasks: readonly Task[]): Promise<Finished[]> {
  const { database, evaluator, campaign, signal, unstored } = context;
  const { taken, saved } = await nextWork(database, tasks);
  const work: Work = {
    study: campaign.grid.study.name,
    contents: await context.contentsFor(taken),
    signal,
  };
  const { outcomes, expected, seconds, progress } = await evaluator.advance(work, taken, {
    saved,
    ms: SLICE_SECONDS * 1000,
  });
  context.onTimed({ expected, measured: seconds });
  if (progress) {
    const { key, index } = taken[outcomes.length]!;
    await saveCheckpoint(database, key, progress, campaign.id);
    await noteAdvance(database, campaign.id);
    await forgetDeaths(database, { campaignId: campaign.id, from: index, to: index + 1 });
  }
  // A slice ends with the point that outlasts it, so only the last one can have been long.
  const last = outcomes.at(-1);
  if (last && !last.failed) unstored.set(taken[outcomes.length - 1]!.key, last);
  return outcomes.map((outcome, place) => ({ task: taken[place]!, outcome, reused: false }));
}

/** Gives fewer than it was given if the slice ran out. */
async function finishBatch(context: ShardContext, tasks: readonly Task[]): Promise<Finished[]> {
  const { database, campaign, unstored } = context;
  const known = await knownOutcomes(
    database,
    campaign.grid.study,
    tasks.map(({ key }) => key),
  );
  const ready: Finished[] = [];
  const fresh: Task[] = [];
  for (const task of tasks) {
    const outcome = known.get(task.key) ?? unstored.get(task.key);
    if (outcome) ready.push({ task, outcome, reused: known.has(task.key) });
    else fresh.push(task);
  }
  return fresh.length === 0 ? ready : [...ready, ...(await advance(context, fresh))];
}

/** A campaign that was paused meanwhile stores nothing, and then all that was kept for a point stays. */
async function write(context: ShardContext, finished: readonly Finished[]): Promise<void> {
  if (!(await storeResults(context.database, context.campaign, finished))) return;
  for (const { task } of finished) context.unstored.delete(task.key);
  const computed = finished.filter(({ reused }) => !reused);
  if (computed.length === 1) await dropCheckpoint(context.database, computed[0]!.task.key);
  context.onStored(finished);
}

/** Gives a function that says when the turn that begins now is over. */
function beginTurn(context: ShardContext, ms = TURN_MS): () => boolean {
  const endsAt = performance.now() + ms;
  return () => context.isDraining() || performance.now() > endsAt;
}

async function computeInBatches(context: ShardContext, tasks: Iterable<Task>): Promise<boolean> {
  const began = performance.now();
  let isTurnOver = beginTurn(context);
  let isFirst = true;
  const pace = (): number => context.evaluator.paces.of(context.campaign.grid.study.name);
  // One batch is written while the next is computed.
  let unwritten: Finished[] = [];
  let isWhole = true;
  for (const batch of batches(tasks, pace)) {
    isWhole = !isTurnOver();
    if (!isWhole) break;
    [unwritten] = await Promise.all([finishBatch(context, batch), write(context, unwritten)]);
    isWhole = unwritten.length === batch.length;
    if (!isWhole) break;
    // Shared work is repaid only if the shard keeps its thread for as long again.
    if (isFirst && batch[0]!.shared.length > 0)
      isTurnOver = beginTurn(context, Math.max(TURN_MS, performance.now() - began));
    isFirst = false;
  }
  await write(context, unwritten);
  return isWhole;
}

function killedItsWorker(task: Task, deaths: number): Finished {
  const note = `its worker died ${deaths} times while computing only this point, as happens when a point needs more memory than the machine or container allows; give the workers more memory, and retry the campaign`;
  return { task, outcome: { metrics: {}, note, failed: true }, reused: false };
}

/** Each point is an attempt of its own, so that the next death names the point that causes it. */
async function computeOneByOne(
  context: ShardContext,
  tasks: Iterable<Task>,
  deaths: readonly Death[],
): Promise<boolean> {
  const isTurnOver = beginTurn(context);
  for (const task of tasks) {
    if (isTurnOver()) return false;
    const own = deaths.filter(({ from, alone }) => alone && from === task.index).length;
    const point = { campaignId: context.campaign.id, from: task.index, to: task.index + 1 };
    const finished =
      own >= DEATHS.toFail
        ? [killedItsWorker(task, own)]
        : await context.attempts.recording({ ...point, alone: true }, () =>
            finishBatch(context, [task]),
          );
    if (finished.length === 0) return false;
    await write(context, finished);
  }
  return true;
}

/** Says whether the whole shard is now stored. */
export async function computeShard(context: ShardContext, shard: Shard): Promise<boolean> {
  const { database, attempts, campaign, signal } = context;
  const missing = await missingRanges(database, campaign.id, shard.from, shard.to);
  if (missing.length === 0) return true;
  function* tasks(): Generator<Task> {
    for (const { from, to } of missing) yield* campaign.grid.tasks(from, to);
  }

  // Before any attempt, so that a study whose loading kills the worker costs no point a death.
  await context.evaluator.prepare(campaign.grid.study.name, signal);
  const range = { campaignId: campaign.id, from: missing[0]!.from, to: missing.at(-1)!.to };
  const deaths = await deathsIn(database, range);
  const alone = deaths.length >= DEATHS.toSuspect;
  return attempts.inTurn({ alone, signal }, () =>
    alone
      ? computeOneByOne(context, tasks(), deaths)
      : attempts.recording({ ...range, alone }, () => computeInBatches(context, tasks())),
  );
}
