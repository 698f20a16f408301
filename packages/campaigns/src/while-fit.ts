/** A command that computes its own campaign has nobody to hand the work back to, and must not wait for ever. */
import { WorkerFault } from '@softsweep/engine';
import type { Runner } from './runner.ts';

/** Does `work` until `signal` aborts. If the worker's own fault stops the campaign for long, it throws that. */
export async function whileFit(
  runner: Runner,
  { campaignId, signal }: { campaignId?: string; signal: AbortSignal },
  work: (until: AbortSignal) => Promise<void>,
): Promise<void> {
  const unfit = new AbortController();
  runner.errors.ownFaults.on('lasting', (id, { message }) => {
    if (id !== campaignId) return;
    runner.drain();
    unfit.abort(new WorkerFault(`${message}; mend that, then run softsweep resume ${id}`));
  });
  await work(AbortSignal.any([signal, unfit.signal]));
  unfit.signal.throwIfAborted();
}
