/**
 * A profile from the times at which another simulator's micro-ops passed each stage of its pipeline.
 * They may arrive out of order, so the latest are held back; memory does not grow with the trace.
 */
import { Bins } from '../masking/bins.ts';
import { byUnit, type MaskingProfile, type Queue } from '../masking/profile.ts';
import { countStrays, greatestCommonDivisor, periodOf, STRAY_SHARE } from './clock-period.ts';
import { Occupancy } from './occupancy.ts';

const PIPELINE_UNITS = ['integer', 'fp', 'decode', 'rob', 'issueQueue'] as const;
const TICKS_PER_SECOND = 1e12;

/** A micro-op may arrive this many places late. */
export const REORDER_WINDOW = 2 ** 16;

/** Times are in ticks of a picosecond, and 0 for a stage that was never reached. */
export interface MicroOp {
  /** The kind of unit that it computes on. Loads, stores and branches need neither unit. */
  readonly unit: 'integer' | 'fp' | undefined;
  readonly fetch: number;
  readonly decode: number;
  readonly rename: number;
  readonly dispatch: number;
  readonly issue: number;
  readonly complete: number;
  /** This is 0 for a micro-op that was squashed. */
  readonly retire: number;
}

/** Cycles are counted from the first fetch, at the period that the first micro-ops show. */
interface Timeline {
  readonly originTicks: number;
  readonly periodTicks: number;
  readonly bins: Bins;
  readonly units: Readonly<Record<(typeof PIPELINE_UNITS)[number], Occupancy>>;
}

export class PipelineProfiler {
  committed = 0;
  /**
   * The number of committed micro-ops that arrived too late, after their cycles had already been
   * counted.
   */
  late = 0;
  periodTicks = 0;
  /** The number of ticks that lay off the clock. Each counts as the nearest on it. */
  strayTicks = 0;
  private readonly entries: Readonly<Record<Queue, number>>;
  private timeline: Timeline | undefined;
  private batch: MicroOp[] = [];
  private sweptToTicks = 0;
  private lastRetireTicks = 0;

  constructor(entries: Readonly<Record<Queue, number>>) {
    this.entries = entries;
  }

  /** The most entries that committed micro-ops held at once. */
  peakOf(queue: Queue): number {
    return this.timeline?.units[queue].peak ?? 0;
  }

  push(op: MicroOp): void {
    const { retire } = op;
    if (retire > 0) this.committed++;
    this.lastRetireTicks = Math.max(this.lastRetireTicks, retire);
    if (this.batch.push(op) < 2 * REORDER_WINDOW || this.committed === 0) return;
    const fetches = Float64Array.from(this.batch, (one) => one.fetch).sort();
    this.settle(Math.min(fetches[REORDER_WINDOW]!, this.lastRetireTicks));
  }

  /** At least one micro-op must have committed, in a later cycle than it was fetched. */
  finish(): MaskingProfile {
    const { originTicks, periodTicks, bins } = this.settle(this.lastRetireTicks);
    const cycles = (this.sweptToTicks - originTicks) / periodTicks;
    // This is above 1 if later ticks showed the clock to be faster than the first ticks suggested.
    const scale = periodTicks / this.periodTicks;
    const conservative = byUnit(PIPELINE_UNITS, (_, channel) => {
      const struck = bins.means(channel, cycles).map((mean) => Math.min(1, mean));
      return { struck, delivered: struck };
    });
    return {
      frequencyHz: TICKS_PER_SECOND / this.periodTicks,
      instructions: this.committed,
      binCycles: bins.binCycles * scale > 1 ? bins.binCycles * scale : 0,
      cycles: bins.lengths(cycles).map((length) => Math.round(length * scale)),
      units: { conservative },
    };
  }

  private onClock(ticks: number): number {
    return Math.round(ticks / this.periodTicks) * this.periodTicks;
  }

  /** The first batch sets the period. A later one shortens it only if it has more strays than a full batch may. */
  private followClock(): void {
    const ticks: number[] = [];
    for (const { fetch, decode, rename, dispatch, issue, complete, retire } of this.batch)
      for (const tick of [fetch, decode, rename, dispatch, issue, complete, retire])
        if (tick > 0) ticks.push(tick);
    this.periodTicks ||= periodOf(ticks);
    const allowed = STRAY_SHARE * Math.max(ticks.length, REORDER_WINDOW);
    if (countStrays(ticks, this.periodTicks) > allowed)
      this.periodTicks = greatestCommonDivisor(periodOf(ticks), this.periodTicks);
    this.strayTicks += countStrays(ticks, this.periodTicks);
  }

  private begin(): Timeline {
    const { periodTicks, entries } = this;
    const bins = new Bins(PIPELINE_UNITS.length, TICKS_PER_SECOND / periodTicks);
    const sizes = { integer: 1, fp: 1, decode: 1, ...entries };
    return {
      originTicks: this.onClock(
        this.batch.reduce((first, { fetch }) => Math.min(first, fetch), Infinity),
      ),
      periodTicks,
      bins,
      units: byUnit(PIPELINE_UNITS, (unit, channel) => new Occupancy(bins, channel, sizes[unit])),
    };
  }

  /** Takes in the batch, and counts the time before `endTicks`. */
  private settle(endTicks: number): Timeline {
    this.followClock();
    const timeline = (this.timeline ??= this.begin());
    const { originTicks, periodTicks, bins, units } = timeline;
    const cycleOf = (ticks: number): number => (this.onClock(ticks) - originTicks) / periodTicks;
    const hold = (unit: Occupancy, from: number, to: number): void => {
      if (from > 0) unit.add(cycleOf(from), cycleOf(to));
    };
    for (const { unit, decode, dispatch, issue, complete, retire } of this.batch) {
      if (retire === 0) continue;
      if (this.onClock(decode || retire) < this.sweptToTicks) this.late++;
      hold(units.decode, decode, decode + this.periodTicks);
      hold(units.rob, dispatch, retire);
      hold(units.issueQueue, dispatch, issue);
      if (unit) hold(units[unit], issue, Math.max(complete, issue + this.periodTicks));
    }
    this.batch = [];
    this.sweptToTicks = Math.max(this.sweptToTicks, this.onClock(endTicks));
    bins.reserve(cycleOf(this.sweptToTicks));
    for (const unit of Object.values(units)) unit.sweepTo(cycleOf(this.sweptToTicks));
    return timeline;
  }
}
