/**
 * The Monte Carlo method just as Li et al. give it (section 4.3): every component has its own stream
 * of strikes, each looked up in the workload. Its cost grows with C and with masking, and `t mod L`
 * loses its digits at low rates, so it serves to check `simulateMttf` on small systems.
 */
import type { System } from '../loop/loop.ts';
import { vulnerabilityAt } from '../loop/vulnerability-at.ts';
import { type Estimate, estimateMean, oneByOne, type Sampling } from './estimate-mean.ts';
import { exponential, type Random } from './random.ts';

export function simulateMttfLiterally(system: System, sampling: Sampling): Estimate {
  const { loop, components, ratePerHour, start } = system;
  if (loop.vulnerableHours * ratePerHour === 0) return { meanHours: Infinity, stdErrorHours: 0 };

  function componentLifeHours(startHours: number, random: Random): number {
    let hours = 0;
    do {
      hours += exponential(random) / ratePerHour;
    } while (random.uniform() >= vulnerabilityAt(loop, startHours + hours));
    return hours;
  }

  return estimateMean(
    oneByOne((random) => {
      const startHours = (start === 'random' ? random.uniform() : start) * loop.hours;
      let firstHours = Infinity;
      for (let component = 0; component < components; component++) {
        firstHours = Math.min(firstHours, componentLifeHours(startHours, random));
      }
      return firstHours;
    }),
    sampling,
  );
}
