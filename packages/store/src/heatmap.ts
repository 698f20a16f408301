/** Fills a heatmap's cells from stored results, reducing each to its worst case in SQL. */
import type { HeatmapLayout, Metric, Role, ShownAxis, Value } from '@softsweep/studies';
import type { StoredCampaign } from './campaigns.ts';
import type { Database } from './database.ts';
import { Prisma } from './generated/client.ts';
import { labelSql, numberSql, oneOfSql } from './result-sql.ts';

const { sql, join } = Prisma;

export interface HeatmapCell extends Record<Role, number> {
  readonly points: number;
  readonly done: number;
  readonly failed: number;
  /** The worst of the points done so far; null if none has this metric. */
  readonly value: number | null;
}

export interface Heatmap extends Omit<HeatmapLayout, 'cells'> {
  readonly cells: readonly HeatmapCell[];
}

interface Group {
  /** A number and a label for each of the three axes. */
  readonly place: readonly (Value | null)[];
  readonly done: number;
  readonly failed: number;
  readonly least: number | null;
  readonly most: number | null;
}

function worstOf({ least, most }: Group, { worst }: Metric): number | null {
  if (least === null || most === null) return null;
  if (worst === 'magnitude') return Math.abs(least) > Math.abs(most) ? least : most;
  return worst === 'smallest' ? least : most;
}

function parameter(column: string): { column: string; group: 'parameters'; absolute: false } {
  return { column, group: 'parameters', absolute: false };
}

export async function fillHeatmap(
  database: Database,
  { id, layout }: StoredCampaign,
  heatmap: HeatmapLayout,
): Promise<Heatmap> {
  const { x, y, panel, metric, fixed } = heatmap;
  const axes = [x, y, panel];
  const conditions = [
    sql`campaign_id = ${id}`,
    ...Object.entries(fixed).map(([column, value]) => oneOfSql(layout, parameter(column), [value])),
    ...axes.flatMap((axis) =>
      axis && axis.values.length < axis.total
        ? [oneOfSql(layout, parameter(axis.name), axis.values)]
        : [],
    ),
  ];
  const keys = axes.flatMap((axis) => [
    numberSql(layout, parameter(axis?.name ?? '')),
    labelSql(layout, axis?.name ?? ''),
  ]);
  const value = numberSql(layout, { column: metric.name, group: 'metrics', absolute: false });
  const groups = await database.query<Group>(sql`
    SELECT json_build_array(${join(keys)}) AS place, count(*) FILTER (WHERE NOT failed)::int AS done,
      count(*) FILTER (WHERE failed)::int AS failed, min(${value}) AS least, max(${value}) AS most
    FROM result WHERE ${join(conditions, ' AND ')} GROUP BY ${join(keys)}`);

  const placeOn = (axis: ShownAxis | null, index: number, { place }: Group): number =>
    axis ? axis.values.indexOf((place[2 * index] ?? place[2 * index + 1])!) : 0;
  const byPlace = new Map(
    groups.map((group) => [axes.map((axis, index) => placeOn(axis, index, group)).join(), group]),
  );
  const cells = heatmap.cells.map((cell) => {
    const group = byPlace.get([cell.x, cell.y, cell.panel].join());
    return {
      ...cell,
      done: group?.done ?? 0,
      failed: group?.failed ?? 0,
      value: group ? worstOf(group, metric) : null,
    };
  });
  return { ...heatmap, cells };
}
