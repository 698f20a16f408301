/** Counts one part of a campaign's results for its findings, with as little work for each row as will do. */
import {
  type FindingsGroup,
  type FindingsPlan,
  Subspace,
  tabulate,
  type ZSums,
} from '@softsweep/analysis';
import {
  dimensionsUnder,
  type Field,
  type Metric,
  type Point,
  type Witness,
} from '@softsweep/engine';
import type { StoredCampaign } from './campaigns.ts';
import type { Database } from './database.ts';
import { Prisma } from './generated/client.ts';
import {
  filterSql,
  HAS_DOUBT,
  heldAt,
  metricField,
  numberSql,
  parameterField,
} from './result-sql.ts';

const { sql, raw, join } = Prisma;

const SIDES = { below: 0, within: 1, above: 2, noValue: 3 };

export interface PartCounts {
  readonly range: Prisma.Sql;
  readonly groups: readonly FindingsGroup[];
  readonly zSums: readonly ZSums[];
  /** The ends of each metric that was asked for, by its name. They are NaN if no point has it. */
  readonly spans: ReadonlyMap<string, { least: number; most: number }>;
}

interface GroupRow {
  /**
   * 8 × the number of a combination of the safe axis and the input's axis, + 2 × the side of the
   * tolerance, + 1 at the defaults. Postgres groups by one whole number far faster than by several values.
   */
  readonly key: number;
  readonly count: number;
  readonly noted: number;
  readonly driver: number | null;
  readonly hasZ: boolean;
  /** The least and the most of each metric in turn. */
  readonly ends: readonly (number | null)[];
}

/** What is compared in seeking a metric's worst or best point. */
export function extremeField({ name, worst }: Metric): Field {
  return { ...metricField(name), absolute: worst === 'magnitude' };
}

function heldSql({ layout }: StoredCampaign, point: Point): Prisma.Sql {
  return join([sql`true`, ...heldAt(point).map((filter) => filterSql(layout, filter))], ' AND ');
}

function rowsSql(campaign: StoredCampaign, range: Prisma.Sql, fixed: Point): Prisma.Sql {
  return sql`result WHERE campaign_id = ${campaign.id} AND ${range} AND NOT failed AND ${heldSql(campaign, fixed)}`;
}

/** `Subspace.numberOf` in SQL. */
function numberOfSql({ sizes, strides }: Subspace): Prisma.Sql {
  const digits = sizes.reduce(
    (higher, size, place) => `(${higher}) * ${size} + point_index / ${strides[place]} % ${size}`,
    '0',
  );
  return raw(`(${digits})::int`);
}

/** As `heldSql`, for parameters. A point's index is quicker to test than its values. */
function heldByIndexSql({ grid }: StoredCampaign, point: Point): Prisma.Sql {
  const tests = Object.entries(point).map(([column, value]) => {
    const dimensions = dimensionsUnder(grid, column);
    const { values } = dimensions.flat().find((axis) => axis.column === column)!;
    const steps = values.flatMap((known, step) => (known === value ? [step] : []));
    return sql`${numberOfSql(new Subspace(grid.plan, dimensions))} IN (${raw(steps.join())})`;
  });
  return join([sql`true`, ...tests], ' AND ');
}

/** The next number above one of zero or more. */
function justAbove(value: number): number {
  const bits = new BigInt64Array(Float64Array.of(Math.abs(value)).buffer);
  bits[0]!++;
  return new Float64Array(bits.buffer)[0]!;
}

function zSumsSql(
  { layout, launchedVersion }: StoredCampaign,
  witness: Witness,
  rows: Prisma.Sql,
): Prisma.Sql {
  // Postgres raises an error where a sum or a square would leave the range of a double.
  const size = sql`CASE WHEN abs(z) < 1e-140 THEN 0 WHEN abs(z) = 'Infinity' THEN abs(z) ELSE least(abs(z), 1e140) END`;
  return sql`
    SELECT count(*)::int AS simulated, sum(sign(z) * ${size}) AS "sumZ", sum(${size} * ${size}) AS "sumSquaredZ", max(abs(z)) AS "largestZ",
      min(trials) AS "fewestTrials", min(coalesce(model_version, ${launchedVersion}::int)) AS "oldestVersion"
    FROM (
      SELECT ${numberSql(layout, metricField(witness.z))} AS z, model_version,
        ${numberSql(layout, parameterField(witness.trials ?? ''))} AS trials
      FROM ${rows} OFFSET 0
    ) simulated WHERE z IS NOT NULL`;
}

