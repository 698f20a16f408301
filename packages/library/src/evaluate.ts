/** `softsweep eval` as a function. */
import {
  compileSpec,
  evaluateInBatches,
  locateSpec,
  type Row,
  type SpecSource,
} from '@softsweep/studies';

/** A preset's name, the path of a spec, or a spec as an object. */
export type Spec = string | Readonly<Record<string, unknown>>;

export interface EvaluateOptions {
  /** Overrides, as for `--set`: each is `name=value[,value]`. */
  readonly set?: readonly string[];
  readonly threads?: number;
  /** Receives warnings, and what was assumed in reading files. By default they become process warnings. */
  readonly onNotice?: (text: string) => void;
}

function sourceOf(spec: Spec): Promise<SpecSource> | SpecSource {
  if (typeof spec === 'string') return locateSpec(spec);
  return {
    bytes: Buffer.from(JSON.stringify(spec, null, 2)),
    source: 'the spec',
    locateFile: (name) => name,
  };
}

/** Yields a row for each point, in the grid's order and in little memory. Bad input throws an InputError. */
export async function* evaluateRows(
  spec: Spec,
  options: EvaluateOptions = {},
): AsyncGenerator<Row> {
  const {
    set,
    threads,
    onNotice = (text: string): void => process.emitWarning(text, 'softsweep'),
  } = options;
  const compiled = await compileSpec({ ...(await sourceOf(spec)), set });
  for (const warning of compiled.warnings) onNotice(warning);
  for (const { column, name, assumed } of compiled.plan.inputs) {
    for (const assumption of assumed) onNotice(`${column} ${name}: ${assumption}`);
  }
  for await (const { rows } of evaluateInBatches(compiled, threads)) yield* rows;
}

export async function evaluate(spec: Spec, options?: EvaluateOptions): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const row of evaluateRows(spec, options)) rows.push(row);
  return rows;
}
