/** The query behind a heatmap. Postgres groups the rows, so a million of them never leave it. */
import { type CellGroup, type Heatmap, type HeatmapLayout, reduceCells } from '@softsweep/analysis';
import { resolveGoal, splitNote } from '@softsweep/engine';
import type { StoredCampaign } from './campaigns.ts';
import type { Database } from './database.ts';
import { Prisma } from './generated/client.ts';
import { goalCountsSql } from './goal-sql.ts';
import { goalOf } from './goals.ts';
import type { Layout } from './layout.ts';
import {
  axisSql,
  axisValue,
  filterSql,
  HAS_DOUBT,
  heldAt,
  metricField,
  numberSql,
  parameterField,
} from './result-sql.ts';

const { sql, join } = Prisma;

/** A slice of at most this many points is fetched by index, and not by scanning the campaign. */
const MAX_SLICE_POINTS = 50_000;

/** The conditions on `result` for the points that a heatmap shows, or for one of several equal parts of them. */
export function sliceSql(
  { id, layout, grid }: StoredCampaign,
  { x, y, panel, fixed, pointIndexes }: HeatmapLayout,
  { part, parts } = { part: 0, parts: 1 },
): Prisma.Sql {
  const share = (count: number): [from: number, to: number] => [
    Math.floor((count * part) / parts),
    Math.floor((count * (part + 1)) / parts),
  ];
  const [from, to] = share(grid.size);
  const indexes = pointIndexes(MAX_SLICE_POINTS);
  const sampled = [x, y, panel].flatMap((axis) =>
    axis && axis.values.length < axis.total
      ? [{ ...parameterField(axis.name), operator: '=' as const, values: axis.values }]
      : [],
  );
  const conditions = indexes
    ? [sql`point_index = ANY (${indexes.slice(...share(indexes.length))}::int[])`]
    : [
        sql`point_index >= ${from} AND point_index < ${to}`,
        ...[...heldAt(fixed), ...sampled].map((filter) => filterSql(layout, filter)),
      ];
  return join([sql`campaign_id = ${id}`, ...conditions], ' AND ');
}

interface CellSource {
  /** A FROM clause whose rows have the columns of a result, packed as in `layout`. */
  readonly from: Prisma.Sql;
  readonly layout: Layout;
  readonly value: Prisma.Sql;
  readonly goalCounts?: Prisma.Sql;
}

/** Totals `value` for each of a heatmap's cells. */
export async function cellGroups(
  database: Database,
  { x, y, panel }: HeatmapLayout,
  { layout, from, value, goalCounts = sql`NULL` }: CellSource,
): Promise<CellGroup[]> {
  const axes = [x, y, panel];
  // An axis that the heatmap lacks gets the empty name, which reads as null in every row.
  const keys = join(axes.flatMap((axis) => axisSql(layout, axis?.name ?? '')));
  const rows = await database.queryGroups<CellGroup>(sql`
    SELECT json_build_array(${keys}) AS place, count(*) FILTER (WHERE NOT failed)::int AS done,
      count(*) FILTER (WHERE failed)::int AS failed, min(${value}) AS least, max(${value}) AS most,
      count(*) FILTER (WHERE ${HAS_DOUBT})::int AS noted, min(note COLLATE "C") FILTER (WHERE ${HAS_DOUBT}) AS note,
      ${goalCounts} AS goal
    FROM ${from} GROUP BY ${keys}`);
  // The query gives two keys for each axis, which become one value. Spreading `row` would be much slower.
  return rows.map(({ place, done, failed, least, most, noted, note, goal }) => ({
    place: axes.map((_, index) => axisValue(place, index)),
    done,
    failed,
    least,
    most,
    noted,
    note: note && splitNote(note).doubts.join('. '),
    goal,
  }));
}

export async function fillHeatmap(
  database: Database,
  campaign: StoredCampaign,
  heatmap: HeatmapLayout,
): Promise<Heatmap> {
  const { layout } = campaign;
  const value = numberSql(layout, metricField(heatmap.metric.name));
  const goal = await goalOf(database, campaign);
  const rules = goal ? resolveGoal(campaign.grid, goal) : undefined;
  const goalCounts = rules && goalCountsSql(campaign, rules);
  // Postgres would do this grouping on one core, so its two halves are asked for at once.
  const halves = [0, 1].map((part) => {
    const from = sql`result WHERE ${sliceSql(campaign, heatmap, { part, parts: 2 })}`;
    return cellGroups(database, heatmap, { layout, from, value, goalCounts });
  });
  return reduceCells(heatmap, (await Promise.all(halves)).flat(), rules);
}
