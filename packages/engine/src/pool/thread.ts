/** What each thread of the pool runs. */
import { Console } from 'node:console';
import { isMainThread } from 'node:worker_threads';
import type { Checkpoints, Progress } from '@softsweep/models';
import { Catalogue } from '../catalogue.ts';
import type { Contents } from '../inputs.ts';
import { loadStudies, loadUserStudies } from '../load-studies.ts';
import type { Outcome } from '../rows/row.ts';
import type { Study } from '../study.ts';
import { evaluatePoint, type PointToEvaluate, Suspension } from './evaluate-point.ts';
import { isMachineError } from './worker-fault.ts';

/** How long to work before handing the rest back. Only a job of one point can stop in mid-point. */
export interface Slice {
  /** Where that one point had got to. */
  readonly saved?: Progress;
  readonly ms: number;
}

export interface Job {
  readonly study: string;
  readonly modelVersion: number;
  /** The URL of the module that exports it. */
  readonly module: string;
  readonly isTrusted: boolean;
  readonly points: readonly PointToEvaluate[];
  readonly contents: Contents;
  readonly slice?: Slice;
}

export interface JobResult {
  /** Of the first points. Some are missing only if the job's slice ran out, or if there is a fault. */
  readonly outcomes: Outcome[];
  readonly seconds: number;
  /** How far the point that was set aside got. */
  readonly progress?: Progress;
  /** What kept this process from computing the next point, through no fault of that point. */
  readonly fault?: string;
}

// Standard output carries the results, so what a study prints goes to standard error.
if (!isMainThread) globalThis.console = new Console(process.stderr);

const catalogues = new Map<string, Catalogue>();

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

/** Gives the reason if this thread cannot have the study that its process has. */
async function studyFor({
  study: name,
  modelVersion,
  module,
  isTrusted,
}: Job): Promise<Study | string> {
  try {
    if (!catalogues.has(module)) {
      const load = isTrusted ? loadStudies : loadUserStudies;
      catalogues.set(module, new Catalogue(await load(module)));
    }
  } catch (error) {
    return `on a thread, ${(error as Error).message}`;
  }
  const study = catalogues.get(module)!.find(name);
  // A thread reads the module afresh, and must not give a new model's results as the old one's.
  if (study?.modelVersion === modelVersion) return study;
  return 'its module has changed since this process started, so the process must be restarted';
}

export default async function runJob(job: Job): Promise<JobResult> {
  const { points, contents, slice } = job;
  const study = await studyFor(job);
  if (typeof study === 'string') return { outcomes: [], seconds: 0, fault: study };
  const checkpoints = slice && points.length === 1 ? suspendingAfter(slice) : undefined;
  const began = performance.now();
  const elapsedMs = (): number => performance.now() - began;
  const outcomes: Outcome[] = [];
  let progress: Progress | undefined;
  let fault: string | undefined;
  // Only a campaign's work can be handed back. In an evaluation the row says what went wrong.
  const onError = (error: unknown): void => {
    if (slice && isMachineError(error, { isBuiltIn: job.isTrusted }))
      fault = String((error as Error).message).split('\n')[0];
  };
  try {
    for (const point of points) {
      const outcome = await evaluatePoint(study, point, contents, checkpoints, onError);
      if (fault !== undefined) break;
      outcomes.push(outcome);
      if (slice && elapsedMs() > slice.ms) break;
    }
  } catch (error) {
    if (!(error instanceof Suspension)) throw error;
    progress = error.progress;
  }
  return { outcomes, seconds: elapsedMs() / 1000, progress, fault };
}
