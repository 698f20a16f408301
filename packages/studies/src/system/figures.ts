/** The block diagram with each block's share, and the true curves beside the constant-rate ones. */
import {
  curve,
  type EvaluationContext,
  evenly,
  type Figure,
  type Plot,
  showHours,
} from '@softsweep/engine';
import { diagramOf } from './diagram.ts';
import { withConstantRates } from './model/block.ts';
import { Effort, OutOfReach, WORK } from './model/effort.ts';
import { failureShares } from './model/shares.ts';
import { type Sketch, sketchOf } from './model/sketch.ts';
import type { SystemPoint } from './parameters.ts';
import { setupAt } from './setup.ts';

const STEPS = 240;
/** The survival plot ends at this hazard, which 2 % of systems outlive. */
const LAST_HAZARD = 4;

const UNSEEN =
  ' This figure is a quick sketch, and may miss times at which bursts of the loops meet.';

function plots(exact: Sketch, constant: Sketch, missionHours: number): Plot[] {
  function both(
    endHours: number,
    chanceOf: (hazard: number) => number,
  ): Pick<Plot, 'kind' | 'x' | 'series'> {
    const times = evenly(endHours, STEPS);
    return {
      kind: 'plot',
      x: { label: 'Time', unit: 'hours' },
      series: [
        curve('Exact', 'line', times, (hours) => chanceOf(exact.curve(hours))),
        curve('Constant rates', 'dashed', times, (hours) => chanceOf(constant.curve(hours))),
      ],
    };
  }

  const doubt = exact.isBlind ? UNSEEN : '';
  const endHours = exact.hoursTo(LAST_HAZARD);
  const survival: Plot = {
    ...both(endHours < Infinity ? endHours : missionHours, (hazard) => Math.exp(-hazard)),
    title: 'Survival',
    caption: `The chance that the system still works. The area under a curve is its MTTF.${doubt}`,
    y: { label: 'Still working', unit: 'ratio' },
  };
  // Only a mission that would be lost in a corner of that plot needs one of its own.
  if (missionHours > endHours / 8 || endHours === Infinity) return [survival];
  const mission: Plot = {
    ...both(missionHours, (hazard) => -Math.expm1(-hazard)),
    title: 'Failure within the mission',
    caption: `The chance that the system has failed.${doubt}`,
    y: { label: 'Failure probability', unit: 'plain' },
  };
  return [survival, mission];
}

export function explainPoint(point: SystemPoint, context: EvaluationContext): Figure[] {
  const { stored, design } = setupAt(point, context);
  const { missionHours } = point;
  const effort = new Effort(WORK.patient);
  let drawn: Plot[] = [];
  try {
    const constant = sketchOf(withConstantRates(design), missionHours, effort);
    const exact = sketchOf(design, Math.min(missionHours, constant.hoursTo(1)), effort);
    drawn = plots(exact, constant, missionHours);
    const shares = failureShares(exact, missionHours);
    const caption = shares
      ? `Each block's share of the failures within ${showHours(missionHours)}. Protect the block with the largest share first.`
      : 'The system cannot fail within the mission, so no block has a share.';
    return [diagramOf(stored, caption, shares), ...drawn];
  } catch (error) {
    if (!(error instanceof OutOfReach)) throw error;
    return [
      diagramOf(
        stored,
        'This system is so complex that the shares would take too long to work out.',
      ),
      ...drawn,
    ];
  }
}
