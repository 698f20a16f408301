/** Keeps a child process running, and stops it for good when asked. */
import type { ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';

const RESTART_MS = { least: 250, most: 5000 };
const POLL_MS = 40;

export interface Supervised {
  spawn(): ChildProcess;
  /** The signal on which it shuts down cleanly, and how long it may take before it is killed. */
  readonly stopSignal: NodeJS.Signals;
  readonly stopMs: number;
  onRestart?(cause: string): void;
}

export class Supervisor {
  private readonly program: Supervised;
  private readonly stopping = new AbortController();
  private readonly running: Promise<void>;
  private child: ChildProcess | undefined;
  private exits = 0;

  constructor(program: Supervised) {
    this.program = program;
    this.running = this.keepRunning();
  }

  /** Polls until the process is ready. False if it keeps exiting, takes too long, or is stopped. */
  async becomesReady(
    isReady: () => Promise<boolean>,
    { withinMs, exits }: { withinMs: number; exits: number },
  ): Promise<boolean> {
    const deadline = performance.now() + withinMs;
    while (this.exits < exits && performance.now() < deadline && !this.stopping.signal.aborted) {
      if (await isReady().catch(() => false)) return true;
      await sleep(POLL_MS);
    }
    return false;
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    this.child?.kill(this.program.stopSignal);
    const timer = setTimeout(() => this.child?.kill('SIGKILL'), this.program.stopMs);
    await this.running;
    clearTimeout(timer);
  }

  private async keepRunning(): Promise<void> {
    const { signal } = this.stopping;
    let pauseMs = RESTART_MS.least;
    for (;;) {
      const startedAt = performance.now();
      const cause = await this.runOnce();
      this.exits++;
      const lastedLong = performance.now() - startedAt > 2 * RESTART_MS.most;
      pauseMs = lastedLong ? RESTART_MS.least : Math.min(2 * pauseMs, RESTART_MS.most);
      await sleep(pauseMs, undefined, { signal }).catch(() => undefined);
      if (signal.aborted) return;
      this.program.onRestart?.(cause);
    }
  }

  private runOnce(): Promise<string> {
    return new Promise<string>((resolve) => {
      this.child = this.program.spawn();
      this.child.on('error', (error) => resolve(error.message));
      this.child.on('exit', (code, signal) => resolve(signal ?? `exit code ${code}`));
    }).catch((error: Error) => error.message);
  }
}
