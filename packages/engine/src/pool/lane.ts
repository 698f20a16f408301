/** One thread, which runs one job at a time and is replaced when it dies. */
import { Piscina } from 'piscina';
import { timeoutProblem } from './evaluate-point.ts';
import type { Job, JobResult } from './thread.ts';

/** A study that is waiting gets this long to give up by itself, and to stop what it has started. */
const GRACE_SECONDS = 1;
/** A worker gives a study this long to load, and twice as long after each time that it was not enough. */
const LOAD_SECONDS = 60;

/** The job ended its thread. The message goes on from the study's name. */
export class ThreadDeath extends Error {}

class Overdue extends Error {}

interface Thread {
  readonly pool: Piscina<Job, JobResult>;
  /** The names of the studies that it has loaded. */
  readonly loaded: Set<string>;
  hasComputed: boolean;
}

function startThread(): Thread {
  const pool = new Piscina<Job, JobResult>({
    filename: new URL('./thread.js', import.meta.url).href,
    minThreads: 1,
    maxThreads: 1,
    // Between jobs the thread's event loop must keep turning, for what an async study left behind.
    atomics: 'disabled',
  });
  pool.on('error', () => undefined);
  return { pool, loaded: new Set(), hasComputed: false };
}

function causeOf(error: unknown): string {
  const { code, message } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY') return 'ran out of memory at this point';
  return `ended its thread at this point (${message ?? String(error)})`;
}

export class Lane {
  private thread: Thread | undefined;
  private ending: Promise<unknown> | undefined;
  private loadSeconds = LOAD_SECONDS;
  private isClosed = false;

  /** Throws a ThreadDeath only for what the job's points did. A result with a fault is no point's doing. */
  async run(
    job: Job,
    timeoutSeconds: number | undefined,
    signal?: AbortSignal,
  ): Promise<JobResult> {
    const fault = await this.load(job, signal);
    if (fault !== undefined) return { outcomes: [], seconds: 0, fault };
    if (job.points.length === 0) return { outcomes: [], seconds: 0 };
    const thread = this.thread!;
    const wasUsed = thread.hasComputed;
    thread.hasComputed = true;
    try {
      const limit = timeoutSeconds === undefined ? undefined : timeoutSeconds + GRACE_SECONDS;
      return await this.send(job, limit, signal);
    } catch (error) {
      if (signal?.aborted || this.isClosed) throw error;
      if (error instanceof Overdue) throw new ThreadDeath(timeoutProblem(timeoutSeconds!));
      // An earlier point may have left an error waiting, or the memory full. Only a new thread can tell.
      if (wasUsed && job.points.length === 1) return this.run(job, timeoutSeconds, signal);
      throw new ThreadDeath(causeOf(error));
    }
  }

  /** Whether the thread that ran the last job is gone, with all that it kept. */
  get isEmpty(): boolean {
    return this.thread === undefined;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.discard();
    await this.ending;
  }

  /** An empty job loads the study, so that no point answers for the time or the faults of that. */
  private async load(job: Job, signal: AbortSignal | undefined): Promise<string | undefined> {
    if (this.thread?.loaded.has(job.study)) return undefined;
    const wasUsed = this.thread?.hasComputed;
    try {
      const { fault } = await this.send(
        { ...job, points: [] },
        job.slice && this.loadSeconds,
        signal,
      );
      this.thread?.loaded.add(job.study);
      return fault;
    } catch (error) {
      if (signal?.aborted || this.isClosed) throw error;
      if (error instanceof Overdue) {
        this.loadSeconds *= 2;
        return `a thread has not loaded it in ${this.loadSeconds / 2} s`;
      }
      if (wasUsed) return this.load(job, signal);
      return `no thread could be started with it (${error instanceof Error ? error.message : String(error)})`;
    }
  }

  /** After a fault the thread goes too, since it would remember a module that failed to load. */
  private async send(
    job: Job,
    limitSeconds: number | undefined,
    signal: AbortSignal | undefined,
  ): Promise<JobResult> {
    if (this.isClosed) throw new Error('the pool of threads is closed');
    signal?.throwIfAborted();
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const timer =
      limitSeconds === undefined
        ? undefined
        : setTimeout(abort, Math.min(2 ** 31 - 1, 1000 * limitSeconds));
    signal?.addEventListener('abort', abort);
    try {
      this.thread ??= startThread();
      const result = await this.thread.pool.run(job, { signal: stop.signal });
      if (result.fault !== undefined) this.discard();
      return result;
    } catch (error) {
      this.discard();
      throw stop.signal.aborted && !signal?.aborted ? new Overdue() : error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  private discard(): void {
    this.ending = Promise.allSettled([this.ending, this.thread?.pool.destroy()]).then(() => null);
    this.thread = undefined;
  }
}
