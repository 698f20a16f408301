/** The hazards of one cycle of intervals, added up as far as anyone has asked. */
import type { Curve, Curves } from './block.ts';
import { type Clocks, hoursToChange } from './clocks.ts';
import type { Effort } from './effort.ts';

/** Equal intervals, counted from time 0, whose hazards add. */
export interface Intervals {
  readonly hours: number;
  /** The curve within one interval. */
  readonly fresh: Curves;
  /** What can make one interval differ from the next. */
  readonly clocks: Clocks;
  /** For a scrub's intervals: the most strikes that a failure takes. Others only tabulate a sum. */
  readonly strikes?: number;
}

export interface Sums {
  /** The hazard of `whole` intervals, and of `restHours` of the next. */
  through(whole: number, restHours: number): number;
}

/** A curve may hold ledgers of its own, so the last few are worth keeping. */
const CURVES_KEPT = 64;

export class Ledger implements Sums {
  private readonly intervals: Intervals;
  private readonly shiftHours: number;
  private readonly first: number;
  private readonly effort: Effort;
  // Intervals between two changes are alike, and are kept as one run.
  private readonly runStarts = [0];
  private readonly hazardsBefore = [0];
  private readonly hazardsEach: number[] = [];
  private readonly curves = new Map<number, Curve>();

  /** `first` is the number of its first interval. */
  constructor(intervals: Intervals, shiftHours: number, first: number, effort: Effort) {
    this.intervals = intervals;
    this.shiftHours = shiftHours;
    this.first = first;
    this.effort = effort;
  }

  through(whole: number, restHours: number): number {
    const { runStarts } = this;
    while (runStarts[runStarts.length - 1]! < whole) this.addRun();
    const run = this.runOf(whole);
    const alike = whole - runStarts[run]!;
    const hazard = this.hazardsBefore[run]! + (alike > 0 ? alike * this.hazardsEach[run]! : 0);
    return restHours > 0 ? hazard + this.curveOf(run)(restHours) : hazard;
  }

  private runOf(interval: number): number {
    const { runStarts } = this;
    if (runStarts[interval] === interval) return interval;
    let run = 0;
    for (let step = 2 ** (31 - Math.clz32(runStarts.length)); step > 0; step >>= 1)
      if (run + step < runStarts.length && runStarts[run + step]! <= interval) run += step;
    return run;
  }

  private beginHoursOf(run: number): number {
    return (this.first + this.runStarts[run]!) * this.intervals.hours;
  }

  private curveOf(run: number): Curve {
    let curve = this.curves.get(run);
    if (!curve) {
      if (this.curves.size === CURVES_KEPT) this.curves.clear();
      curve = this.intervals.fresh(this.shiftHours, this.beginHoursOf(run));
      this.curves.set(run, curve);
    }
    return curve;
  }

  private addRun(): void {
    const { hours, fresh, clocks } = this.intervals;
    const run = this.hazardsEach.length;
    const beginHours = this.beginHoursOf(run);
    const steadyHours =
      clocks.blurredHours.length > 0 ? 0 : hoursToChange(clocks, this.shiftHours, beginHours);
    const length = Math.max(1, Math.floor(steadyHours / hours + 1e-9));
    const each = fresh(this.shiftHours, beginHours)(hours);
    this.effort.spend(2 + clocks.loads.length);
    this.hazardsEach.push(each);
    this.runStarts.push(this.runStarts[run]! + length);
    this.hazardsBefore.push(this.hazardsBefore[run]! + length * each);
  }
}
