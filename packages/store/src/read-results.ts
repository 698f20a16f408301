/** Results of one campaign or of all, filtered, sorted and paged in SQL. */
import {
  type Filter,
  type Ordering,
  type Outcome,
  type Row,
  rowColumns,
  STUDIES,
  type Study,
  studyNamed,
  toRow,
} from '@softsweep/studies';
import { checkId, noSuchCampaign } from './campaigns.ts';
import type { Database } from './database.ts';
import { Prisma } from './generated/client.ts';
import {
  type Layout,
  LAYOUT_FIELDS,
  type PackedPoint,
  unpackMetrics,
  unpackPoint,
} from './layout.ts';
import { filterSql, sortKeySql } from './result-sql.ts';

const { sql, raw, join, empty } = Prisma;

interface ScopedCampaign extends Layout {
  readonly id: string;
  readonly study: string;
}

/** The campaigns that a query looks at. */
export interface Scope {
  readonly campaigns: readonly ScopedCampaign[];
  readonly studies: readonly Study[];
  /** Each row also says which campaign and point it is. */
  readonly isLocated: boolean;
  readonly columns: readonly string[];
}

export interface ResultQuery {
  readonly filters?: readonly Filter[];
  readonly ordering?: Ordering;
  readonly limit?: number;
  readonly offset?: number;
  readonly onlyFailed?: boolean;
}

interface StoredRow extends PackedPoint, Omit<Outcome, 'metrics'> {
  readonly campaignId: string;
  readonly pointIndex: number;
  readonly metrics: readonly number[];
}

export async function resultScope(
  database: Database,
  { id, study, isLocated = id === undefined }: { id?: string; study?: string; isLocated?: boolean },
): Promise<Scope> {
  const campaigns = await database.prisma.campaign.findMany({
    where: { id: id === undefined ? undefined : checkId(id), study },
    select: { id: true, study: true, ...LAYOUT_FIELDS },
  });
  if (id !== undefined && campaigns.length === 0) throw noSuchCampaign(id);
  const present = STUDIES.filter(({ name }) =>
    campaigns.some((campaign) => campaign.study === name),
  );
  const studies = study ? [studyNamed(study)] : present.length > 0 ? present : STUDIES;
  const values = new Set(studies.flatMap(rowColumns).filter((column) => column !== 'note'));
  return {
    campaigns,
    studies,
    isLocated,
    columns: [...values, 'note', ...(isLocated ? ['campaign', 'point'] : [])],
  };
}

/** Campaigns with one layout are read by one scan. */
function selectSql({ campaigns }: Scope, query: ResultQuery): Prisma.Sql {
  const { filters = [], ordering, limit, offset, onlyFailed } = query;
  const groups = new Map<string, ScopedCampaign[]>();
  for (const campaign of campaigns) {
    const key = JSON.stringify([
      campaign.numberColumns,
      campaign.labelColumns,
      campaign.metricColumns,
    ]);
    groups.set(key, [...(groups.get(key) ?? []), campaign]);
  }
  const scans = [...groups.values()].map((group) => {
    const layout = group[0]!;
    const conditions = [
      group.length === 1
        ? sql`campaign_id = ${layout.id}`
        : sql`campaign_id = ANY (${group.map(({ id }) => id)})`,
      ...filters.map((filter) => filterSql(layout, filter)),
      ...(onlyFailed ? [sql`failed`] : []),
    ];
    return sql`
      SELECT campaign_id AS "campaignId", point_index AS "pointIndex", numbers, labels, metrics, note, failed
        ${ordering ? sql`, ${sortKeySql(layout, ordering)} AS sort_key` : empty}
      FROM result WHERE ${join(conditions, ' AND ')}`;
  });
  const first = ordering
    ? raw(`sort_key ${ordering.descending ? 'DESC' : 'ASC'} NULLS LAST,`)
    : empty;
  return sql`${join(scans, ' UNION ALL ')} ORDER BY ${first} "campaignId", "pointIndex" LIMIT ${limit ?? null} OFFSET ${offset ?? 0}`;
}

function rowMaker(scope: Scope): (stored: StoredRow) => Row {
  const campaigns = new Map(
    scope.campaigns.map((campaign) => [
      campaign.id,
      { layout: campaign, columns: rowColumns(studyNamed(campaign.study)) },
    ]),
  );
  return (stored) => {
    const { layout, columns } = campaigns.get(stored.campaignId)!;
    const row = toRow(columns, unpackPoint(layout, stored), {
      ...stored,
      metrics: unpackMetrics(layout, stored.metrics),
    });
    return scope.isLocated
      ? Object.assign(row, { campaign: stored.campaignId, point: stored.pointIndex })
      : row;
  };
}

/** For a query with a small limit. */
export async function readResults(
  database: Database,
  scope: Scope,
  query: ResultQuery,
): Promise<Row[]> {
  if (scope.campaigns.length === 0) return [];
  return (await database.query<StoredRow>(selectSql(scope, query))).map(rowMaker(scope));
}

/** In constant memory, however many rows match. */
export async function* streamResults(
  database: Database,
  scope: Scope,
  query: ResultQuery,
): AsyncGenerator<Row[]> {
  if (scope.campaigns.length === 0) return;
  const makeRow = rowMaker(scope);
  for await (const rows of database.stream<StoredRow>(selectSql(scope, query)))
    yield rows.map(makeRow);
}
