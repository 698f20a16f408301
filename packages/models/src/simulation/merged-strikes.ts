/**
 * Strike-level Monte Carlo, an independent witness to the exact method. The C components' streams
 * merge into one of rate Cλ with the same distribution, so a trial's cost does not grow with C.
 */
import { startingAt } from '../loop/cut.ts';
import type { System } from '../loop/loop.ts';
import {
  type Estimate,
  estimateMean,
  oneByOne,
  type Sampling,
  type Trial,
} from './estimate-mean.ts';
import { exponential, type Random } from './random.ts';
import { kernelBlocks, type StrikeStream } from './strike-kernel.ts';
import { type Strike, StrikeMap } from './strike-map.ts';

/** With fewer strikes a loop than this, a gap's fraction has lost digits to its whole loops. */
const RARE_STRIKES_PER_LOOP = 2 ** -8;

function streamOf({ loop, components, ratePerHour, start }: System): StrikeStream {
  const isRandomStart = start === 'random';
  const map = StrikeMap.of(isRandomStart ? loop : startingAt(loop, start));
  const strikesPerLoop = components * ratePerHour * map.exposure;
  const struckInOneLoop = strikesPerLoop < RARE_STRIKES_PER_LOOP ? -Math.expm1(-strikesPerLoop) : 0;
  return { map, isRandomStart, meanGapLoops: 1 / strikesPerLoop, struckInOneLoop };
}

function mergedTrial({ map, isRandomStart, meanGapLoops, struckInOneLoop }: StrikeStream): Trial {
  const strike: Strike = { hours: 0.5, failureChance: 0.5 };

  return (random: Random): number => {
    const startHours = isRandomStart ? random.uniform() * map.hours : 0;
    let phase = isRandomStart ? map.exposureBefore(startHours) / map.exposure : 0;
    let loops = 0;
    do {
      const gapLoops = exponential(random) * meanGapLoops;
      if (struckInOneLoop > 0) {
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

function simulate(system: System, sampling: Sampling, usesKernel: boolean): Estimate {
  if (system.loop.vulnerableHours * system.ratePerHour === 0)
    return { meanHours: Infinity, stdErrorHours: 0 };
  const stream = streamOf(system);
  return estimateMean(
    usesKernel && stream.map.isFlat ? kernelBlocks(stream) : oneByOne(mergedTrial(stream)),
    sampling,
  );
}

/** In the WebAssembly kernel, unless the loop has inner loops. */
export function simulateMttf(system: System, sampling: Sampling): Estimate {
  return simulate(system, sampling, true);
}

/** The same simulation in plain TypeScript: the kernel's reference. Its random numbers are others. */
export function simulateMttfPlainly(system: System, sampling: Sampling): Estimate {
  return simulate(system, sampling, false);
}
