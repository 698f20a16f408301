/**
 * The campaign workflow. It holds nothing that Postgres lacks, so it can be lost and started again at
 * any time. Running campaigns replay their history through this code: guard changes with `patched`.
 */
import {
  ActivityCancellationType,
  continueAsNew,
  proxyActivities,
  proxyLocalActivities,
  workflowInfo,
} from '@temporalio/workflow';
import type { CampaignSteps, Shard } from '../shard.ts';

/** Temporal suggests continuing as new at 4,096 events. Shards in flight add some more. */
const MAX_HISTORY_EVENTS = 2800;

// Local, so that they never queue behind another campaign's shards.
const { planStage, finishCampaign } = proxyLocalActivities<CampaignSteps>({
  startToCloseTimeout: '1 minute',
  retry: { maximumAttempts: 3 },
});

const { runShard } = proxyActivities<CampaignSteps>({
  startToCloseTimeout: '7 days',
  heartbeatTimeout: '10 seconds',
  cancellationType: ActivityCancellationType.TRY_CANCEL,
  retry: { initialInterval: '1 second', maximumInterval: '5 seconds' },
});

export async function campaign(campaignId: string, from = 0): Promise<void> {
  const stage = await planStage(campaignId, from);
  if (!stage) return;

  const waiting = [...stage.shards];
  const inFlight = new Set<Promise<void>>();
  const pool = { window: stage.window, halted: false };

  function start(shard: Shard): void {
    const running = runShard(campaignId, shard).then(({ state, window }) => {
      inFlight.delete(running);
      pool.window = window;
      if (state === 'halted') pool.halted = true;
      if (state === 'unfinished') waiting.unshift(shard);
    });
    inFlight.add(running);
  }

  do {
    const mayStart = !pool.halted && workflowInfo().historyLength < MAX_HISTORY_EVENTS;
    while (mayStart && waiting.length > 0 && inFlight.size < pool.window) start(waiting.shift()!);
    if (inFlight.size === 0) break;
    await Promise.race(inFlight);
  } while (inFlight.size > 0 || waiting.length > 0);

  if (pool.halted) return;
  const next = waiting.length > 0 ? Math.min(...waiting.map((shard) => shard.from)) : stage.next;
  if (next !== null) await continueAsNew<typeof campaign>(campaignId, next);
  await finishCampaign(campaignId);
}
