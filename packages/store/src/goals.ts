/** A campaign's goal, which can be changed at any time, and its verdict. */
import { GoalTally, judge, type Judgement, type Verdict, verdictOf } from '@softsweep/analysis';
import { type Goal, type GoalRules, resolveGoal, textWithGoal } from '@softsweep/engine';
import { checkId, noSuchCampaign, type StoredCampaign } from './campaigns.ts';
import type { Database } from './database.ts';
import { Prisma } from './generated/client.ts';
import { correctionsFor, doubtSql, notedSql, omissionSql } from './goal-sql.ts';
import { scanMetrics } from './scan-metrics.ts';

/** The goal that has replaced the launch's, as JSON: `null` if it was removed, and empty if it is unchanged. */
export async function goalRevision(database: Database, id: string): Promise<string> {
  const row = await database.prisma.campaign.findUnique({
    where: { id: checkId(id) },
    select: { goal: true },
  });
  if (!row) throw noSuchCampaign(id);
  return row.goal ?? '';
}

export async function goalOf(
  database: Database,
  { id, grid }: StoredCampaign,
): Promise<Goal | null> {
  const revision = await goalRevision(database, id);
  return revision ? (JSON.parse(revision) as Goal | null) : (grid.plan.goal ?? null);
}

/** Null removes the goal. One that does not fit the campaign is refused, and the old one stays. */
export async function saveGoal(
  database: Database,
  { id, grid }: StoredCampaign,
  goal: Goal | null,
): Promise<void> {
  if (goal) resolveGoal(grid, goal);
  const { count } = await database.prisma.campaign.updateMany({
    where: { id },
    data: { goal: JSON.stringify(goal) },
  });
  if (count === 0) throw noSuchCampaign(id);
}

/** The campaign's spec, with the goal that it has now. */
export async function specWithGoal(
  database: Database,
  { id, spec }: Pick<StoredCampaign, 'id' | 'spec'>,
): Promise<string> {
  const revision = await goalRevision(database, id);
  return revision ? textWithGoal(spec, JSON.parse(revision) as Goal | null) : spec;
}

async function doubtAt(
  database: Database,
  campaign: StoredCampaign,
  rules: GoalRules,
  point: number,
): Promise<string> {
  const [row] = await database.query<{ note: string }>(
    Prisma.sql`SELECT note FROM result WHERE campaign_id = ${campaign.id} AND point_index = ${point} AND ${notedSql(campaign, rules)}`,
  );
  if (row) return row.note;
  const summaries = correctionsFor(campaign, rules).map(({ summary }) => summary);
  return `it comes from an earlier version of the model. ${summaries.join(' ')} To correct it, launch the original spec again`;
}

export async function judgeCampaign(
  database: Database,
  campaign: StoredCampaign,
  goal: Goal,
): Promise<Judgement> {
  const rules = resolveGoal(campaign.grid, goal);
  const tally = new GoalTally(campaign.grid, rules);
  const wanted = {
    metrics: tally.metrics,
    doubt: doubtSql(campaign, rules),
    omission: omissionSql(campaign, rules),
  };
  await scanMetrics(database, campaign, wanted, (point, flags, values, omission) =>
    tally.add(point, flags, values, omission),
  );
  return judge(tally);
}

/** The verdict on the results so far, under the campaign's own goal unless another is `tried`. It is null with no goal. */
export async function findVerdict(
  database: Database,
  campaign: StoredCampaign,
  tried?: Goal | null,
): Promise<Verdict | null> {
  const goal = tried === undefined ? await goalOf(database, campaign) : tried;
  if (!goal) return null;
  const judgement = await judgeCampaign(database, campaign, goal);
  const { doubt, tally } = judgement;
  return verdictOf(
    judgement,
    doubt && (await doubtAt(database, campaign, tally.rules, doubt.point)),
  );
}
