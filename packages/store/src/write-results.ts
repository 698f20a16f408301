/** Storing results, and finding those that need not be computed again. */
import type { Outcome, Task } from '@softsweep/studies';
import type { StoredCampaign } from './campaigns.ts';
import type { Database } from './database.ts';
import { Prisma } from './generated/client.ts';
import { packMetrics, packPoint, unpackMetrics } from './layout.ts';

export interface Finished {
  readonly task: Task;
  readonly outcome: Outcome;
  readonly reused: boolean;
}

function keyBytes(keys: readonly string[]): Buffer[] {
  return keys.map((key) => Buffer.from(key, 'hex'));
}

function arrayText(numbers: readonly number[]): string {
  return `{${numbers.join(',')}}`;
}

/**
 * Idempotent: a point that is stored already stays as it is. Stores nothing once the campaign is no
 * longer running, so its counts stand still from the moment it is paused.
 */
export async function storeResults(
  database: Database,
  { id, layout }: StoredCampaign,
  finished: readonly Finished[],
): Promise<void> {
  if (finished.length === 0) return;
  const rows = finished.map(({ task, outcome, reused }) => {
    const { numbers, labels } = packPoint(layout, task.point);
    const metrics = arrayText(packMetrics(layout, outcome.metrics));
    const note = outcome.note?.toWellFormed().replaceAll('\0', '');
    return {
      index: task.index,
      key: task.key,
      numbers: arrayText(numbers),
      labels,
      metrics,
      note,
      failed: outcome.failed,
      reused,
    };
  });
  await database.prisma.$executeRaw`
    WITH live AS (SELECT id FROM campaign WHERE id = ${id} AND status = 'running' FOR SHARE),
    added AS (
      INSERT INTO result (campaign_id, point_index, key, numbers, labels, metrics, note, failed, reused)
      SELECT live.id, r.index, decode(r.key, 'hex'), r.numbers::float8[], r.labels, r.metrics::float8[], r.note, r.failed, r.reused
      FROM live, json_to_recordset(${JSON.stringify(rows)}::json)
        AS r(index int, key text, numbers text, labels text[], metrics text, note text, failed bool, reused bool)
      ORDER BY r.index
      ON CONFLICT DO NOTHING
      RETURNING failed, reused
    )
    INSERT INTO batch (campaign_id, done, failed, reused)
    SELECT ${id}, count(*) FILTER (WHERE NOT failed), count(*) FILTER (WHERE failed), count(*) FILTER (WHERE reused)
    FROM added HAVING count(*) > 0`;
}

/** What any campaign has computed for these keys. Failures are not reused. */
export async function knownOutcomes(
  database: Database,
  { layout }: StoredCampaign,
  keys: readonly string[],
): Promise<Map<string, Outcome>> {
  const rows = await database.query<{
    key: string;
    metrics: number[];
    note: string | null;
  }>(Prisma.sql`
    SELECT encode(wanted.key, 'hex') AS key, found.metrics, found.note
    FROM unnest(${keyBytes(keys)}::bytea[]) AS wanted(key),
      LATERAL (SELECT metrics, note FROM result WHERE key = wanted.key AND NOT failed LIMIT 1) found`);
  return new Map(
    rows.map(({ key, metrics, note }) => [
      key,
      { metrics: unpackMetrics(layout, metrics), note, failed: false },
    ]),
  );
}

export async function knownKeys(database: Database, keys: readonly string[]): Promise<Set<string>> {
  const rows = await database.query<{ key: string }>(Prisma.sql`
    SELECT encode(wanted.key, 'hex') AS key
    FROM unnest(${keyBytes(keys)}::bytea[]) AS wanted(key),
      LATERAL (SELECT FROM result WHERE key = wanted.key AND NOT failed LIMIT 1) found`);
  return new Set(rows.map(({ key }) => key));
}

/** The points from `from` up to `to` that have no row yet, as ranges [from, to). */
export async function missingRanges(
  database: Database,
  campaignId: string,
  from: number,
  to: number,
): Promise<{ from: number; to: number }[]> {
  return database.query(Prisma.sql`
    SELECT "from", "to" FROM (
      SELECT lag(point_index, 1, ${from}::int - 1) OVER (ORDER BY point_index) + 1 AS "from", point_index AS "to"
      FROM (
        SELECT point_index FROM result
        WHERE campaign_id = ${campaignId} AND point_index >= ${from} AND point_index < ${to}
        UNION ALL SELECT ${to}::int
      ) stored
    ) gaps WHERE "from" < "to" ORDER BY "from"`);
}
