/** What each thread of the pool runs. */
import type { Checkpoints, Progress } from '@softsweep/models';
import type { Contents } from '../inputs.ts';
import { studyNamed } from '../registry.ts';
import type { Outcome } from '../rows/row.ts';
import { evaluatePoint, type PointToEvaluate, Suspension } from './evaluate-point.ts';

/** For a job of one long point: where it had got to, and how long to work before setting it aside. */
export interface Slice {
  readonly saved: Progress | undefined;
  readonly ms: number;
}

export interface Job {
  readonly study: string;
  readonly points: readonly PointToEvaluate[];
  readonly contents: Contents;
  readonly slice?: Slice;
}

export type JobResult = { readonly outcomes: Outcome[] } | { readonly progress: Progress };

function suspendingAfter({ saved, ms }: Slice): Checkpoints {
  // From the first block, since a study may have much to work out again before it.
  let deadline: number | undefined;
  return {
    saved,
    save(progress: Progress): void {
      deadline ??= performance.now() + ms;
      if (performance.now() >= deadline) throw new Suspension(progress);
    },
  };
}

export default function runJob({ study, points, contents, slice }: Job): JobResult {
  const checkpoints = slice && suspendingAfter(slice);
  try {
    return {
      outcomes: points.map((point) =>
        evaluatePoint(studyNamed(study), point, contents, checkpoints),
      ),
    };
  } catch (error) {
    if (error instanceof Suspension) return { progress: error.progress };
    throw error;
  }
}
