/** What a campaign's results say about one metric, worked out in SQL. */
import {
  type Field,
  type Filter,
  type Metric,
  type Point,
  type Row,
  type Value,
} from '@softsweep/studies';
import type { StoredCampaign } from './campaigns.ts';
import type { Database } from './database.ts';
import { Prisma } from './generated/client.ts';
import { readResults, resultScope } from './read-results.ts';
import { axisSql, axisValue, filterSql, heldAt, metricField, numberSql } from './result-sql.ts';

const { sql, join } = Prisma;

export interface FindingsRequest {
  readonly metric: Metric;
  /** As a fraction. */
  readonly tolerance: number;
  readonly fixed: Point;
}

/** The largest value of the study's safety axis up to which every point is within tolerance. */
export interface SafeLimit {
  readonly largest: number | null;
  /** The inputs, such as workloads, that have this limit. */
  readonly inputs: readonly string[];
}

export interface Findings {
  /** Points that have the metric. */
  readonly points: number;
  readonly best: Row | null;
  readonly worst: Row | null;
  /** For each of the study's design answers, the point where it is hardest. */
  readonly answers: readonly { readonly metric: string; readonly row: Row }[];
  /** For an error only. */
  readonly tolerance: {
    readonly within: number;
    readonly optimistic: number;
    readonly pessimistic: number;
    /** The least value of the study's driving metric, and the inputs, at which it is optimistic. */
    readonly optimisticFrom: number | null;
    readonly optimisticInputs: readonly string[];
    readonly safe: readonly SafeLimit[];
    /** Likewise with other axes at these defaults, if the grid has them. */
    readonly safeAtDefaults: readonly SafeLimit[];
    readonly defaults: Point;
  } | null;
  readonly monteCarlo: {
    readonly points: number;
    readonly meanZ: number;
    readonly rmsZ: number;
    readonly largestZ: number;
    readonly agrees: boolean;
  } | null;
}

interface Group {
  readonly place: (Value | null)[];
  readonly points: number;
  readonly optimistic: number;
  readonly pessimistic: number;
  readonly optimisticFrom: number | null;
  readonly atDefaults: number;
  readonly beyondAtDefaults: number;
  readonly simulated: number;
  readonly sumZ: number | null;
  readonly sumSquaredZ: number | null;
  readonly largestZ: number | null;
}

function total(groups: readonly Group[], field: Exclude<keyof Group, 'place'>): number {
  return groups.reduce((sum, group) => sum + (group[field] ?? 0), 0);
}

const inputOf = ({ place }: Group): string => String(axisValue(place, 1) ?? '');

function safeLimits(groups: readonly Group[], isBeyond: (group: Group) => boolean): SafeLimit[] {
  const limits = new Map<string, { largest: number | null; isPassed: boolean }>();
  for (const group of groups
    .filter(({ place }) => typeof place[0] === 'number')
    .sort((one, other) => Number(one.place[0]) - Number(other.place[0]))) {
    const limit = limits.get(inputOf(group)) ?? { largest: null, isPassed: false };
    limit.isPassed ||= isBeyond(group);
    if (!limit.isPassed) limit.largest = Number(group.place[0]);
    limits.set(inputOf(group), limit);
  }
  const distinct = [...new Set([...limits.values()].map(({ largest }) => largest))].sort(
    (one, other) => (one ?? -1) - (other ?? -1),
  );
  return distinct.map((largest) => ({
    largest,
    inputs: [...limits]
      .filter(([, limit]) => limit.largest === largest)
      .map(([name]) => name)
      .sort(),
  }));
}

function monteCarloOf(groups: readonly Group[]): Findings['monteCarlo'] {
  const points = total(groups, 'simulated');
  if (points === 0) return null;
  const meanZ = total(groups, 'sumZ') / points;
  const largestZ = groups.reduce((most, group) => Math.max(most, group.largestZ ?? 0), 0);
  // Standard normal values pass either bound less than once in a thousand campaigns.
  const agrees =
    largestZ < Math.sqrt(2 * Math.log(1000 * points)) &&
    Math.abs(meanZ) < 0.05 + 4 / Math.sqrt(points);
  return {
    points,
    meanZ,
    rmsZ: Math.sqrt(total(groups, 'sumSquaredZ') / points),
    largestZ,
    agrees,
  };
}

