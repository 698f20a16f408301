/** Cuts the points that have no result yet into shards of about equal cost. */
import { type Database, missingRanges, type StoredCampaign } from '@softsweep/store';
import { gridSeconds, STORE_SECONDS } from './cost.ts';
import type { Shard, Stage } from './shard.ts';

/** An activity costs Temporal about 10 ms, so shards last seconds; short ones let others in. */
const SHARD_SECONDS = { least: 0.25, most: 1.5 };
/** A stage is one run of the workflow. These keep its history, and the planning, short. */
const STAGE_SHARDS = 400;
const STAGE_POINTS = 500_000;

export async function planShards(
  database: Database,
  { id, grid }: StoredCampaign,
  from: number,
  window: number,
): Promise<Stage> {
  const end = Math.min(grid.size, from + STAGE_POINTS);
  // A small campaign is cut finer, so that every thread gets some of it.
  const shardSeconds = Math.min(
    SHARD_SECONDS.most,
    Math.max(SHARD_SECONDS.least, gridSeconds(grid) / (4 * window)),
  );
  const shards: Shard[] = [];
  let seconds = Infinity;
  for (const range of await missingRanges(database, id, from, end)) {
    for (let index = range.from; index < range.to; index++) {
      const cost = grid.costAt(index) + STORE_SECONDS;
      if (seconds + cost <= shardSeconds) {
        shards.push({ from: shards.pop()!.from, to: index + 1 });
        seconds += cost;
      } else if (shards.length < STAGE_SHARDS) {
        shards.push({ from: index, to: index + 1 });
        seconds = cost;
      } else {
        return { shards, next: index, window };
      }
    }
  }
  return { shards, next: end < grid.size ? end : null, window };
}
