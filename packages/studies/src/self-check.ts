/** What must hold among the figures of any one row. A point that breaks it fails, and gives no number. */
import { showHours, showNumber } from '@softsweep/engine';

export interface Lifetime {
  readonly mttfHours: number;
  readonly failureProbability: number;
  readonly missionHours: number;
  /** A system that survives a whole number of these is no better than new. Infinity if none is known. */
  readonly periodHours: number;
  /** The relative error that the row admits to. */
  readonly error?: number;
}

/** Figures that come by different routes differ by this much in rounding and quadrature. */
const SLACK = 1e-6;

export function contradiction(what: string): Error {
  return new Error(
    `its results contradict each other, so none is given: ${what}. This is a fault in the model, and not in the spec; please report it with the spec`,
  );
}

/** Each figure must be no more than the next, and none may be negative. */
export function checkOrder(figures: Readonly<Record<string, number>>): void {
  let [lastName, last] = ['0', 0];
  for (const [name, value] of Object.entries(figures)) {
    if (last > value * (1 + SLACK))
      throw contradiction(`${name} is ${showNumber(value)}, which is below ${lastName}`);
    [lastName, last] = [`${name} at ${showNumber(value)}`, value];
  }
}

/**
 * Those that survive the mission have lived that long, which bounds the MTTF from below. Each stretch of
 * whole periods that holds the mission is failed at least as often as it is, which bounds it from above.
 */
export function checkLifetime(lifetime: Lifetime): void {
  const { mttfHours, failureProbability, missionHours, periodHours, error = 0 } = lifetime;
  checkOrder({ failureProbability, certainty: 1 });
  const margin = 1 + SLACK + 4 * error;
  const leastHours = missionHours * (1 - failureProbability * margin);
  const mostHours = ((missionHours + periodHours) / failureProbability) * margin;
  // Lives beyond 1e250 hours are given as infinite.
  const isTooLong =
    mttfHours === Infinity ? failureProbability === 1 || mostHours < 1e200 : mttfHours > mostHours;
  if (!isTooLong && !(mttfHours * margin < leastHours)) return;
  throw contradiction(
    `an MTTF of ${showHours(mttfHours)} cannot go with a failure probability of ${showNumber(failureProbability)} in ${showHours(missionHours)}`,
  );
}
