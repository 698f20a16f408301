/** The MTTF and the failure probability are settled apart, so each is a check on the other. */
import { showHours, showNumber } from '@softsweep/engine';
import { checkLifetime, contradiction } from '../self-check.ts';
import { blocksIn, type Design } from './model/block.ts';
import { commonPeriodHours } from './model/common-period.ts';
import { BLIND } from './model/effort.ts';
import type { Solution } from './model/solve.ts';

/** The MTTF's curve is made accurate only where it adds to the MTTF, so its chances may be this far off. */
const LEEWAY = 0.05;

/** Survivors of independent phases are those with lucky phases, and so can be better than new. */
function periodHoursOf({ root, flux }: Design): number {
  const blocks = blocksIn(root);
  if (blocks.some(({ phases }) => phases === 'independent')) return Infinity;
  const lengths = blocks
    .flatMap(({ load, scrubHours }) => [load?.hours ?? Infinity, scrubHours])
    .concat(flux?.hours ?? Infinity)
    .filter((hours) => hours < Infinity);
  return lengths.length > 0 ? commonPeriodHours(lengths) : 0;
}

export function checkSolution(design: Design, solution: Solution, missionHours: number): void {
  const { mttfHours, missionHazard, grid = [] } = solution;
  const error = solution.numericalError + solution.averagingBound;
  // Such a row already says that it may be wrong by any factor.
  if (error >= BLIND) return;
  const failureProbability = -Math.expm1(-missionHazard);
  const periodHours = periodHoursOf(design);
  checkLifetime({ mttfHours, failureProbability, missionHours, periodHours, error });

  for (const { hours, hazard } of grid) {
    const chance = -Math.expm1(-hazard);
    const rise = Math.sign(missionHours - hours) * (failureProbability - chance);
    if (rise >= -(LEEWAY + 4 * error)) continue;
    throw contradiction(
      `the failure probability is ${showNumber(chance)} in ${showHours(hours)}, and ${showNumber(failureProbability)} in ${showHours(missionHours)}`,
    );
  }
}
