/** The query behind a comparison, which joins two campaigns on their common points. */
import {
  type Comparison,
  comparisonOf,
  type HeatmapLayout,
  isComparedByRatio,
  type PairedColumn,
  pairGrids,
} from '@softsweep/analysis';
import type { Metric } from '@softsweep/engine';
import type { StoredCampaign } from './campaigns.ts';
import type { Database } from './database.ts';
import { Prisma } from './generated/client.ts';
import { cellGroups, sliceSql } from './heatmap.ts';
import { axisSql, HAS_DOUBT, metricField, numberSql } from './result-sql.ts';

const { sql, raw, join } = Prisma;

/** Replaces each number that has a twin by that twin. */
function alignedSql(number: Prisma.Sql, twins: PairedColumn['twins']): Prisma.Sql {
  if (twins.size === 0) return number;
  const from = [...twins.keys()];
  const to = [...twins.values()];
  return sql`coalesce((${to}::float8[])[array_position(${from}::float8[], ${number})], ${number})`;
}

/** Postgres raises an error where a difference would overflow, and the halves show whether it would. */
const DIFFERENCE = `CASE WHEN least(abs(after), abs(before)) < 1 THEN after - before
  WHEN abs(after / 2 - before / 2) > ${Number.MAX_VALUE / 2} THEN sign(after / 2 - before / 2) * 'Infinity'::float8
  ELSE after - before END`;

/** A ratio is taken through clamped logarithms, because Postgres raises an error where it would overflow. */
function changeSql(metric: Metric): Prisma.Sql {
  const change = isComparedByRatio(metric)
    ? `CASE WHEN after <= 0 THEN -1 WHEN before <= 0 THEN 'Infinity' ELSE exp(least(700, greatest(-700, ln(after) - ln(before)))) - 1 END`
    : DIFFERENCE;
  return raw(
    `CASE WHEN before IS NULL OR after IS NULL THEN NULL WHEN before = after THEN 0 ELSE ${change} END`,
  );
}

/** Null equals nothing in a join, so a missing number becomes NaN and a missing name becomes empty. */
function joinKeysSql(number: Prisma.Sql, label: Prisma.Sql): Prisma.Sql[] {
  return [sql`coalesce(${number}, 'NaN')`, sql`coalesce(${label}, '')`];
}

/** The constant `key` gives the join a column even if no parameter varies. */
function namedKeysSql(keys: readonly Prisma.Sql[]): Prisma.Sql {
  return join([sql`0 AS key`, ...keys.map((key, index) => sql`${key} AS ${raw(`key${index}`)}`)]);
}

export async function compareCampaigns(
  database: Database,
  first: StoredCampaign,
  second: StoredCampaign,
  heatmap: HeatmapLayout,
): Promise<Comparison> {
  const pairing = pairGrids(first.grid, second.grid);
  const firstKeys = pairing.pairedBy.flatMap(({ column }) =>
    joinKeysSql(...axisSql(first.layout, column)),
  );
  const secondKeys = pairing.pairedBy.flatMap(({ column, twins }) => {
    const [number, label] = axisSql(second.layout, column);
    return joinKeysSql(alignedSql(number, twins), label);
  });
  const names = raw(['key', ...firstKeys.map((_, index) => `key${index}`)].join(', '));
  const metric = metricField(heatmap.metric.name);
  const doubt = sql`CASE WHEN ${HAS_DOUBT} THEN note END`;
  const from = sql`
    (SELECT numbers, labels, failed, ${doubt} AS first_note, ${numberSql(first.layout, metric)} AS before, ${namedKeysSql(firstKeys)}
      FROM result WHERE NOT failed AND ${sliceSql(first, heatmap)}) one
    JOIN (SELECT ${numberSql(second.layout, metric)} AS after, ${doubt} AS second_note, ${namedKeysSql(secondKeys)}
      FROM result WHERE NOT failed AND campaign_id = ${second.id}) other USING (${names}),
    LATERAL (SELECT coalesce(first_note, second_note) AS note) either`;
  const changes = await cellGroups(database, heatmap, {
    layout: first.layout,
    from,
    value: changeSql(heatmap.metric),
  });
  return comparisonOf(heatmap, pairing, changes);
}
