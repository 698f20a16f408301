/**
 * Sees that every unfinished campaign in Postgres has a workflow. That starts new campaigns, resumes
 * paused ones, and mends a workflow that was terminated or lost with Temporal's data. Every worker
 * does it; the workflow's id keeps them from starting two.
 */
import { campaignsToRun, type Database } from '@softsweep/store';
import type { Client } from '@temporalio/client';
import type { Log } from '../log.ts';
import { repeat } from '../repeat.ts';
import { MODELS } from '../runner.ts';

const POLL_MS = 250;
/** How often a campaign's workflow is looked for again, by the status last seen. */
const RECHECK_MS = { queued: 1000, running: 3000 };
const CALL_MS = 5000;

export function workflowIdOf(campaignId: string): string {
  return `softsweep-campaign-${campaignId}`;
}

export function dispatch(
  database: Database,
  client: Client,
  { taskQueue, signal, log }: { taskQueue: string; signal: AbortSignal; log: Log },
): Promise<void> {
  let checkedAt = new Map<string, number>();

  async function ensureWorkflows(): Promise<void> {
    const campaigns = await campaignsToRun(database, MODELS);
    checkedAt = new Map(
      [...checkedAt].filter(([id]) => campaigns.some((campaign) => campaign.id === id)),
    );
    for (const { id, status } of campaigns) {
      const sinceMs = performance.now() - (checkedAt.get(id) ?? -Infinity);
      if (sinceMs < RECHECK_MS[status === 'queued' ? 'queued' : 'running']) continue;
      await client.withDeadline(Date.now() + CALL_MS, () =>
        client.workflow.start('campaign', {
          taskQueue,
          workflowId: workflowIdOf(id),
          workflowIdConflictPolicy: 'USE_EXISTING',
          args: [id],
        }),
      );
      checkedAt.set(id, performance.now());
    }
  }

  return repeat(ensureWorkflows, { name: 'starting workflows', everyMs: POLL_MS, signal, log });
}
