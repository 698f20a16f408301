/**
 * The progress of long points, by key: any worker, in any campaign, can go on from it. A checkpoint is
 * kept until its result is stored, or until every campaign that saved it is completed or deleted.
 */
import type { Database } from './database.ts';
import { Prisma } from './generated/client.ts';

/** The first of these keys that has a checkpoint. */
export async function firstCheckpointed(
  database: Database,
  keys: readonly string[],
): Promise<string | undefined> {
  const rows = await database.query<{ key: string }>(
    Prisma.sql`SELECT key FROM checkpoint WHERE key = ANY (string_to_array(${keys.join()}, ','))`,
  );
  const saved = new Set(rows.map(({ key }) => key));
  return keys.find((key) => saved.has(key));
}

export async function loadCheckpoint(
  database: Database,
  key: string,
): Promise<readonly number[] | undefined> {
  const row = await database.prisma.checkpoint.findUnique({ where: { key } });
  return row ? (JSON.parse(row.progress) as string[]).map(Number) : undefined;
}

/** A worker may be late, so nothing is saved for a campaign that is already completed or deleted. */
export async function saveCheckpoint(
  database: Database,
  key: string,
  numbers: readonly number[],
  campaignId?: string,
): Promise<void> {
  const progress = JSON.stringify(numbers.map(String));
  await database.prisma.$executeRaw`
    WITH owner AS (SELECT id FROM campaign WHERE id = ${campaignId ?? null} AND status <> 'completed' FOR SHARE)
    INSERT INTO checkpoint (key, progress, campaign_ids)
    SELECT ${key}, ${progress}, ARRAY(SELECT id FROM owner)
    WHERE ${campaignId === undefined} OR EXISTS (SELECT FROM owner)
    ON CONFLICT (key) DO UPDATE SET progress = excluded.progress, saved_at = now(),
      campaign_ids = ARRAY(SELECT DISTINCT unnest(checkpoint.campaign_ids || excluded.campaign_ids))`;
}

export async function dropCheckpoint(database: Database, key: string): Promise<void> {
  await database.prisma.checkpoint.deleteMany({ where: { key } });
}

/** A campaign that was cancelled or has failed can be resumed, so it keeps its checkpoints. */
export async function removeUnusedCheckpoints(
  transaction: Prisma.TransactionClient,
): Promise<void> {
  await transaction.$executeRaw`
    DELETE FROM checkpoint k WHERE NOT EXISTS (
      SELECT FROM campaign WHERE id = ANY (k.campaign_ids) AND status <> 'completed')`;
}
