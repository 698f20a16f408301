/**
 * What the exact MTTF needs to know about a span of time, with H(t) the hazard accumulated by t.
 * Two spans join by sums and products of positive numbers alone, so nothing cancels at any rate.
 */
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

/** The geometric sums over `count` turns, by doubling: log₂(count) joins. */
function repeat(turn: SurvivalIntegrals, count: number): SurvivalIntegrals {
  if (count === 1) return turn;
  const half = repeat(turn, Math.floor(count / 2));
  const doubled = join(half, half);
  return count % 2 === 0 ? doubled : join(doubled, turn);
}

/** The integrals over one loop that is struck `ratePerHour` times an hour. */
export function survivalIntegrals(loop: Loop, ratePerHour: number): SurvivalIntegrals {
  const known = new Map<Loop, SurvivalIntegrals>();

  function ofLoop(inner: Loop): SurvivalIntegrals {
    const integrals = known.get(inner) ?? ofRange(inner, 0, inner.stretches.length);
    known.set(inner, integrals);
    return integrals;
  }

  // Joining by halves keeps the rounding error to the logarithm of the number of stretches.
  function ofRange(inner: Loop, from: number, to: number): SurvivalIntegrals {
    if (to - from > 1) {
      const middle = (from + to) >>> 1;
      return join(ofRange(inner, from, middle), ofRange(inner, middle, to));
    }
    const stretch = inner.stretches[from]!;
    return 'loop' in stretch
      ? repeat(ofLoop(stretch.loop), stretch.count)
      : ofSegment(stretch, ratePerHour);
  }

  return ofLoop(loop);
}
