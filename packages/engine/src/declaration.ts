/**
 * A study without its code. Each campaign stores one, so that its results can be read by a process
 * that lacks the study, and after the study has lost a parameter or a metric.
 */
import { type Catalogue, missingStudy } from './catalogue.ts';
import { mergedWritten } from './rows/written-units.ts';
import type { DerivedAxis, FindingsRules, Study } from './study.ts';
import type { Written } from './vocabulary.ts';

export interface Declaration extends Pick<
  Study,
  'name' | 'title' | 'modelVersion' | 'corrections' | 'parameters' | 'metrics' | 'chart'
> {
  readonly derived: readonly Omit<DerivedAxis, 'compute'>[];
  readonly findings?: Omit<FindingsRules, 'kindOf'>;
}

export function declarationText(study: Study): string {
  const { name, title, modelVersion, corrections, parameters, metrics, chart, derived, findings } =
    study;
  const declaration: Declaration = {
    name,
    title,
    modelVersion,
    corrections,
    parameters,
    metrics,
    chart,
    derived,
    findings,
  };
  // JSON leaves the functions out.
  return JSON.stringify(declaration);
}

/** How a column was written is the spec's choice, and not the study's, so both lists have a say in it. */
function union<Item extends { readonly name: string; readonly written?: Written }>(
  first: readonly Item[],
  second: readonly Item[],
): readonly Item[] {
  const shared = first.map((item) => {
    const other = second.find(({ name }) => name === item.name)?.written;
    return other ? { ...item, written: mergedWritten(item.written, other) } : item;
  });
  return [...shared, ...second.filter(({ name }) => !first.some((known) => known.name === name))];
}

/** The first study, with every column of the second too. */
export function withColumnsOf(study: Study, other: Declaration): Study {
  return {
    ...study,
    parameters: union(study.parameters, other.parameters),
    metrics: union(study.metrics, other.metrics),
    derived: union(study.derived, other.derived),
  };
}

/**
 * The study of a stored campaign: this process's own, if that is as new as the campaign's, and
 * otherwise one that describes the results but can compute none.
 */
export function studyOfDeclaration(catalogue: Catalogue, declaration: Declaration): Study {
  const own = catalogue.find(declaration.name);
  if (own && own.modelVersion >= declaration.modelVersion) return withColumnsOf(own, declaration);
  return {
    ...declaration,
    inputs: [],
    isAbsent: true,
    evaluate(): never {
      throw missingStudy(declaration.name, declaration.modelVersion);
    },
  };
}
