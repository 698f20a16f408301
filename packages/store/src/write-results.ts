/** Storing results, and finding those that need not be computed again. */
import type { Outcome, Study, Task } from '@softsweep/engine';
import type { StoredCampaign } from './campaigns.ts';
import type { Database } from './database.ts';
import { extentOf, LARGE_CAMPAIGN_POINTS } from './extents.ts';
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
 * longer running, so its counts stand still from the moment it is paused. Says whether it stored any.
 */
export async function storeResults(
  database: Database,
  { id, grid, layout }: StoredCampaign,
  finished: readonly Finished[],
): Promise<boolean> {
  if (finished.length === 0) return false;
  const packed = finished.map(({ task, outcome }) => ({
    index: task.index,
    ...packPoint(layout, task.point),
    metrics: packMetrics(layout, outcome.metrics),
  }));
  const extent = grid.size >= LARGE_CAMPAIGN_POINTS ? extentOf(packed) : undefined;
  const rows = finished.map(({ task, outcome, reused }, row) => {
    const { numbers, labels, metrics } = packed[row]!;
    const note = outcome.note?.toWellFormed().replaceAll('\0', '');
    return {
      index: task.index,
      key: task.key,
      numbers: arrayText(numbers),
      labels,
      metrics: arrayText(metrics),
      note,
      failed: outcome.failed,
      reused,
    };
  });
  const { modelVersion } = grid.plan;
  const batches = await database.prisma.$executeRaw`
    WITH live AS (SELECT id FROM campaign WHERE id = ${id} AND status = 'running' FOR SHARE),
    added AS (
      INSERT INTO result (campaign_id, point_index, key, numbers, labels, metrics, note, failed, reused, model_version)
      SELECT live.id, r.index, decode(r.key, 'hex'), r.numbers::float8[], r.labels, r.metrics::float8[], r.note, r.failed, r.reused,
        ${modelVersion}::int
      FROM live, json_to_recordset(${JSON.stringify(rows)}::json)
        AS r(index int, key text, numbers text, labels text[], metrics text, note text, failed bool, reused bool)
      ORDER BY r.index
      ON CONFLICT DO NOTHING
      RETURNING failed, reused
    )
    INSERT INTO batch (campaign_id, done, failed, reused, model_version, from_index, to_index, lows, highs)
    SELECT ${id}, count(*) FILTER (WHERE NOT failed), count(*) FILTER (WHERE failed), count(*) FILTER (WHERE reused),
      ${modelVersion}::int, ${extent?.from ?? null}::int, ${extent?.to ?? null}::int,
      ${extent?.lows ?? null}::text::float8[], ${extent?.highs ?? null}::text::float8[]
    FROM added HAVING count(*) > 0`;
  return batches > 0;
}

/**
 * A stored result for each key that has one. A failure is not reused, and nor is
 * a result that lacks one of the study's metrics.
 */
function reusableSql({ metrics }: Study, keys: readonly string[]): Prisma.Sql {
  const names = metrics.map(({ name }) => name);
  // A row has a value for as many of its campaign's columns as there were when it was stored.
  return Prisma.sql`
    SELECT encode(wanted.key, 'hex') AS key, found.*
    FROM unnest(${keyBytes(keys)}::bytea[]) AS wanted(key), LATERAL (
      SELECT campaign_id AS "campaignId", metrics, note FROM result r
      WHERE key = wanted.key AND NOT failed
        AND (SELECT metric_columns[:cardinality(r.metrics)] @> ${names}::text[] FROM campaign WHERE id = r.campaign_id)
      LIMIT 1) found`;
}

/** What any campaign has computed for these keys, each read by the column names of its own campaign. */
export async function knownOutcomes(
  database: Database,
  study: Study,
  keys: readonly string[],
): Promise<Map<string, Outcome>> {
  const rows = await database.query<{
    key: string;
    campaignId: string;
    metrics: number[];
    note: string | null;
  }>(reusableSql(study, keys));
  const known = new Map<string, Outcome>();
  if (rows.length === 0) return known;
  const sources = await database.prisma.campaign.findMany({
    where: { id: { in: [...new Set(rows.map(({ campaignId }) => campaignId))] } },
    select: { id: true, metricColumns: true },
  });
  const layouts = new Map(sources.map((source) => [source.id, source]));
  for (const { key, campaignId, metrics, note } of rows) {
    // A campaign that was deleted just now has no layout, and its points are computed afresh.
    const layout = layouts.get(campaignId);
    if (layout) known.set(key, { metrics: unpackMetrics(layout, metrics), note, failed: false });
  }
  return known;
}

export async function knownKeys(
  database: Database,
  study: Study,
  keys: readonly string[],
): Promise<Set<string>> {
  const rows = await database.query<{ key: string }>(
    Prisma.sql`SELECT key FROM (${reusableSql(study, keys)}) reusable`,
  );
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