/** Gives a function that counts one part. A column whose name is empty reads as null. */
export function countPart(
  database: Database,
  campaign: StoredCampaign,
  plan: FindingsPlan,
  spanned: readonly Metric[],
): (range: Prisma.Sql) => Promise<PartCounts> {
  const { layout, grid } = campaign;
  const { metric, tolerance, fixed, isError, witness } = plan;
  const [safeAxis, inputAxis] = isError ? [plan.safeAxis, plan.inputAxis] : ['', ''];
  const places = new Subspace(grid.plan, [
    ...new Set([safeAxis, inputAxis].flatMap((axis) => dimensionsUnder(grid, axis))),
  ]);
  const safeValueAt = tabulate(grid, safeAxis, (value) =>
    typeof value === 'number' ? value : null,
  );
  const inputAt = tabulate(grid, inputAxis, (value) => String(value ?? ''));
  const number = (name: string): Prisma.Sql => numberSql(layout, metricField(name));
  const ends = spanned.map((one) => {
    const value = numberSql(layout, extremeField(one));
    // An error's best point is not reported.
    const isWorstOnly = isError && one.worst === 'magnitude' && !one.isAnswer;
    return sql`${isWorstOnly ? sql`NULL` : sql`min(${value})`}, max(${value})`;
  });
  const sideSql = sql`width_bucket(${number(metric.name)}, ${[-tolerance, justAbove(tolerance)]}::float8[])`;
  const columns = sql`8 * ${numberOfSql(places)} + 2 * coalesce(${sideSql}, ${SIDES.noValue}::int)
      + (${heldByIndexSql(campaign, isError ? plan.defaults : {})})::int AS key,
    count(*)::int AS count, count(*) FILTER (WHERE ${HAS_DOUBT})::int AS noted,
    min(${number(isError ? plan.driver : '')}) AS driver, count(${number(witness?.z ?? '')}) > 0 AS "hasZ",
    ARRAY[${join(ends)}] AS ends`;
  const [optimisticSide, pessimisticSide] =
    metric.optimisticWhen === 'negative' ? [SIDES.below, SIDES.above] : [SIDES.above, SIDES.below];

  function groupOf({ key, count, noted, driver }: GroupRow): FindingsGroup {
    const point = places.firstPointOf(key >> 3);
    const [side, isAtDefaults] = [(key >> 1) & 3, (key & 1) === 1];
    const isBeyond = side === SIDES.below || side === SIDES.above;
    return {
      safeValue: safeValueAt(point),
      input: inputAt(point),
      points: side === SIDES.noValue ? 0 : count,
      noted,
      optimistic: side === optimisticSide ? count : 0,
      pessimistic: side === pessimisticSide ? count : 0,
      optimisticFrom: side === optimisticSide ? driver : null,
      atDefaults: isAtDefaults ? count : 0,
      beyondAtDefaults: isAtDefaults && isBeyond ? count : 0,
    };
  }

  return async (range) => {
    const from = rowsSql(campaign, range, fixed);
    const rows = await database.queryGroups<GroupRow>(
      sql`SELECT ${columns} FROM ${from} GROUP BY 1`,
    );
    const endOf = (place: number, pick: typeof Math.min): number => {
      const found = rows.flatMap((row) => row.ends[place] ?? []);
      return found.length > 0 ? found.reduce((one, other) => pick(one, other)) : NaN;
    };
    const isSimulated = witness && rows.some(({ hasZ }) => hasZ);
    return {
      range,
      groups: rows.map(groupOf),
      zSums: isSimulated ? await database.query<ZSums>(zSumsSql(campaign, witness, from)) : [],
      spans: new Map(
        spanned.map(({ name }, place) => [
          name,
          { least: endOf(2 * place, Math.min), most: endOf(2 * place + 1, Math.max) },
        ]),
      ),
    };
  };
}

/** The index of the first point in a part that has this value, as a list of one. */
export async function pointWith(
  database: Database,
  campaign: StoredCampaign,
  {
    range,
    fixed,
    metric,
    value,
  }: { range: Prisma.Sql; fixed: Point; metric: Metric; value: number },
): Promise<number[]> {
  const rows = await database.query<{ index: number }>(sql`
    SELECT point_index AS index FROM ${rowsSql(campaign, range, fixed)}
      AND ${numberSql(campaign.layout, extremeField(metric))} = ${value}::float8
    ORDER BY point_index LIMIT 1`);
  return rows.map(({ index }) => index);
}