/** The stored point with the worst, or else the best, value of a metric. */
export async function extremePoint(
  database: Database,
  id: string,
  metric: Metric,
  filters: readonly Filter[],
  which: 'worst' | 'best',
): Promise<Row | null> {
  const field: Field = { ...metricField(metric.name), absolute: metric.worst === 'magnitude' };
  const ordering = { ...field, descending: (metric.worst === 'smallest') === (which === 'best') };
  const [row] = await readResults(database, await resultScope(database, { id, isLocated: true }), {
    filters,
    ordering,
    limit: 1,
  });
  return row ?? null;
}

export async function findFindings(
  database: Database,
  { id, layout, grid }: StoredCampaign,
  { metric, tolerance, fixed }: FindingsRequest,
): Promise<Findings> {
  const { safeAxis = '', driver = '' } = grid.study.findings ?? {};
  const inputAxis = grid.plan.inputs[0]?.column ?? '';
  const defaults = Object.fromEntries(
    Object.entries(grid.defaults()).filter(
      ([name]) => ![safeAxis, inputAxis].includes(name) && Object.keys(fixed).length === 0,
    ),
  );
  const allOf = (point: Point): Prisma.Sql =>
    join([sql`true`, ...heldAt(point).map((filter) => filterSql(layout, filter))], ' AND ');
  const [value, z] = [
    numberSql(layout, metricField(metric.name)),
    numberSql(layout, metricField('monteCarloZ')),
  ];
  const signed = metric.optimisticWhen === 'negative' ? sql`-${value}` : value;
  const keys = join([...axisSql(layout, safeAxis), ...axisSql(layout, inputAxis)]);
  const isError = metric.unit === 'error';
  const [groups, worst, best] = await Promise.all([
    database.queryGroups<Group>(sql`
      SELECT json_build_array(${keys}) AS place, count(${value})::int AS points,
        count(*) FILTER (WHERE ${signed} > ${tolerance})::int AS optimistic,
        count(*) FILTER (WHERE ${signed} < ${-tolerance})::int AS pessimistic,
        min(${numberSql(layout, metricField(driver))}) FILTER (WHERE ${signed} > ${tolerance}) AS "optimisticFrom",
        count(*) FILTER (WHERE ${allOf(defaults)})::int AS "atDefaults",
        count(*) FILTER (WHERE ${allOf(defaults)} AND abs(${value}) > ${tolerance})::int AS "beyondAtDefaults",
        count(${z})::int AS simulated, sum(${z}) AS "sumZ", sum(${z} * ${z}) AS "sumSquaredZ", max(abs(${z})) AS "largestZ"
      FROM result WHERE campaign_id = ${id} AND NOT failed AND ${allOf(fixed)} GROUP BY ${keys}`),
    extremePoint(database, id, metric, heldAt(fixed), 'worst'),
    isError ? null : extremePoint(database, id, metric, heldAt(fixed), 'best'),
  ]);

  const answers = [];
  for (const answer of grid.study.metrics.filter(({ isAnswer }) => isAnswer)) {
    const row = await extremePoint(database, id, answer, heldAt(fixed), 'worst');
    if (typeof row?.[answer.name] === 'number') answers.push({ metric: answer.name, row });
  }
  const [points, optimistic, pessimistic] = [
    total(groups, 'points'),
    total(groups, 'optimistic'),
    total(groups, 'pessimistic'),
  ];
  const least = groups.reduce(
    (lowest, { optimisticFrom }) => Math.min(lowest, optimisticFrom ?? Infinity),
    Infinity,
  );
  const judged = groups.filter((group) => group.points > 0);
  return {
    points,
    answers,
    best: points > 0 ? best : null,
    worst: points > 0 ? worst : null,
    tolerance: isError
      ? {
          ...{ within: points - optimistic - pessimistic, optimistic, pessimistic, defaults },
          optimisticFrom: least < Infinity ? least : null,
          optimisticInputs: [
            ...new Set(groups.filter((group) => group.optimistic > 0).map(inputOf)),
          ]
            .filter(Boolean)
            .sort(),
          safe: safeLimits(judged, (group) => group.optimistic + group.pessimistic > 0),
          safeAtDefaults:
            Object.keys(defaults).length > 0
              ? safeLimits(
                  judged.filter((group) => group.atDefaults > 0),
                  (group) => group.beyondAtDefaults > 0,
                )
              : [],
        }
      : null,
    monteCarlo: monteCarloOf(groups),
  };
}
