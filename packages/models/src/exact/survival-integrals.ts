/**
 * What the exact MTTF needs to know about a span of time, with H(t) the hazard accumulated by t.
 * Two spans join by sums and products of positive numbers alone, so nothing cancels at any rate.
 */
import { foldLoop } from '../loop/fold.ts';
import type { Loop, Segment } from '../loop/loop.ts';
import { meanDecay, triangleDecay } from './decay.ts';

export interface SurvivalIntegrals {
  /** H at the span's end. */
  readonly hazard: number;
  /** ∫ exp(−H(t)) dt: the mean time survived within the span, from its beginning. */
  readonly fromStartHours: number;
  /** ∫ exp(H(s) − H(end)) ds: the chance of reaching the end, summed over every start s. */
  readonly toEndHours: number;
  /** ∬ exp(H(s) − H(t)) over s < t: the time survived within the span, summed over every start. */
  readonly withinHoursSquared: number;
}

function ofSegment({ hours, vulnerability }: Segment, ratePerHour: number): SurvivalIntegrals {
  const hazard = ratePerHour * vulnerability * hours;
  const survivedHours = hours * meanDecay(hazard);
  return {
    hazard,
    fromStartHours: survivedHours,
    toEndHours: survivedHours,
    withinHoursSquared: hours * hours * triangleDecay(hazard),
  };
}

function join(first: SurvivalIntegrals, second: SurvivalIntegrals): SurvivalIntegrals {
  return {
    hazard: first.hazard + second.hazard,
    fromStartHours: first.fromStartHours + Math.exp(-first.hazard) * second.fromStartHours,
    toEndHours: second.toEndHours + Math.exp(-second.hazard) * first.toEndHours,
    withinHoursSquared:
      first.withinHoursSquared +
      second.withinHoursSquared +
      first.toEndHours * second.fromStartHours,
  };
}

/** The integrals over one loop that is struck `ratePerHour` times an hour. */
export function survivalIntegrals(loop: Loop, ratePerHour: number): SurvivalIntegrals {
  return foldLoop(loop, { ofSegment: (segment) => ofSegment(segment, ratePerHour), join });
}
