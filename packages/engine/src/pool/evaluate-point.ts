/** One point of a study. Whatever the study does wrong fails that point alone, and the sweep goes on. */
import { createHash } from 'node:crypto';
import { quote, suggestName } from '@softsweep/input';
import { type Checkpoints, type Progress, type Random, Xoshiro128 } from '@softsweep/models';
import type { Task } from '../grid.ts';
import type { Contents } from '../inputs.ts';
import { showHours } from '../rows/display.ts';
import { joinNotes } from '../rows/notes.ts';
import type { Outcome } from '../rows/row.ts';
import type { Evaluation, EvaluationContext, Study } from '../study.ts';

export type PointToEvaluate = Pick<Task, 'key' | 'resolved'>;

const MAX_NOTE_LENGTH = 4000;
const NEVER = new AbortController().signal;

/** Thrown by a checkpoint to set a long simulation aside. */
export class Suspension extends Error {
  readonly progress: Progress;

  constructor(progress: Progress) {
    super('the simulation was set aside');
    this.progress = progress;
  }
}

/** Postgres takes no NUL and no half of a character. */
function storable(note: string): string {
  const short = note.length > MAX_NOTE_LENGTH ? `${note.slice(0, MAX_NOTE_LENGTH)}...` : note;
  return short.replaceAll('\0', '').toWellFormed();
}

export function failedOutcome(note: string): Outcome {
  return { metrics: {}, note: storable(note), failed: true };
}

/** Goes on from the study's name. */
export function timeoutProblem(seconds: number): string {
  return `took longer than its timeout of ${showHours(seconds / 3600)}; raise the timeout if this point needs longer`;
}

function streamOf(key: string, block: number): Random {
  const digest = createHash('sha256').update(`${key}:${block}`).digest();
  const word = (index: number): number => digest.readInt32LE(4 * index);
  return new Xoshiro128([word(0), word(1), word(2), word(3)]);
}

export function contextFor(
  key: string,
  contents: Contents,
  checkpoints?: Checkpoints,
  signal: AbortSignal = NEVER,
): EvaluationContext {
  return {
    content(hash: string): Uint8Array {
      const bytes = contents.get(hash);
      if (!bytes) throw new Error(`the input ${hash} is missing; launch the spec again`);
      return bytes;
    },
    streamFor: (block) => streamOf(key, block),
    checkpoints,
    signal,
  };
}

/** A study in JavaScript can return anything. The text goes on from the study's name. */
function shapeProblem(
  { metrics: declared }: Study,
  evaluation: Partial<Evaluation> | undefined,
): string | undefined {
  const { metrics, notes = [] } = evaluation ?? {};
  if (typeof metrics !== 'object' || metrics === null)
    return `returned no metrics; return { metrics: { ${declared[0]!.name}: ... } }`;
  if (!Array.isArray(notes))
    return 'returned notes that are not a list; return { metrics, notes: [...] }';
  for (const name in metrics) {
    const value: unknown = metrics[name] ?? null;
    if (!declared.some((metric) => metric.name === name)) {
      const remedy = suggestName(
        name,
        declared.map((metric) => metric.name),
      );
      return `returned ${quote(name)}, which is not one of its metrics; ${remedy}`;
    }
    if (value !== null && typeof value !== 'number')
      return `returned ${name} as ${typeof value === 'object' ? 'an object' : `a ${typeof value}`}; return a number, or null where it does not apply`;
    if (Number.isNaN(value))
      return `gave NaN, so ${name} cannot be computed; the values are too extreme, or the study has a fault`;
  }
  return undefined;
}

function outcomeOf(study: Study, evaluation: Evaluation): Outcome {
  const problem = shapeProblem(study, evaluation);
  if (problem) return failedOutcome(`the study ${study.name} ${problem}`);
  const metrics: Record<string, number | null> = {};
  for (const { name } of study.metrics) {
    const value = evaluation.metrics[name] ?? null;
    // Postgres has no −0, and a stored result must equal a fresh one.
    metrics[name] = value === 0 ? 0 : value;
  }
  const notes = evaluation.notes?.filter((note) => typeof note === 'string').filter(Boolean) ?? [];
  return { metrics, note: notes.length > 0 ? storable(joinNotes(notes)) : null, failed: false };
}

/** Settles when the signal aborts, for a study that does not heed it. */
function rejectOnAbort(signal: AbortSignal): Promise<never> {
  return new Promise((_, reject) =>
    signal.addEventListener('abort', () => reject(signal.reason as Error)),
  );
}

export async function evaluatePoint(
  study: Study,
  { key, resolved }: PointToEvaluate,
  contents: Contents,
  checkpoints?: Checkpoints,
  onError?: (error: unknown) => void,
): Promise<Outcome> {
  const { name, timeoutSeconds } = study;
  const deadline = timeoutSeconds === undefined ? undefined : new AbortController();
  const timer =
    deadline && setTimeout(() => deadline.abort(), Math.min(2 ** 31 - 1, 1000 * timeoutSeconds!));
  try {
    const running = study.evaluate(
      resolved,
      contextFor(key, contents, checkpoints, deadline?.signal),
    );
    return outcomeOf(
      study,
      await (deadline ? Promise.race([running, rejectOnAbort(deadline.signal)]) : running),
    );
  } catch (error) {
    if (error instanceof Suspension) throw error;
    if (deadline?.signal.aborted)
      return failedOutcome(`the study ${name} ${timeoutProblem(timeoutSeconds!)}`);
    onError?.(error);
    return failedOutcome(`${name}: ${error instanceof Error ? error.message : String(error)}`);
  } finally {
    clearTimeout(timer);
  }
}
