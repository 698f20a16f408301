/** A campaign's changes of status. Postgres is the record: workers follow what is written here. */
import { checkId } from './campaigns.ts';
import { removeUnusedCheckpoints } from './checkpoints.ts';
import { type Database, LONG_TRANSACTION } from './database.ts';
import { type CampaignStatus, Prisma } from './generated/client.ts';
import { removeUnusedInputs } from './inputs.ts';
import { CAN_COMPUTE, LIVE_WORKERS } from './workers.ts';

/** Undefined once the campaign has been deleted. */
export async function campaignStatus(
  database: Database,
  id: string,
): Promise<CampaignStatus | undefined> {
  return (
    await database.prisma.campaign.findUnique({
      where: { id: checkId(id) },
      select: { status: true },
    })
  )?.status;
}

/** Changes the status if it is one of `from`, and says whether it did. */
export async function moveCampaign(
  database: Database,
  id: string,
  move: { from: readonly CampaignStatus[]; to: CampaignStatus; message?: string },
): Promise<boolean> {
  const { from, to, message = null } = move;
  const changed = await database.prisma.$executeRaw`
    UPDATE campaign SET status = ${to}::campaign_status, message = ${message},
      started_at = CASE WHEN ${to === 'running'} THEN now() ELSE started_at END,
      advanced_at = CASE WHEN ${to === 'queued'} THEN now() ELSE advanced_at END,
      finished_at = CASE WHEN ${to === 'failed' || to === 'cancelled'} THEN now() END
    WHERE id = ${checkId(id)} AND status::text = ANY (${from})`;
  return changed > 0;
}

/** Marks the campaign completed if, and only if, every point has a row. */
export async function completeIfWhole(database: Database, id: string): Promise<void> {
  const completed = await database.query(Prisma.sql`
    WITH completed AS (
      UPDATE campaign SET status = 'completed', finished_at = now()
      WHERE id = ${id} AND status = 'running' AND points = (SELECT count(*) FROM result WHERE campaign_id = ${id})
      RETURNING id
    ),
    forgotten AS (DELETE FROM attempt WHERE campaign_id IN (SELECT id FROM completed))
    SELECT FROM completed`);
  // A statement of its own sees a checkpoint whose saving the first one had to wait for.
  if (completed.length > 0) await removeUnusedCheckpoints(database.prisma);
}

/** Forgets the failed points and any deaths, and queues the campaign unless it is paused. Gives their number. */
export function requeueFailedPoints(database: Database, id: string): Promise<number> {
  return database.prisma.$transaction(async (transaction) => {
    // Writers share this row's lock, so no batch lands between the next two statements.
    await transaction.$executeRaw`SELECT FROM campaign WHERE id = ${id} FOR UPDATE`;
    const { count } = await transaction.result.deleteMany({
      where: { campaignId: id, failed: true },
    });
    await transaction.batch.updateMany({
      where: { campaignId: id, failed: { gt: 0 } },
      data: { failed: 0 },
    });
    await transaction.attempt.deleteMany({ where: { campaignId: id } });
    const from = count > 0 ? ['completed', 'failed', 'cancelled'] : ['failed'];
    await transaction.$executeRaw`
      UPDATE campaign SET status = 'queued', message = NULL, finished_at = NULL, advanced_at = now()
      WHERE id = ${id} AND status::text = ANY (${from})`;
    return count;
  }, LONG_TRANSACTION);
}

/** Other campaigns hold their own copies of any results that they reused. */
export function removeCampaign(database: Database, id: string): Promise<boolean> {
  return database.prisma.$transaction(async (transaction) => {
    const { count } = await transaction.campaign.deleteMany({ where: { id: checkId(id) } });
    await removeUnusedInputs(transaction);
    await removeUnusedCheckpoints(transaction);
    return count > 0;
  }, LONG_TRANSACTION);
}

/** Unfinished campaigns that a worker with these models should see to, oldest first. */
export async function campaignsToRun(
  database: Database,
  models: readonly string[],
): Promise<{ id: string; status: CampaignStatus; study: string; launchedVersion: number }[]> {
  return database.query(Prisma.sql`
    SELECT id, status, study, model_version AS "launchedVersion"
    FROM campaign c, (SELECT ${models}::text[] AS models) w
    WHERE status IN ('queued', 'running') AND ${CAN_COMPUTE}
      AND NOT EXISTS (SELECT FROM ${LIVE_WORKERS} own WHERE own.id = c.local_worker_id)
    ORDER BY created_at`);
}

/** Notes progress that stores no result, such as a checkpoint. Writers share the row, so it is noted seldom. */
export async function noteAdvance(database: Database, id: string): Promise<void> {
  await database.prisma.$executeRaw`
    UPDATE campaign SET advanced_at = now()
    WHERE id = ${id} AND (advanced_at IS NULL OR advanced_at < now() - interval '5 seconds')`;
}

/** Whether any worker has stored a result or a checkpoint within the last so many seconds. */
export async function hasAdvanced(
  database: Database,
  id: string,
  seconds: number,
): Promise<boolean> {
  const rows = await database.query(Prisma.sql`
    SELECT FROM campaign c WHERE id = ${id} AND now() - make_interval(secs => ${seconds}) <
      greatest(advanced_at, (SELECT max(stored_at) FROM batch WHERE campaign_id = c.id))`);
  return rows.length > 0;
}
