/** Checks a study's definition, and fills in what it leaves out. */
import { InputError, listOf, quote, suggestName } from '@softsweep/input';
import type {
  MetricDeclarations,
  OnlyDeclared,
  ParameterDeclarations,
  StudyDefinition,
} from './definition.ts';
import { omissionFilters } from './goal/omissions.ts';
import { allColumns, RESERVED_COLUMNS } from './rows/columns.ts';
import { defaultOf, parseQuantity } from './spec/values.ts';
import type { Evaluation, Study } from './study.ts';
import type { Metric, Parameter } from './vocabulary.ts';
import { PARAMETER_KINDS, UNITS } from './words.ts';

const FIELDS = [
  'name',
  'modelVersion',
  'parameters',
  'metrics',
  'evaluate',
  'title',
  'timeout',
  'constraints',
  'derived',
  'inputs',
  'chart',
  'findings',
  'corrections',
  'presets',
  'mainPreset',
  'specFormats',
  'costSeconds',
  'sharedWork',
  'explain',
] satisfies (keyof StudyDefinition)[] as string[];

/** `failureRate` is labelled "Failure rate". */
function labelOf(name: string): string {
  const words = name.replace(
    /(?<=[a-z\d])[A-Z](?![A-Z])/g,
    (capital) => ` ${capital.toLowerCase()}`,
  );
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function parametersOf(declarations: ParameterDeclarations): Parameter[] {
  return Object.entries(declarations).map(([name, declared]) => ({
    name,
    label: labelOf(name),
    help: '',
    ...declared,
    default: String(declared.default ?? ''),
  }));
}

/** A unit that ends the name is taken at its word, and a lifetime is worst when it is short. */
export function metricsOf(declarations: MetricDeclarations): Metric[] {
  return Object.entries(declarations).map(([name, declared]) => {
    const unit = declared.unit ?? (name.endsWith('Hours') ? 'hours' : 'plain');
    return {
      name,
      label: labelOf(unit === 'hours' ? name.replace(/(?<=.)Hours$/, '') : name),
      help: '',
      unit,
      scale: unit === 'error' ? 'diverging' : unit === 'hours' ? 'log' : 'linear',
      worst: unit === 'error' ? 'magnitude' : /^mt[tb]f/i.test(name) ? 'smallest' : 'largest',
      ...declared,
    };
  });
}

function shapeProblem(definition: Partial<StudyDefinition>): string | undefined {
  const { name, modelVersion, parameters, metrics, evaluate } = definition;
  const isRecord = (value: unknown): boolean =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  const isRecordOfRecords = (value: unknown): boolean =>
    isRecord(value) && Object.values(value as object).every(isRecord);
  const unknown = Object.keys(definition).find((field) => !FIELDS.includes(field));
  if (unknown)
    return `${quote(unknown)} is not a field of a study; ${suggestName(unknown, FIELDS)}`;
  if (typeof name !== 'string' || !/^[a-z][\w-]{0,59}$/i.test(name))
    return 'give it a name of up to 60 letters, digits and dashes, which starts with a letter';
  if (!Number.isInteger(modelVersion) || modelVersion! < 1 || modelVersion! >= 2 ** 31)
    return 'give it a modelVersion, a whole number of 1 or more';
  if (!isRecordOfRecords(parameters) || Object.keys(parameters!).length === 0)
    return "give it parameters, such as { side: { kind: 'number', default: '1' } }";
  if (!isRecordOfRecords(metrics) || Object.keys(metrics!).length === 0)
    return 'give it metrics, such as { area: {} }';
  if (typeof evaluate !== 'function') return 'give it evaluate, a function of the point';
  return undefined;
}

function parameterProblem({ inputs }: Study, parameter: Parameter): string | undefined {
  const { name, kind, words, section } = parameter;
  if (!PARAMETER_KINDS.includes(kind))
    return `give the parameter ${name} a kind: ${listOf(PARAMETER_KINDS)}`;
  if (kind === 'choice' && !words?.length) return `list the words that ${name} can be`;
  if (parameter.default === '') return `give the parameter ${name} a default`;
  if (kind === 'input' && !inputs.some((known) => known.section === section))
    return `give the parameter ${name} the section of one of the study's inputs`;
  return undefined;
}

function columnProblem(study: Study): string | undefined {
  const names = allColumns(study).map(({ name }) => name);
  for (const [index, name] of names.entries()) {
    if (!/^[a-z]\w*$/i.test(name))
      return `rename ${quote(name)} with letters and digits alone, so that a condition can name it`;
    if (names.indexOf(name) < index || RESERVED_COLUMNS.includes(name) || name in Object.prototype)
      return `rename ${name}, since a row already has a field of that name`;
  }
  const odd = study.metrics.find(({ unit }) => !UNITS.includes(unit));
  if (odd) return `give the metric ${odd.name} one of the units ${listOf(UNITS)}`;
  if (!study.metrics.some(({ name }) => name === study.chart.metric))
    return `the chart's metric, ${study.chart.metric}, is not one of its metrics`;
  return undefined;
}

/** A misspelt metric would let a design pass in silence. */
function findingsProblem({ metrics, findings = {} }: Study): string | undefined {
  const { narrowNotes = [], omissions = [] } = findings;
  const names = metrics.map(({ name }) => name);
  const unknown = [
    ...[...narrowNotes, ...omissions].flatMap((rule) => rule.metrics ?? []),
    ...omissions.flatMap(({ bound }) => bound ?? []),
  ].find((name) => !names.includes(name));
  return (
    unknown &&
    `findings names ${quote(unknown)}, which is not a metric; ${suggestName(unknown, names)}`
  );
}

function complete(definition: StudyDefinition): Study {
  const { name, timeout, derived = {}, ...rest } = definition;
  const metrics = metricsOf(definition.metrics);
  const hasHeadline = metrics.some(({ headline }) => headline);
  return {
    ...rest,
    name,
    title: definition.title ?? name,
    parameters: parametersOf(definition.parameters),
    metrics: hasHeadline ? metrics : metrics.map((metric) => ({ ...metric, headline: true })),
    derived: Object.entries(derived).map(([axis, declared]) => ({
      name: axis,
      label: labelOf(axis),
      help: '',
      ...declared,
    })),
    inputs: definition.inputs ?? [],
    chart: { metric: metrics[0]!.name, ...definition.chart },
    timeoutSeconds:
      timeout === undefined
        ? undefined
        : 3600 * parseQuantity('timeout', String(timeout), { kind: 'duration' }),
  } as Study;
}

/** Throws an InputError that names the study and the remedy. */
export function defineStudy<
  const Parameters extends ParameterDeclarations,
  const Metrics extends MetricDeclarations,
  Result extends Evaluation<keyof Metrics & string> | Promise<Evaluation<keyof Metrics & string>>,
>(definition: StudyDefinition<Parameters, Metrics, Result> & OnlyDeclared<Result, Metrics>): Study;
export function defineStudy(definition: StudyDefinition): Study {
  const place = { source: `study ${definition?.name ?? 'with no name'}` };
  const check = (problem: string | undefined): void => {
    if (problem) throw new InputError(problem, place);
  };
  check(shapeProblem(definition ?? {}));
  const study = complete(definition);
  check(columnProblem(study));
  for (const parameter of study.parameters) {
    check(parameterProblem(study, parameter));
    defaultOf(study, parameter);
  }
  for (const omission of study.findings?.omissions ?? []) omissionFilters(study, omission);
  check(findingsProblem(study));
  return study;
}
