import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from './log.ts';

/** Does a chore until `signal` aborts. A failure is logged once, and the chore is tried again. */
export async function repeat(
  chore: () => Promise<void>,
  { name, everyMs, signal, log }: { name: string; everyMs: number; signal: AbortSignal; log: Log },
): Promise<void> {
  let isFailing = false;
  while (!signal.aborted) {
    try {
      await chore();
      if (isFailing) log('info', `${name} works again`);
      isFailing = false;
    } catch (error) {
      if (!isFailing && !signal.aborted)
        log('warn', `${name} failed, and will be tried again`, { error });
      isFailing = true;
    }
    await sleep(everyMs, undefined, { signal }).catch(() => undefined);
  }
}
