/** The study of a stored campaign, whether or not this process has its code. */
import {
  columnName,
  type Declaration,
  metricsOf,
  type Parameter,
  type Study,
  studyOfDeclaration,
  withColumnsOf,
} from '@softsweep/engine';
import { InputError, quote, suggestName } from '@softsweep/input';
import type { Database } from './database.ts';
import { Prisma } from './generated/client.ts';
import { type Layout, LAYOUT_FIELDS } from './layout.ts';

export interface Declared extends Layout {
  readonly study: string;
  readonly modelVersion: number;
  readonly declaration: string | null;
}

export const DECLARED_FIELDS = {
  study: true,
  modelVersion: true,
  declaration: true,
  ...LAYOUT_FIELDS,
} as const;

/** For a campaign from before declarations were stored: all that is known is its columns' names. */
function declarationFromLayout(campaign: Declared): Declaration {
  const { study, modelVersion, numberColumns, labelColumns, metricColumns } = campaign;
  const parameters = [...new Set([...labelColumns, ...numberColumns])].map((name): Parameter => ({
    name,
    label: name,
    help: '',
    default: '',
    kind: numberColumns.includes(name) ? 'number' : 'choice',
  }));
  return {
    name: study,
    title: study,
    modelVersion,
    parameters,
    derived: [],
    metrics: metricsOf(Object.fromEntries(metricColumns.map((name) => [name, {}]))),
    chart: { metric: metricColumns[0]! },
  };
}

export function studyOf({ catalogue }: Database, campaign: Declared): Study {
  const { study, declaration } = campaign;
  if (declaration !== null)
    return studyOfDeclaration(catalogue, JSON.parse(declaration) as Declaration);
  return catalogue.find(study) ?? studyOfDeclaration(catalogue, declarationFromLayout(campaign));
}

/** As `studyOf`, for many campaigns. Those with one declaration share one study. */
export function studyFinder(database: Database): (campaign: Declared) => Study {
  const known = new Map<string, Study>();
  return (campaign) => {
    const key = campaign.declaration ?? campaign.study;
    if (!known.has(key)) known.set(key, studyOf(database, campaign));
    return known.get(key)!;
  };
}

/** Two specs may give one variable different units, and so different columns. Both are kept. */
function merged(study: Study, other: Study): Study {
  const columns = new Set(study.parameters.map(columnName));
  const added = other.parameters.filter((parameter) => !columns.has(columnName(parameter)));
  const both = withColumnsOf(study, other);
  return { ...both, parameters: [...both.parameters.slice(0, study.parameters.length), ...added] };
}

/** One study for each name, with the columns of all of that name. Those that this process has come first. */
export function mergedStudies({ catalogue }: Database, studies: readonly Study[]): Study[] {
  const byName = new Map<string, Study | undefined>(
    catalogue.studies.map(({ name }) => [name, undefined]),
  );
  for (const study of new Set(studies)) {
    const known = byName.get(study.name);
    byName.set(study.name, known ? merged(known, study) : study);
  }
  return [...byName.values()].filter((study) => study !== undefined);
}

/** Campaigns that share a declaration and a layout, with the group of the newest first. */
export function declaredGroups(
  database: Database,
  { id, study }: { id?: string; study?: string } = {},
): Promise<(Declared & { ids: string[] })[]> {
  return database.query(Prisma.sql`
    SELECT alike.*, (SELECT declaration FROM campaign WHERE id = ids[1]) AS declaration FROM (
      SELECT study, model_version AS "modelVersion", number_columns AS "numberColumns", label_columns AS "labelColumns",
        metric_columns AS "metricColumns", array_agg(id) AS ids, max(created_at) AS latest
      FROM campaign
      WHERE ${id === undefined ? Prisma.sql`true` : Prisma.sql`id = ${id}`}
        AND ${study === undefined ? Prisma.sql`true` : Prisma.sql`study = ${study}`}
      GROUP BY 1, 2, 3, 4, 5, declaration_hash) alike
    ORDER BY latest DESC`);
}

/** This process's studies and those of every stored campaign. */
export async function queryableStudies(database: Database): Promise<Study[]> {
  const stored = (await declaredGroups(database)).map(studyFinder(database));
  return mergedStudies(database, [...database.catalogue.studies, ...stored]);
}

export async function checkStudyName(database: Database, name: string): Promise<void> {
  const names = (await queryableStudies(database)).map((study) => study.name);
  if (!names.includes(name))
    throw new InputError(`study is ${quote(name)}; ${suggestName(name, names)}`);
}
