/**
 * A study is a kind of question. Specs, grids, workflows, tables, the API and the heatmaps are all
 * generic over it, so a new study needs no migration and no new page. `defineStudy` makes one.
 */
import type { Checkpoints, Random } from '@softsweep/models';
import type { Figure } from './figure.ts';
import type { InputKind, ResolvedInput } from './inputs.ts';
import type { InputSizes, SharedWork } from './shared-work.ts';
import type { Chart, Metric, Parameter, Point } from './vocabulary.ts';

/** A rule that ties parameters together. It is checked on every combination before anything runs. */
export interface Constraint {
  /** A refusal points at the first of these that the spec gives. */
  readonly parameters: readonly string[];
  problem(point: Point): string | false;
}

/** An axis computed from parameters, such as N×S. */
export interface DerivedAxis {
  readonly name: string;
  readonly label: string;
  readonly help: string;
  readonly from: readonly string[];
  /** Absent where the process lacks the study's code. Stored rows still have the column. */
  readonly compute?: (point: Point) => number;
}

/** An independent method that checks a study's model. */
export interface Witness {
  /** What a sentence calls it, such as "Monte Carlo". */
  readonly label: string;
  /** The metric that is its distance from the model in standard errors, or null where that would mislead. */
  readonly z: string;
  /** The parameter that counts its trials, if few of them leave z skewed. Findings allow for that. */
  readonly trials?: string;
}

/** Something that a reader of a verdict must know. */
export interface Assumption {
  readonly sentence: string;
  /** It is said only if the best design, or else the nearest miss, has these values. */
  readonly when?: Point;
  /** It is said only if the goal limits one of these. */
  readonly metrics?: readonly string[];
}

/** Notes that concern only some metrics, and so cast no doubt on a verdict that rests on others. */
export interface NarrowNotes {
  /** The words with which each starts. */
  readonly openings: readonly string[];
  readonly metrics: readonly string[];
}

/**
 * A case in which a figure says that nothing ever fails, by being 0 or an infinite time, only because the
 * method leaves out every way to fail. A design that meets a goal by such a figure is undecided.
 */
export interface Omission {
  /** What is left out, and the setting that would decide the design. */
  readonly sentence: string;
  /** The figures that it can flatter. Without this, all of them. */
  readonly metrics?: readonly string[];
  /** Conditions that the row meets, written as for `--where`. */
  readonly where?: readonly string[];
  /** Words that the row's note holds. */
  readonly note?: string;
  /**
   * The metric that is the most that the figure could really be, or for a time the most FIT. If that
   * would meet the goal too, the design is decided.
   */
  readonly bound?: string;
}

/** What a campaign's findings need to know of a study. */
export interface FindingsRules {
  /** For an error: the axis whose largest safe value is sought, and the metric that drives it. */
  readonly safeAxis?: string;
  readonly driver?: string;
  /** For an error: an assumption behind it, and where to turn if that does not hold. It is shown when some point is beyond tolerance. */
  readonly caveat?: { readonly title: string; readonly value: string; readonly detail: string };
  readonly assumptions?: readonly Assumption[];
  readonly omissions?: readonly Omission[];
  readonly narrowNotes?: readonly NarrowNotes[];
  /** The parameter that the design answers are worked out to meet. Its value is given with them. */
  readonly target?: string;
  /** Best first. A campaign is judged by the first one whose metric it stores. */
  readonly witnesses?: readonly Witness[];
  /**
   * Sorts the values of the study's first input parameter into kinds that behave unlike each other.
   * It gives a plural noun phrase, and the share within tolerance is reported for each kind.
   */
  kindOf?(input: ResolvedInput): string;
}

export interface EvaluationContext {
  /** The stored contents of an input. In the point, an input's value is its hash. */
  content(hash: string): Uint8Array;
  /** The random stream for a block of trials. It depends on nothing but the point's key. */
  readonly streamFor: (block: number) => Random;
  /** Lets a long simulation go on from where a dead worker left it. */
  readonly checkpoints?: Checkpoints;
  /** Aborts when the study's timeout passes. Give it to whatever the study starts. */
  readonly signal: AbortSignal;
}

export interface Evaluation<Name extends string = string> {
  /** One that is null or left out does not apply. */
  readonly metrics: { readonly [Metric in Name]?: number | null };
  /** Why a metric is null, or should be read with care. Entries that are not text are dropped. */
  readonly notes?: readonly (string | false | undefined)[];
}

/** A fault in a study's results that a later version of its model mended. */
export interface Correction {
  /** The model version that made it. Results of earlier versions lack it. */
  readonly version: number;
  /** What was wrong before, in plain sentences. */
  readonly summary: string;
  /** The metrics whose earlier values may be wrong; empty when only notes were lacking. */
  readonly metrics: readonly string[];
}

/** Another tool's kind of file, which a study takes in place of a spec. */
export interface SpecFormat {
  recognises(text: string, source: string): boolean;
  /** `notices` say which settings were used and which were ignored. */
  translate(text: string, source: string): { yaml: string; notices: readonly string[] };
}

/** A StudyDefinition with everything filled in. That type explains the fields. */
export interface Study {
  readonly name: string;
  readonly title: string;
  readonly modelVersion: number;
  readonly corrections?: readonly Correction[];
  readonly parameters: readonly Parameter[];
  readonly constraints?: readonly Constraint[];
  readonly derived: readonly DerivedAxis[];
  readonly metrics: readonly Metric[];
  readonly inputs: readonly InputKind[];
  readonly chart: Chart & { readonly metric: string };
  readonly findings?: FindingsRules;
  readonly presets?: URL;
  readonly mainPreset?: string;
  readonly specFormats?: readonly SpecFormat[];
  readonly timeoutSeconds?: number;
  /** This process has only a campaign's record of the study, and cannot compute its points. */
  readonly isAbsent?: boolean;
  readonly sharedWork?: readonly SharedWork[];
  costSeconds?(point: Point, inputBytes: number, sizes: InputSizes): number;
  evaluate(point: Point, context: EvaluationContext): Evaluation | Promise<Evaluation>;
  explain?(point: Point, context: EvaluationContext): Figure[] | Promise<Figure[]>;
}
