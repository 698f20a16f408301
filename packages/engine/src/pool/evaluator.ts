/** A pool of threads that evaluate points, leaving the main thread free to heartbeat and to write. */
import { hostname } from 'node:os';
import { type Catalogue, missingStudy } from '../catalogue.ts';
import type { Task } from '../grid.ts';
import type { Contents } from '../inputs.ts';
import type { Outcome } from '../rows/row.ts';
import { expectedSeconds } from './batches.ts';
import { Dispatcher } from './dispatcher.ts';
import { failedOutcome } from './evaluate-point.ts';
import { watchingForFreeze } from './freezes.ts';
import { Lane, ThreadDeath } from './lane.ts';
import { Paces } from './paces.ts';
import type { Job, JobResult, Slice } from './thread.ts';
import { WorkerFault } from './worker-fault.ts';

export interface Work {
  readonly study: string;
  readonly contents: Contents;
  /** Aborting stops the thread at once, even in mid-point. */
  readonly signal?: AbortSignal;
}

export interface Advance extends JobResult {
  /** What the finished points, and the shared work that their thread lacked, were expected to take. */
  readonly expected: number;
}

function faultIn({ study }: Work, fault: string): WorkerFault {
  return new WorkerFault(
    `process ${process.pid} on ${hostname()} cannot compute the study ${study}: ${fault}`,
  );
}

export class Evaluator {
  readonly catalogue: Catalogue;
  readonly threads: number;
  readonly paces = new Paces();
  private readonly lanes: readonly Lane[];
  private readonly dispatcher: Dispatcher<Lane>;
  private readonly shared = new WeakMap<Uint8Array, Uint8Array>();
  private readonly prepared = new Set<string>();

  constructor(catalogue: Catalogue, threads: number) {
    this.catalogue = catalogue;
    this.threads = threads;
    this.lanes = Array.from({ length: threads }, () => new Lane());
    this.dispatcher = new Dispatcher(this.lanes);
  }

  /** Throws a WorkerFault if the threads cannot load the study. */
  async evaluate(work: Work, tasks: readonly Task[]): Promise<Outcome[]> {
    const { outcomes, fault } = await this.run(work, tasks);
    if (fault !== undefined) throw faultIn(work, fault);
    return outcomes;
  }

  /** Loads a study on a thread, unless that has been done, and throws a WorkerFault if it cannot be. */
  async prepare(study: string, signal?: AbortSignal): Promise<void> {
    if (this.prepared.has(study)) return;
    await this.advance({ study, contents: new Map(), signal }, [], { ms: 0 });
    this.prepared.add(study);
  }

  /**
   * Works on the tasks for a while, and gives the outcomes of those that it finished. It throws a
   * WorkerFault if this process, and not the first task, is why it finished none.
   */
  async advance(work: Work, tasks: readonly Task[], slice: Slice): Promise<Advance> {
    const { result, wasFrozen } = await watchingForFreeze(() => this.run(work, tasks, slice));
    const { outcomes, fault } = result;
    if (fault !== undefined && outcomes.length === 0) throw faultIn(work, fault);
    // The time that a process stands still counts towards a timeout, so such a failure is tried again.
    const mayTimeOut = wasFrozen && this.catalogue.named(work.study).timeoutSeconds !== undefined;
    const doubted = mayTimeOut ? outcomes.findIndex(({ failed }) => failed) : -1;
    return doubted < 0 ? result : { outcomes: outcomes.slice(0, doubted), seconds: 0, expected: 0 };
  }

  async close(): Promise<void> {
    await Promise.all(this.lanes.map((lane) => lane.close()));
  }

  private async run(work: Work, tasks: readonly Task[], slice?: Slice): Promise<Advance> {
    const entry = this.catalogue.entryOf(work.study);
    if (!entry?.module) throw missingStudy(work.study);
    const needed = [...new Set(tasks.flatMap((task) => task.needs))];
    const job: Job = {
      study: work.study,
      modelVersion: entry.study.modelVersion,
      module: entry.module,
      isTrusted: entry.isTrusted ?? false,
      points: tasks.map(({ key, resolved }) => ({ key, resolved })),
      contents: new Map(needed.map((hash) => [hash, this.share(work.contents.get(hash)!)])),
      slice,
    };
    const { thread, sharedSeconds, end } = await this.dispatcher.take({
      seconds: expectedSeconds(tasks),
      shared: tasks[0]?.shared ?? [],
      // A campaign hands in one job for each thread, so no other would come to use the idle one.
      canWait: !slice,
    });
    const began = performance.now();
    let result: JobResult;
    try {
      result = await thread.run(job, entry.study.timeoutSeconds, work.signal);
    } catch (error) {
      end(false);
      if (!(error instanceof ThreadDeath)) throw error;
      if (tasks.length > 1) return this.runSingly(work, tasks, slice);
      const outcome = failedOutcome(`the study ${work.study} ${error.message}`);
      const seconds = (performance.now() - began) / 1000;
      return { outcomes: [outcome], seconds, expected: expectedSeconds(tasks) };
    }
    end(!thread.isEmpty);
    const finished = tasks.slice(0, result.outcomes.length);
    const expected = sharedSeconds + expectedSeconds(finished);
    // The first and last slices of a long point are only parts of it.
    if (finished.length > 0 && !slice?.saved)
      this.paces.learn(work.study, { expected, measured: result.seconds });
    return { ...result, expected };
  }

  /** Finds the point that kills its thread, so that it fails alone and is not retried for ever. */
  private async runSingly(work: Work, tasks: readonly Task[], slice?: Slice): Promise<Advance> {
    const results: Advance[] = [];
    for (const task of tasks) {
      const result = await this.run(work, [task], slice);
      results.push(result);
      if (result.outcomes.length === 0) break;
    }
    return {
      ...results.at(-1),
      outcomes: results.flatMap(({ outcomes }) => outcomes),
      seconds: results.reduce((sum, { seconds }) => sum + seconds, 0),
      expected: results.reduce((sum, { expected }) => sum + expected, 0),
    };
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
