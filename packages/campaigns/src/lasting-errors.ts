/**
 * An outage is waited out, however long, and so is a worker's own fault, since another worker may come.
 * Any other error that stops a campaign for long fails it.
 */
import { EventEmitter } from 'node:events';
import { WorkerFault, WrongModelError } from '@softsweep/engine';
import {
  type Database,
  describeError,
  hasAdvanced,
  isOutage,
  moveCampaign,
} from '@softsweep/store';
import type { Problems } from './problems.ts';

/** An error lasts once it has come this often and for this long, with no progress by any worker. */
const LASTING = { errors: 3, seconds: 12 };
/** Errors further apart than this have nothing to do with each other. */
const GAP_MS = 60_000;

interface Streak {
  readonly errors: number;
  readonly firstAt: number;
  readonly lastAt: number;
}

interface FaultEvents {
  /** Each time that the worker hands work back. */
  fault: [campaignId: string, fault: WorkerFault];
  /** When it has done so for long, and no other worker has advanced the campaign. */
  lasting: [campaignId: string, fault: WorkerFault];
}

export class LastingErrors {
  readonly ownFaults = new EventEmitter<FaultEvents>();
  private readonly database: Database;
  private readonly problems: Problems;
  private readonly streaks = new Map<string, Streak>();

  constructor(database: Database, problems: Problems) {
    this.database = database;
    this.problems = problems;
  }

  /** Runs a step of a campaign, and takes note of any error before it passes it on. */
  async watching<Result>(
    campaignId: string,
    step: () => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    try {
      const result = await step();
      this.problems.clear(campaignId);
      return result;
    } catch (error) {
      if (signal?.aborted || error instanceof WrongModelError) throw error;
      const isOwn = error instanceof WorkerFault;
      if (isOwn) this.ownFaults.emit('fault', campaignId, error);
      this.problems.raise(
        campaignId,
        isOwn
          ? `${error.message}; mend that, or start another worker`
          : `campaign ${campaignId} meets an error: ${describeError(error)}`,
      );
      if (isOutage(error)) this.streaks.delete(campaignId);
      // A connection that just closed has no code, and shows itself as an outage by failing this too.
      else await this.count(campaignId, error).catch(() => this.streaks.delete(campaignId));
      throw error;
    }
  }

  private async count(campaignId: string, error: unknown): Promise<void> {
    if (await hasAdvanced(this.database, campaignId, LASTING.seconds)) {
      this.streaks.delete(campaignId);
      return;
    }
    const now = performance.now();
    const earlier = this.streaks.get(campaignId);
    const { errors, firstAt } =
      earlier && now - earlier.lastAt < GAP_MS ? earlier : { errors: 0, firstAt: now };
    this.streaks.set(campaignId, { errors: errors + 1, firstAt, lastAt: now });
    if (errors + 1 < LASTING.errors || now - firstAt < 1000 * LASTING.seconds) return;

    if (error instanceof WorkerFault) {
      this.ownFaults.emit('lasting', campaignId, error);
      return;
    }
    const message = `${describeError(error)} (mend that, then run softsweep retry ${campaignId})`;
    await moveCampaign(this.database, campaignId, { from: ['running'], to: 'failed', message });
    this.streaks.delete(campaignId);
    this.problems.clear(campaignId);
  }
}
