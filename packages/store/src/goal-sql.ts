/** A goal's conditions as SQL over `result`. */
import {
  type Condition,
  correctionsSince,
  type GoalRules,
  harmlessOpenings,
  harmlessPattern,
} from '@softsweep/engine';
import type { StoredCampaign } from './campaigns.ts';
import { Prisma } from './generated/client.ts';
import type { Layout } from './layout.ts';
import { filterSql, HAS_DOUBT } from './result-sql.ts';

const { sql, join } = Prisma;

/** The model's corrections, since a campaign's launch, to the metrics that a goal limits. One that names no metric touches all. */
export function correctionsFor(
  { grid, launchedVersion }: StoredCampaign,
  { limits }: GoalRules,
): ReturnType<typeof correctionsSince> {
  return correctionsSince(grid.study, launchedVersion).filter(
    ({ metrics }) =>
      metrics.length === 0 || limits.some(({ column }) => metrics.includes(column.name)),
  );
}

/** True of a row whose note casts doubt on what the goal judges. */
export function notedSql({ grid }: StoredCampaign, rules: GoalRules): Prisma.Sql {
  const openings = harmlessOpenings(grid.study, rules);
  if (openings.length === 0) return HAS_DOUBT;
  return sql`(${HAS_DOUBT} AND note !~ ${harmlessPattern(openings)})`;
}

/** True of such a row, and of one whose limited metrics a later model corrected. */
export function doubtSql(campaign: StoredCampaign, rules: GoalRules): Prisma.Sql {
  const noted = notedSql(campaign, rules);
  const versions = correctionsFor(campaign, rules).map(({ version }) => version);
  if (versions.length === 0) return noted;
  const version = sql`coalesce(model_version, ${campaign.launchedVersion}::int)`;
  return sql`(${noted} OR ${version} < ${Math.max(...versions)}::int)`;
}

/** The place of the first of the goal's omissions that a row has, or −1. */
export function omissionSql({ layout }: StoredCampaign, { omissions }: GoalRules): Prisma.Sql {
  const cases = omissions.map(({ filters, note }, place) => {
    const tests = filters.map((filter) => filterSql(layout, filter));
    if (note !== undefined) tests.push(sql`strpos(note, ${note}) > 0`);
    return sql`WHEN ${join(tests, ' AND ')} THEN ${place}::int`;
  });
  return cases.length > 0 ? sql`CASE ${join(cases, ' ')} ELSE -1 END` : sql`-1`;
}

/** It is null where a metric has no value. */
function conditionSql(layout: Layout, { filter }: Condition): Prisma.Sql {
  const test = filterSql(layout, filter);
  if (filter.group === 'metrics') {
    const hasValue = filterSql(layout, { ...filter, operator: '>=', values: [-Infinity] });
    return filter.operator === '!=' ? sql`CASE WHEN ${hasValue} THEN ${test} END` : test;
  }
  return sql`(${test}) IS TRUE`;
}

/** An aggregate that gives `GoalCounts`. */
export function goalCountsSql(campaign: StoredCampaign, rules: GoalRules): Prisma.Sql {
  const allOf = (conditions: readonly Condition[]): Prisma.Sql =>
    sql`(${join([sql`true`, ...conditions.map((one) => conditionSql(campaign.layout, one))], ' AND ')})`;
  const counts = allOf(rules.scope);
  const passes = allOf([...rules.limits, ...rules.requirements]);
  const meets = sql`${counts} AND NOT failed AND ${passes} AND ${omissionSql(campaign, rules)} < 0`;
  return sql`json_build_object(
    'counted', count(*) FILTER (WHERE ${counts}),
    'meeting', count(*) FILTER (WHERE ${meets}),
    'missing', count(*) FILTER (WHERE ${counts} AND NOT ${passes}),
    'doubted', count(*) FILTER (WHERE ${doubtSql(campaign, rules)} AND ${meets}))`;
}
