/**
 * The hazard of a block that starts afresh at equal intervals, at any time however far off. One cycle
 * of intervals is summed, and repeated. Where the loops share no period, the cycle is long enough for
 * every two of them to have met in every way that matters. Later time is then divided into epochs, and
 * a cycle from within each stands for all of it, which shows up what three loops do together.
 */
import type { Curve, Curves } from './block.ts';
import { type Cycle, cycleOf } from './cycle.ts';
import { DriftLedger } from './drift-ledger.ts';
import { BLIND, type Resolution } from './effort.ts';
import { type Intervals, Ledger, type Sums } from './ledger.ts';

/** The first cycle of each epoch. The last epoch never ends. */
const EPOCHS = [0, 1, 4, 32, 1024, Infinity];
/** A start this near an interval's, as a share of its length, is on it. */
const ALIGNED = 1e-9;

/** `sumsAt` gives the sums that start so many intervals in. */
function repeated(sumsAt: (first: number) => Sums, cycle: Cycle, resolution: Resolution): Sums {
  const { intervals, isExact, error, drift } = cycle;
  const { found, isInScrub } = resolution;
  const sums: Sums[] = [];
  const totals: number[] = [];
  // A cycle that follows a drift is so long that the phases in later ones would have lost their digits.
  const epochs = isExact || drift ? [0, Infinity] : EPOCHS;
  const canSkew = !isInScrub && error < BLIND;

  function through(whole: number, restHours: number): number {
    const cycles = Math.floor(whole / intervals);
    // So late that the count of intervals has lost digits, the place in the cycle no longer matters.
    const within = cycles > 0 && whole >= 1e15 ? 0 : whole - cycles * intervals;
    if (cycles > 0 && !isExact) {
      found.isSampled = true;
      if (!canSkew) found.cycleError = Math.max(found.cycleError, error);
    }
    let hazard = 0;
    for (let epoch = 0; ; epoch++) {
      const from = epochs[epoch]!;
      const to = epochs[epoch + 1]!;
      const sample = (sums[epoch] ??= sumsAt(Math.floor(2.4 * from) * intervals));
      if (cycles > from)
        hazard += (Math.min(cycles, to) - from) * (totals[epoch] ??= sample.through(intervals, 0));
      if (cycles >= to) continue;
      hazard += sample.through(within, restHours);
      const isSkewed = found.isSkewed && canSkew && cycles > 0 && hazard < Infinity;
      return isSkewed ? hazard + ((hazard - totals[0]!) * error) / (1 - error) : hazard;
    }
  }

  return { through };
}

export function intervalCurves(intervals: Intervals, resolution: Resolution): Curves {
  const { hours: length, fresh } = intervals;
  const { effort } = resolution;
  let planned: Cycle | undefined;

  function sumsFrom(first: number, shiftHours: number): Sums {
    const cycle = (planned ??= cycleOf(intervals, resolution));
    const { drift } = cycle;
    const walked = (start: number): Sums =>
      new Ledger(intervals, shiftHours, first + start, effort);
    return repeated(
      drift ? () => new DriftLedger(walked, drift, resolution) : walked,
      cycle,
      resolution,
    );
  }

  return (shiftHours, beginHours): Curve => {
    // An outer scrub can make the block sound partway through one of its own intervals.
    const first = Math.ceil(beginHours / length - ALIGNED);
    const headHours = first * length - beginHours;
    const head = headHours > ALIGNED * length ? fresh(shiftHours, beginHours) : undefined;
    let headHazard: number | undefined;
    let opening: Curve | undefined;
    let sums: Sums | undefined;
    return (hours) => {
      if (head && hours <= headHours) return head(hours);
      headHazard ??= head?.(headHours) ?? 0;
      const afterHours = head ? hours - headHours : hours;
      const whole = Math.floor(afterHours / length);
      const restHours = Math.min(length, afterHours - whole * length);
      effort.spend(1);
      // Planning a cycle costs a whole interval, which a short life never reaches.
      if (whole === 0)
        return (
          headHazard + (restHours && (opening ??= fresh(shiftHours, first * length))(restHours))
        );
      return headHazard + (sums ??= sumsFrom(first, shiftHours)).through(whole, restHours);
    };
  };
}
