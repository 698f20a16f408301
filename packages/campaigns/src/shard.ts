/** What passes between the workflow and its activities: ids, ranges and counts, never results. */

/** A range of point indexes, from `from` up to but not including `to`. */
export interface Shard {
  readonly from: number;
  readonly to: number;
}

export interface Stage {
  readonly shards: readonly Shard[];
  /** Where the next stage begins; null after the last. */
  readonly next: number | null;
  /** How many shards to keep in flight. */
  readonly window: number;
}

export interface ShardReport {
  /** `unfinished`: it gave its slot up, and wants to be run again. `halted`: the campaign no longer runs. */
  readonly state: 'done' | 'unfinished' | 'halted';
  readonly window: number;
}

export interface CampaignSteps {
  /** Null when the campaign is not to run. */
  planStage(campaignId: string, from: number): Promise<Stage | null>;
  runShard(campaignId: string, shard: Shard): Promise<ShardReport>;
  finishCampaign(campaignId: string): Promise<void>;
}
