/** The steps of a campaign, as one worker carries them out, with or without Temporal. */
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Contents,
  missingStudy,
  type Outcome,
  type Task,
  WorkerFault,
} from '@softsweep/engine';
import type { Evaluator } from '@softsweep/engine/pool';
import {
  addTiming,
  adoptCampaign,
  campaignStatus,
  completeIfWhole,
  type Database,
  type Finished,
  isActive,
  loadContent,
  missingRanges,
  moveCampaign,
  newId,
  type StoredCampaign,
  threadsFor,
} from '@softsweep/store';
import { LRUCache } from 'lru-cache';
import { Attempts } from './attempts.ts';
import { computeShard } from './compute-shard.ts';
import { paceOf } from './cost.ts';
import { LastingErrors } from './lasting-errors.ts';
import { divideRest, planShards } from './plan-shards.ts';
import { Problems } from './problems.ts';
import type { CampaignSteps, Shard, ShardReport, Stage } from './shard.ts';
import { Slots } from './slots.ts';

const WATCH_MS = 1000;
/** A worker keeps a shard that it cannot compute this long, or it would take them all from those that can. */
const HAND_BACK_MS = 2000;
/** Temporal advises at most 500 pending activities for a workflow. */
const MAX_WINDOW = 400;

export class Runner implements CampaignSteps {
  readonly workerId = newId();
  readonly database: Database;
  readonly evaluator: Evaluator;
  /** What this worker can compute, each as `study@modelVersion`. */
  readonly models: readonly string[];
  readonly attempts: Attempts;
  readonly problems = new Problems();
  readonly errors: LastingErrors;
  readonly totals = { computed: 0, reused: 0, failed: 0, shardsRunning: 0 };
  private isDraining = false;
  private readonly slots: Slots;
  private readonly campaigns = new LRUCache<string, StoredCampaign>({
    max: 16,
    ignoreFetchAbort: true,
    fetchMethod: (id) => adoptCampaign(this.database, id),
  });
  private readonly contents = new LRUCache<string, Uint8Array>({
    maxSize: 512 * 2 ** 20,
    sizeCalculation: (bytes) => bytes.length + 1,
    ignoreFetchAbort: true,
    fetchMethod: (hash) => loadContent(this.database, hash),
  });
  private readonly unstored = new LRUCache<string, Outcome>({ max: 1000 });

  constructor(database: Database, evaluator: Evaluator) {
    this.database = database;
    this.evaluator = evaluator;
    this.models = evaluator.catalogue.studies.map((study) => `${study.name}@${study.modelVersion}`);
    this.attempts = new Attempts(database, this.workerId);
    this.errors = new LastingErrors(database, this.problems);
    this.slots = new Slots(evaluator.threads);
  }

  /** Running shards stop after their current batch, and report themselves unfinished. */
  drain(): void {
    this.isDraining = true;
  }

  /** Any campaign can be loaded, whether or not this worker has its study. */
  load(campaignId: string): Promise<StoredCampaign> {
    return this.campaigns.forceFetch(campaignId);
  }

  planStage(campaignId: string, from: number): Promise<Stage | null> {
    return this.errors.watching(campaignId, async () => {
      const status = await campaignStatus(this.database, campaignId);
      if (!status || !isActive(status)) return null;
      // Only a first stage may start a campaign: a retry has made gaps behind any later one.
      if (status === 'queued' && from > 0) return null;
      await moveCampaign(this.database, campaignId, { from: ['queued'], to: 'running' });
      const campaign = await this.loadOwn(campaignId);
      return planShards(this.database, campaign, from, await this.window(campaign));
    });
  }

  async runShard(
    campaignId: string,
    shard: Shard,
    cancellation?: AbortSignal,
  ): Promise<ShardReport> {
    const stop = new AbortController();
    const signal = cancellation ? AbortSignal.any([stop.signal, cancellation]) : stop.signal;
    const watch = async (): Promise<void> => {
      if ((await campaignStatus(this.database, campaignId)) !== 'running') stop.abort();
    };
    const step = async (): Promise<ShardReport> => {
      await watch();
      signal.throwIfAborted();
      const campaign = await this.loadOwn(campaignId);
      const report = await this.slots.holding(() => this.compute(campaign, shard, signal));
      return report ?? { state: 'unfinished', window: await this.window(campaign) };
    };
    const timer = setInterval(() => void watch().catch(() => undefined), WATCH_MS);
    this.totals.shardsRunning++;
    try {
      return await this.errors.watching(campaignId, step, signal);
    } catch (error) {
      if (stop.signal.aborted) return { state: 'halted', window: 0 };
      if (!(error instanceof WorkerFault)) throw error;
      await sleep(HAND_BACK_MS, undefined, { signal }).catch(() => undefined);
      return { state: 'unfinished', window: await this.window(await this.load(campaignId)) };
    } finally {
      this.totals.shardsRunning--;
      clearInterval(timer);
    }
  }

  finishCampaign(campaignId: string): Promise<void> {
    return this.errors.watching(campaignId, () => completeIfWhole(this.database, campaignId));
  }

  /** Throws a WrongModelError unless this worker can compute the campaign. */
  private async loadOwn(campaignId: string): Promise<StoredCampaign> {
    const campaign = await this.load(campaignId);
    const { plan, study } = campaign.grid;
    if (study.isAbsent || plan.modelVersion > study.modelVersion)
      throw missingStudy(study.name, plan.modelVersion);
    return campaign;
  }

  private async compute(
    campaign: StoredCampaign,
    shard: Shard,
    signal: AbortSignal,
  ): Promise<ShardReport> {
    signal.throwIfAborted();
    const { database } = this;
    const turn = { stored: 0, expected: 0, measured: 0 };
    const isWhole = await computeShard(
      {
        database,
        evaluator: this.evaluator,
        attempts: this.attempts,
        campaign,
        signal,
        unstored: this.unstored,
        contentsFor: (tasks) => this.contentsFor(tasks),
        isDraining: () => this.isDraining,
        onStored: (finished) => {
          turn.stored += finished.length;
          this.count(finished);
        },
        onTimed: ({ expected, measured }) => {
          turn.expected += expected;
          turn.measured += measured;
        },
      },
      shard,
    );
    const totals = turn.measured > 0 ? await addTiming(database, campaign.id, turn) : undefined;
    const pace = totals && paceOf(campaign.grid.study, totals);
    const window = await this.window(campaign);
    if (isWhole) return { state: 'done', window, pace };
    const missing = await missingRanges(database, campaign.id, shard.from, shard.to);
    return { state: 'unfinished', window, pace, rest: divideRest(missing, turn.stored, window) };
  }

  /** A little more than the able workers can run, so that no thread waits and no long queue forms. */
  private async window({ grid, launchedVersion }: StoredCampaign): Promise<number> {
    const threads = await threadsFor(this.database, grid.study.name, launchedVersion);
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
