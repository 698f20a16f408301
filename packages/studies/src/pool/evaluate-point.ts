import { createHash } from 'node:crypto';
import { type Checkpoints, type Progress, type Random, Xoshiro128 } from '@softsweep/models';
import type { Task } from '../grid.ts';
import type { Contents } from '../inputs.ts';
import type { Outcome } from '../rows/row.ts';
import type { EvaluationContext, Study } from '../study.ts';

export type PointToEvaluate = Pick<Task, 'key' | 'resolved'>;

/** Thrown by a checkpoint to set a long simulation aside. */
export class Suspension extends Error {
  readonly progress: Progress;

  constructor(progress: Progress) {
    super('the simulation was set aside');
    this.progress = progress;
  }
}

export function failedOutcome(error: unknown): Outcome {
  return {
    metrics: {},
    note: error instanceof Error ? error.message : String(error),
    failed: true,
  };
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
): EvaluationContext {
  return {
    content(hash: string): Uint8Array {
      const bytes = contents.get(hash);
      if (!bytes) throw new Error(`the input ${hash} is missing; launch the spec again`);
      return bytes;
    },
    streamFor: (block) => streamOf(key, block),
    checkpoints,
  };
}

/** A point that throws is a failed outcome, and the sweep goes on. */
export function evaluatePoint(
  study: Study,
  { key, resolved }: PointToEvaluate,
  contents: Contents,
  checkpoints?: Checkpoints,
): Outcome {
  try {
    const evaluation = study.evaluate(resolved, contextFor(key, contents, checkpoints));
    const metrics: Record<string, number | null> = {};
    for (const { name } of study.metrics) {
      const value = evaluation.metrics[name] ?? null;
      if (Number.isNaN(value))
        throw new RangeError(`${name} cannot be computed; the values are too extreme`);
      // Postgres has no −0, and a stored result must equal a fresh one.
      metrics[name] = value === 0 ? 0 : value;
    }
    const notes = evaluation.notes?.filter(Boolean) ?? [];
    return { metrics, note: notes.length > 0 ? notes.join('. ') : null, failed: false };
  } catch (error) {
    if (error instanceof Suspension) throw error;
    return failedOutcome(error);
  }
}
