/** One shard's work: skip what is stored, copy what is known, evaluate the rest, write as it goes. */
import {
  type Database,
  dropCheckpoint,
  type Finished,
  knownOutcomes,
  loadCheckpoint,
  missingRanges,
  saveCheckpoint,
  type StoredCampaign,
  storeResults,
} from '@softsweep/store';
import { batches, type Contents, type Outcome, type Task } from '@softsweep/studies';
import type { Evaluator, Work } from '@softsweep/studies/pool';
import type { Shard } from './shard.ts';

/** A point estimated to take longer than this is computed in slices of this length. */
const SLICE_SECONDS = 2;

export interface ShardContext {
  readonly database: Database;
  readonly evaluator: Evaluator;
  readonly campaign: StoredCampaign;
  readonly signal: AbortSignal;
  contentsFor(tasks: readonly Task[]): Promise<Contents>;
  /** Asked between batches: whether to give the slot up. */
  shouldYield(): boolean;
  onStored(finished: readonly Finished[]): void;
}

async function advanceLongPoint(
  { database, evaluator }: ShardContext,
  work: Work,
  task: Task,
): Promise<Outcome[] | undefined> {
  const saved = await loadCheckpoint(database, task.key);
  const result = await evaluator.advance(work, task, { saved, ms: SLICE_SECONDS * 1000 });
  if ('outcomes' in result) return result.outcomes;
  await saveCheckpoint(database, task.key, result.progress);
  return undefined;
}

function isLong(tasks: readonly Task[]): boolean {
  return tasks.length === 1 && tasks[0]!.costSeconds > SLICE_SECONDS / 4;
}

/** Undefined when a long point was set aside. */
async function finishBatch(
  context: ShardContext,
  tasks: readonly Task[],
): Promise<Finished[] | undefined> {
  const { database, evaluator, campaign, signal } = context;
  const known = await knownOutcomes(
    database,
    campaign,
    tasks.map(({ key }) => key),
  );
  const fresh = tasks.filter(({ key }) => !known.has(key));
  const reused = tasks
    .filter(({ key }) => known.has(key))
    .map((task) => ({ task, outcome: known.get(task.key)!, reused: true }));
  if (fresh.length === 0) return reused;

  const work: Work = {
    study: campaign.grid.study.name,
    contents: await context.contentsFor(fresh),
    signal,
  };
  const outcomes = isLong(tasks)
    ? await advanceLongPoint(context, work, tasks[0]!)
    : await evaluator.evaluate(work, fresh);
  return (
    outcomes && [
      ...reused,
      ...fresh.map((task, index) => ({ task, outcome: outcomes[index]!, reused: false })),
    ]
  );
}

async function write(context: ShardContext, finished: readonly Finished[]): Promise<void> {
  await storeResults(context.database, context.campaign, finished);
  const tasks = finished.map(({ task }) => task);
  if (isLong(tasks)) await dropCheckpoint(context.database, tasks[0]!.key);
  context.onStored(finished);
}

/** Says whether the whole shard is now stored. */
export async function computeShard(context: ShardContext, shard: Shard): Promise<boolean> {
  const { database, campaign } = context;
  const missing = await missingRanges(database, campaign.id, shard.from, shard.to);
  function* tasks(): Generator<Task> {
    for (const { from, to } of missing) yield* campaign.grid.tasks(from, to);
  }

  // One batch is written while the next is computed.
  let unwritten: Finished[] = [];
  let isWhole = true;
  for (const batch of batches(tasks())) {
    if (context.shouldYield()) {
      isWhole = false;
      break;
    }
    const [finished] = await Promise.all([finishBatch(context, batch), write(context, unwritten)]);
    if (!finished) return false;
    unwritten = finished;
  }
  await write(context, unwritten);
  return isWhole;
}
