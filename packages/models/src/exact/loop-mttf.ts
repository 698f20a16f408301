/**
 * The exact mean time to failure of a looping workload: with H(t) = Cλ∫v, the integral of exp(−H)
 * over one loop, divided by 1 − exp(−H(L)). Li et al. (section 3.1.2) solve one square wave; this
 * holds for any loop, to a relative error of 1e-9 from CλL = 1e-20 to 1e9.
 */
import { startingAt } from '../loop/cut.ts';
import type { System } from '../loop/loop.ts';
import { survivalIntegrals } from './survival-integrals.ts';

export function exactMttfHours({ loop, components, ratePerHour, start }: System): number {
  const seen = start === 'random' ? loop : startingAt(loop, start);
  const turn = survivalIntegrals(seen, components * ratePerHour);
  if (turn.hazard === 0) return Infinity;
  const fromLoopStartHours = turn.fromStartHours / -Math.expm1(-turn.hazard);
  if (start !== 'random') return fromLoopStartHours;
  // A system lives through the rest of its first loop and, if it reaches the end, starts afresh.
  return (turn.withinHoursSquared + turn.toEndHours * fromLoopStartHours) / loop.hours;
}
