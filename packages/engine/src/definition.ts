/** What the author of a study writes. The types of its point and of its metrics are inferred from it. */
import type { Figure } from './figure.ts';
import type { InputKind } from './inputs.ts';
import type { InputSizes, SharedWork } from './shared-work.ts';
import type {
  Correction,
  Evaluation,
  EvaluationContext,
  FindingsRules,
  SpecFormat,
} from './study.ts';
import type { Chart, Metric, Parameter } from './vocabulary.ts';

export interface ParameterDeclaration extends Partial<
  Omit<Parameter, 'name' | 'default' | 'isVariable' | 'written'>
> {
  readonly kind: Parameter['kind'];
  /** As it would be written in a spec. */
  readonly default: string | number;
}

export type ParameterDeclarations = Readonly<Record<string, ParameterDeclaration>>;
export type MetricDeclarations = Readonly<
  Record<string, Partial<Omit<Metric, 'name' | 'written'>>>
>;

interface Suffixes {
  duration: 'Hours';
  rate: 'PerHour';
  frequency: 'Hz';
}

type ColumnOf<Name, Kind> = Kind extends keyof Suffixes
  ? `${Name & string}${Suffixes[Kind]}`
  : Name & string;

type WordsOf<Declared> = Declared extends { readonly words: readonly (infer Word)[] }
  ? Word
  : never;

type ValueOf<Declared extends ParameterDeclaration> = Declared['kind'] extends 'input'
  ? string
  : Declared['kind'] extends 'choice'
    ? WordsOf<Declared>
    : number | WordsOf<Declared>;

/** A quantity's unit ends its name, so `mission` is `missionHours`. An input's value is its hash. */
export type PointOf<Parameters extends ParameterDeclarations> = {
  readonly [Name in keyof Parameters as ColumnOf<Name, Parameters[Name]['kind']>]: ValueOf<
    Parameters[Name]
  >;
};

export interface DerivedDeclaration<Parameters extends ParameterDeclarations> {
  readonly label?: string;
  readonly help?: string;
  readonly from: readonly (keyof PointOf<Parameters> & string)[];
  compute(point: PointOf<Parameters>): number;
}

/** A rule that ties parameters together. `problem` sees only the parameters that the rule lists. */
export interface ConstraintDeclaration<Parameters extends ParameterDeclarations> {
  /** A refusal points at the first of these that the spec gives. */
  readonly parameters: readonly (keyof Parameters & string)[];
  problem(point: PointOf<Parameters>): string | false;
}

export interface StudyDefinition<
  Parameters extends ParameterDeclarations = ParameterDeclarations,
  Metrics extends MetricDeclarations = MetricDeclarations,
  Result = Evaluation | Promise<Evaluation>,
> {
  readonly name: string;
  /** Part of every result's key: raise it whenever a result would change in any bit. */
  readonly modelVersion: number;
  readonly parameters: Parameters;
  readonly metrics: Metrics;
  evaluate(point: PointOf<Parameters>, context: EvaluationContext): Result;

  readonly title?: string;
  /** How long one point may take, such as `10min`. A point that takes longer fails. */
  readonly timeout?: string;
  readonly constraints?: readonly ConstraintDeclaration<Parameters>[];
  readonly derived?: Readonly<Record<string, DerivedDeclaration<Parameters>>>;
  /** A definition of one kind may name inputs of the kinds before it. */
  readonly inputs?: readonly InputKind[];
  readonly chart?: Chart & { readonly metric?: NoInfer<keyof Metrics & string> };
  readonly findings?: FindingsRules;
  readonly corrections?: readonly Correction[];
  /** A folder of specs, each NAME.yaml, and the one of them to offer first. */
  readonly presets?: URL;
  readonly mainPreset?: string;
  readonly specFormats?: readonly SpecFormat[];
  /** A rough time on one core. Without it, the time is learned from the first points. */
  costSeconds?(point: PointOf<Parameters>, inputBytes: number, sizes: InputSizes): number;
  /** What the study keeps on each thread for other points. Those points are then sent to that thread. */
  readonly sharedWork?: readonly SharedWork<PointOf<Parameters>>[];
  /** Figures for the point's page. It runs while someone waits, so it must be quick. */
  explain?(point: PointOf<Parameters>, context: EvaluationContext): Figure[] | Promise<Figure[]>;
}

type ReturnedNames<Result> =
  Awaited<Result> extends infer Each
    ? Each extends { readonly metrics: infer Returned }
      ? keyof Returned
      : never
    : never;

/**
 * TypeScript lets a function return more properties than its type lists. This makes a metric that is
 * returned but not declared a compile error, whose message gives the name.
 */
export type OnlyDeclared<Result, Metrics> = [
  Exclude<ReturnedNames<Result>, keyof Metrics>,
] extends [never]
  ? unknown
  : string extends ReturnedNames<Result>
    ? unknown
    : { readonly undeclaredMetric: Exclude<ReturnedNames<Result>, keyof Metrics> };
