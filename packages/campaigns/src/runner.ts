/** The steps of a campaign, as one worker carries them out, with or without Temporal. */
import {
  campaignStatus,
  completeIfWhole,
  type Database,
  type Finished,
  isActive,
  liveWorkers,
  loadCampaign,
  loadContent,
  moveCampaign,
  type StoredCampaign,
} from '@softsweep/store';
import { type Contents, STUDIES, type Task, WrongModelError } from '@softsweep/studies';
import type { Evaluator } from '@softsweep/studies/pool';
import { LRUCache } from 'lru-cache';
import { computeShard } from './compute-shard.ts';
import { planShards } from './plan-shards.ts';
import type { CampaignSteps, Shard, ShardReport, Stage } from './shard.ts';

/** After this long a shard gives its slot up, so that a slow campaign cannot keep others waiting. */
const TURN_MS = 3000;
const WATCH_MS = 1000;
/** Errors in a row, with Postgres answering, after which a campaign is marked failed. */
const MAX_ERRORS = 8;
/** Temporal advises at most 500 pending activities for a workflow. */
const MAX_WINDOW = 400;

/** What this code can compute, each as `study@modelVersion`. */
export const MODELS: readonly string[] = STUDIES.map(
  ({ name, modelVersion }) => `${name}@${modelVersion}`,
);

export class Runner implements CampaignSteps {
  readonly database: Database;
  readonly evaluator: Evaluator;
  readonly totals = { computed: 0, reused: 0, failed: 0, shardsRunning: 0 };
  private isDraining = false;
  private readonly errorsInARow = new Map<string, number>();
  private readonly campaigns = new LRUCache<string, StoredCampaign>({
    max: 16,
    ignoreFetchAbort: true,
    fetchMethod: (id) => loadCampaign(this.database, id),
  });
  private readonly contents = new LRUCache<string, Uint8Array>({
    maxSize: 512 * 2 ** 20,
    sizeCalculation: (bytes) => bytes.length + 1,
    ignoreFetchAbort: true,
    fetchMethod: (hash) => loadContent(this.database, hash),
  });

  constructor(database: Database, evaluator: Evaluator) {
    this.database = database;
    this.evaluator = evaluator;
  }

  /** Running shards stop after their current batch, and report themselves unfinished. */
  drain(): void {
    this.isDraining = true;
  }

  async planStage(campaignId: string, from: number): Promise<Stage | null> {
    const status = await campaignStatus(this.database, campaignId);
    if (!status || !isActive(status)) return null;
    // Only a first stage may start a campaign: a retry has made gaps behind any later one.
    if (status === 'queued' && from > 0) return null;
    await moveCampaign(this.database, campaignId, { from: ['queued'], to: 'running' });
    return this.failingAtLast(campaignId, async () =>
      planShards(
        this.database,
        await this.campaigns.forceFetch(campaignId),
        from,
        await this.window(),
      ),
    );
  }

  async runShard(
    campaignId: string,
    shard: Shard,
    cancellation?: AbortSignal,
  ): Promise<ShardReport> {
    const stop = new AbortController();
    const watch = async (): Promise<void> => {
      if ((await campaignStatus(this.database, campaignId)) !== 'running') stop.abort();
    };
    await watch();
    const timer = setInterval(() => void watch().catch(() => undefined), WATCH_MS);
    this.totals.shardsRunning++;
    try {
      const signal = cancellation ? AbortSignal.any([stop.signal, cancellation]) : stop.signal;
      const isWhole = await this.failingAtLast(
        campaignId,
        () => this.compute(campaignId, shard, signal),
        signal,
      );
      return { state: isWhole ? 'done' : 'unfinished', window: await this.window() };
    } catch (error) {
      if (stop.signal.aborted) return { state: 'halted', window: 0 };
      throw error;
    } finally {
      this.totals.shardsRunning--;
      clearInterval(timer);
    }
  }

  finishCampaign(campaignId: string): Promise<void> {
    return completeIfWhole(this.database, campaignId);
  }

  private async compute(campaignId: string, shard: Shard, signal: AbortSignal): Promise<boolean> {
    signal.throwIfAborted();
    const campaign = await this.campaigns.forceFetch(campaignId);
    const { plan, study } = campaign.grid;
    if (plan.modelVersion !== study.modelVersion) {
      throw new WrongModelError(
        `campaign ${campaignId} needs version ${plan.modelVersion} of ${study.name}, and this worker has ${study.modelVersion}`,
      );
    }
    const yieldAt = performance.now() + TURN_MS;
    return computeShard(
      {
        database: this.database,
        evaluator: this.evaluator,
        campaign,
        signal,
        contentsFor: (tasks) => this.contentsFor(tasks),
        shouldYield: () => this.isDraining || performance.now() > yieldAt,
        onStored: (finished) => this.count(finished),
      },
      shard,
    );
  }

  /** An outage is waited out, however long. An error that persists without one fails the campaign. */
  private async failingAtLast<Result>(
    campaignId: string,
    step: () => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    try {
      const result = await step();
      this.errorsInARow.delete(campaignId);
      return result;
    } catch (error) {
      if (signal?.aborted || error instanceof WrongModelError) throw error;
      await campaignStatus(this.database, campaignId);
      const errors = (this.errorsInARow.get(campaignId) ?? 0) + 1;
      this.errorsInARow.set(campaignId, errors);
      if (errors >= MAX_ERRORS * this.evaluator.threads) {
        this.errorsInARow.delete(campaignId);
        const cause = (error as Error).message.trim().split('\n').at(-1);
        const message = `${cause} (mend that, then run softsweep retry ${campaignId})`;
        await moveCampaign(this.database, campaignId, { from: ['running'], to: 'failed', message });
      }
      throw error;
    }
  }

  /** A little more than the pool can run, so that no thread waits and no long queue forms. */
  private async window(): Promise<number> {
    const workers = (await liveWorkers(this.database)).filter((worker) => !worker.private);
    const threads = workers.reduce((sum, worker) => sum + worker.threads, 0);
    return Math.min(MAX_WINDOW, Math.ceil(1.25 * Math.max(threads, this.evaluator.threads)));
  }

  private async contentsFor(tasks: readonly Task[]): Promise<Contents> {
    const contents = new Map<string, Uint8Array>();
    for (const hash of new Set(tasks.flatMap((task) => task.needs))) {
      contents.set(hash, await this.contents.forceFetch(hash));
    }
    return contents;
  }

  private count(finished: readonly Finished[]): void {
    for (const { outcome, reused } of finished) {
      this.totals[outcome.failed ? 'failed' : reused ? 'reused' : 'computed']++;
    }
  }
}
