import { parseQuantity } from '@softsweep/engine';
import { shutdownSignal } from '@softsweep/services';
import { goalOf, loadCampaign } from '@softsweep/store';
import { printEnding } from '../conclusion.ts';
import { follow } from '../follow.ts';
import type { GoalOptions } from '../goal-options.ts';
import type { FormatOptions } from '../options.ts';
import { say } from '../output/say.ts';
import { checkRequirable } from '../output/verdict-text.ts';
import { withCampaign } from '../session.ts';

export interface WaitOptions
  extends FormatOptions, Pick<GoalOptions, 'requireGoal' | 'refuseDoubt'> {
  readonly timeout?: string;
}

export function wait(reference: string, options: WaitOptions): Promise<void> {
  const { timeout } = options;
  const patienceMs =
    timeout === undefined
      ? Infinity
      : 3_600_000 * parseQuantity('--timeout', timeout, { kind: 'duration' });
  const signal = shutdownSignal();
  return withCampaign(reference, async ({ database }, id) => {
    checkRequirable(await goalOf(database, await loadCampaign(database, id)), options);
    const deadline = performance.now() + patienceMs;
    const hasEnded = (status: string): boolean =>
      ['completed', 'failed', 'cancelled'].includes(status);
    const summary = await follow(
      database,
      id,
      signal,
      ({ status }) => hasEnded(status) || performance.now() > deadline,
    );
    if (!hasEnded(summary.status)) say(`Gave up waiting after ${timeout}.`);
    await printEnding(database, summary, options);
  });
}
