/** A pool of threads that evaluate points, leaving the main thread free to heartbeat and to write. */
import { Piscina } from 'piscina';
import type { Task } from '../grid.ts';
import type { Contents } from '../inputs.ts';
import type { Outcome } from '../rows/row.ts';
import { failedOutcome } from './evaluate-point.ts';
import type { Job, JobResult, Slice } from './thread.ts';

export interface Work {
  readonly study: string;
  readonly contents: Contents;
  /** Aborting stops the thread at once, even in mid-point. */
  readonly signal?: AbortSignal;
}

export class Evaluator {
  readonly threads: number;
  private readonly pool: Piscina<Job, JobResult>;
  private readonly shared = new WeakMap<Uint8Array, Uint8Array>();

  constructor(threads: number) {
    this.threads = threads;
    this.pool = new Piscina({
      filename: new URL('./thread.js', import.meta.url).href,
      minThreads: threads,
      maxThreads: threads,
    });
  }

  async evaluate(work: Work, tasks: readonly Task[]): Promise<Outcome[]> {
    return ((await this.run(work, tasks)) as { outcomes: Outcome[] }).outcomes;
  }

  /** Works on one long point for a while, and gives its outcome or else how far it got. */
  advance(work: Work, task: Task, slice: Slice): Promise<JobResult> {
    return this.run(work, [task], slice);
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }

  private async run(work: Work, tasks: readonly Task[], slice?: Slice): Promise<JobResult> {
    const needed = [...new Set(tasks.flatMap((task) => task.needs))];
    const job: Job = {
      study: work.study,
      points: tasks.map(({ key, resolved }) => ({ key, resolved })),
      contents: new Map(needed.map((hash) => [hash, this.share(work.contents.get(hash)!)])),
      slice,
    };
    try {
      return await this.pool.run(job, { signal: work.signal });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      // Find the point that kills its thread, so that it fails alone and is not retried for ever.
      if (tasks.length === 1) return { outcomes: [failedOutcome(error)] };
      const outcomes: Outcome[] = [];
      for (const task of tasks) outcomes.push(...(await this.evaluate(work, [task])));
      return { outcomes };
    }
  }

  /** Shared memory reaches a thread without being copied for every batch. */
  private share(bytes: Uint8Array): Uint8Array {
    let copy = this.shared.get(bytes);
    if (!copy) {
      copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
      copy.set(bytes);
      this.shared.set(bytes, copy);
    }
    return copy;
  }
}
