/**
 * Strike-level Monte Carlo, an independent witness to the exact method. The C components' streams
 * merge into one of rate Cλ with the same distribution, so a trial's cost does not grow with C.
 */
import { startingAt } from '../loop/cut.ts';
import type { System } from '../loop/loop.ts';
import { type Estimate, estimateMean, type Sampling, type Trial } from './estimate-mean.ts';
import { exponential, type Random } from './random.ts';
import { type Strike, StrikeMap } from './strike-map.ts';

/** With fewer strikes a loop than this, a gap's fraction has lost digits to its whole loops. */
const RARE_STRIKES_PER_LOOP = 2 ** -8;

function mergedTrial({ loop, components, ratePerHour, start }: System): Trial {
  const isRandomStart = start === 'random';
  const map = StrikeMap.of(isRandomStart ? loop : startingAt(loop, start));
  const strikesPerLoop = components * ratePerHour * map.exposure;
  const meanGapLoops = 1 / strikesPerLoop;
  const isRare = strikesPerLoop < RARE_STRIKES_PER_LOOP;
  const struckInOneLoop = -Math.expm1(-strikesPerLoop);
  const strike: Strike = { hours: 0.5, failureChance: 0.5 };

  return (random: Random): number => {
    const startHours = isRandomStart ? random.uniform() * map.hours : 0;
    let phase = isRandomStart ? map.exposureBefore(startHours) / map.exposure : 0;
    let loops = 0;
    do {
      const gapLoops = exponential(random) * meanGapLoops;
      if (isRare) {
        // An exponential's whole part and fraction are independent: draw the fraction by itself.
        loops += Math.floor(gapLoops);
        phase -= Math.log1p(-random.uniform() * struckInOneLoop) * meanGapLoops;
      } else {
        phase += gapLoops;
      }
      const passed = Math.floor(phase);
      loops += passed;
      phase -= passed;
      map.locate(phase * map.exposure, strike, random);
    } while (strike.failureChance < 1 && random.uniform() >= strike.failureChance);
    return loops * map.hours + (strike.hours - startHours);
  };
}

export function simulateMttf(system: System, sampling: Sampling): Estimate {
  if (system.loop.vulnerableHours * system.ratePerHour === 0) {
    return { meanHours: Infinity, stdErrorHours: 0 };
  }
  return estimateMean(mergedTrial(system), sampling);
}
