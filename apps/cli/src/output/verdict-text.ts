/** A verdict and findings for the terminal. */
import type { Findings, Verdict } from '@softsweep/analysis';
import type { Goal } from '@softsweep/engine';
import { InputError } from '@softsweep/input';
import type { GoalOptions } from '../goal-options.ts';
import { printable, say } from './say.ts';
import { terminalWidth } from './table.ts';
import { widthFunction, wrap } from './wrap.ts';

async function wrapped(paragraphs: readonly string[], indent: string): Promise<string> {
  const widthOf = await widthFunction([paragraphs]);
  const room = Math.max(20, terminalWidth() - indent.length);
  return paragraphs
    .map((text) => wrap(printable(text).replaceAll('\n', ' '), room, widthOf).join(`\n${indent}`))
    .join('\n');
}

export function verdictText({ sentence, caveats }: Verdict): Promise<string> {
  return wrapped([sentence, ...caveats.map((caveat) => `- ${caveat}`)], '  ');
}

export function cardsText({ cards }: Findings): Promise<string> {
  return wrapped(
    cards.map(({ title, value, detail }) => `${title}: ${value}. ${detail}`),
    '  ',
  );
}

/** Refuses `--require-goal` before any work is done, if there is no goal to require. */
export function checkRequirable(goal: Goal | null | undefined, { requireGoal }: GoalOptions): void {
  if (requireGoal && !goal)
    throw new InputError(
      'there is no goal; add one to the spec, or give its conditions with --goal',
      { source: '--require-goal' },
    );
}

export function enforceGoal(verdict: Verdict | null, options: GoalOptions): void {
  const { meeting = 0, doubted = 0 } = verdict ?? {};
  if (options.requireGoal && meeting === 0) process.exitCode = 1;
  else if (options.refuseDoubt && meeting === doubted) {
    say('--refuse-doubt: every design that meets the goal is in doubt.');
    process.exitCode = 1;
  }
}
