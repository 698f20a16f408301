/**
 * Folds results into each design's worst case. They may come in any order, from an evaluation or from
 * the store, and are not kept.
 */
import {
  amountOf,
  type Condition,
  type Cost,
  type GoalRules,
  type Grid,
  holds,
  type OmissionTest,
} from '@softsweep/engine';
import { directionOf, marginOf } from './margin.ts';
import { DesignSpace } from './design-space.ts';
import type { Standing } from './types.ts';

/** What is known of a point, and of a design if it is true of any of its points. */
export const FLAGS = {
  failed: 1,
  doubted: 2,
  lacksValue: 4,
  misses: 8,
  ruledOut: 16,
  omits: 32,
} as const;

const NO_POINT = 2 ** 31 - 1;

/** The worst case of each design under one condition. Its value is NaN until a point has one. */
interface WorstCases {
  readonly condition: Condition;
  readonly direction: number;
  readonly values: Float64Array;
  readonly points: Int32Array;
  /** Where only a metric's size counts, `values` has that, and this has −1 if the metric was negative. */
  readonly signs: Int8Array;
}

/** A cost as a number of which less is better. Applying it twice gives back the cost, or its size. */
export function signOf({ better }: Cost): number {
  return better === 'smaller' ? 1 : -1;
}

function priceOf(cost: Cost, amount: number): number {
  return signOf(cost) * (cost.absolute ? Math.abs(amount) : amount);
}

export class GoalTally {
  readonly grid: Grid;
  readonly rules: GoalRules;
  readonly space: DesignSpace;
  /** The metrics whose values `add` takes, in order: one for each limit, then the costs that are metrics. */
  readonly metrics: readonly string[];
  readonly worst: readonly WorstCases[];
  /** For each cost, each design's worst value times `signOf`. It is NaN if a point has no value. */
  readonly prices: readonly Float64Array[];
  private readonly metricCosts: readonly { cost: Cost; prices: Float64Array }[];
  private readonly flags: Uint8Array;
  private readonly seen: Int32Array;
  private readonly firstDoubts: Int32Array;
  /** For a design with the flag `omits`, the first of the goal's omissions that any of its points has. */
  private readonly omissions: Uint16Array;

  constructor(grid: Grid, rules: GoalRules) {
    const space = new DesignSpace(grid, rules);
    const { size } = space.designs;
    this.grid = grid;
    this.rules = rules;
    this.space = space;
    this.flags = new Uint8Array(size);
    this.seen = new Int32Array(size);
    this.firstDoubts = new Int32Array(size).fill(NO_POINT);
    this.omissions = new Uint16Array(size).fill(rules.omissions.length);
    this.worst = rules.limits.map((condition) => ({
      condition,
      direction: directionOf(condition),
      values: new Float64Array(size).fill(NaN),
      points: new Int32Array(size),
      signs: new Int8Array(size),
    }));
    this.prices = rules.costs.map((cost) =>
      cost.isMetric
        ? new Float64Array(size).fill(-Infinity)
        : space.largestOver(cost.column.name, (value) =>
            priceOf(cost, amountOf(value, cost.column)),
          ),
    );
    this.metricCosts = rules.costs
      .map((cost, place) => ({ cost, prices: this.prices[place]! }))
      .filter(({ cost }) => cost.isMetric);
    this.metrics = [...rules.limits, ...this.metricCosts.map(({ cost }) => cost)].map(
      ({ column }) => column.name,
    );
    for (const condition of rules.requirements) {
      space
        .largestOver(condition.column.name, (value) => (holds(condition, value) ? 0 : 1))
        .forEach((breaks, design) => {
          if (breaks) this.flags[design]! |= FLAGS.ruledOut;
        });
    }
  }

  /**
   * Adds a point, once. `flags` says whether it failed or is doubted, and a value that it lacks is NaN.
   * `omission` is the place of the goal's omission that it has, or −1.
   */
  add(point: number, flags: number, values: ArrayLike<number>, omission = -1): void {
    if (!this.space.counts(point)) return;
    const design = this.space.designs.numberOf(point);
    this.seen[design]!++;
    this.flags[design]! |= flags;
    if (flags & FLAGS.failed) return;
    if (flags & FLAGS.doubted)
      this.firstDoubts[design] = Math.min(this.firstDoubts[design]!, point);
    if (omission >= 0) {
      this.flags[design]! |= FLAGS.omits;
      this.omissions[design] = Math.min(this.omissions[design]!, omission);
    }
    let place = 0;
    for (const worst of this.worst) this.addValue(worst, design, point, values[place++]!);
    for (const { cost, prices } of this.metricCosts)
      prices[design] = Math.max(prices[design]!, priceOf(cost, values[place++]!));
  }

  has(design: number, flags: number): boolean {
    return (this.flags[design]! & flags) !== 0;
  }

  isPending(design: number): boolean {
    return this.seen[design]! < this.space.cases;
  }

  /** Every point of it is there, with a value that can decide every condition. */
  isComplete(design: number): boolean {
    return (
      !this.isPending(design) && !this.has(design, FLAGS.failed | FLAGS.lacksValue | FLAGS.omits)
    );
  }

  standingOf(design: number): Standing {
    if (this.has(design, FLAGS.misses | FLAGS.ruledOut)) return 'misses';
    if (!this.isComplete(design)) return 'undecided';
    return this.has(design, FLAGS.doubted) ? 'doubted' : 'meets';
  }

  /** The margin under its tightest condition, or NaN while it has no value. */
  marginOf(design: number): number {
    let least = NaN;
    for (const { condition, values } of this.worst) {
      if (Number.isNaN(values[design])) continue;
      const margin = marginOf(condition, values[design]!);
      if (!(margin >= least)) least = margin;
    }
    return least;
  }

  /** Its first point whose note casts doubt. */
  doubtOf(design: number): number | undefined {
    return this.firstDoubts[design] === NO_POINT ? undefined : this.firstDoubts[design];
  }

  omissionOf(design: number): OmissionTest | undefined {
    return this.rules.omissions[this.omissions[design]!];
  }

  private addValue(worst: WorstCases, design: number, point: number, signed: number): void {
    const { condition, direction, values, points, signs } = worst;
    if (Number.isNaN(signed)) {
      this.flags[design]! |= FLAGS.lacksValue;
      return;
    }
    const value = condition.filter.absolute ? Math.abs(signed) : signed;
    const isMet = holds(condition, value);
    if (!isMet) this.flags[design]! |= FLAGS.misses;
    const known = values[design]!;
    const now = direction === 0 ? Number(!isMet) : direction * value;
    const before = direction === 0 ? Number(!holds(condition, known)) : direction * known;
    // Of equal cases the first in the grid is kept, whatever order they come in.
    if (Number.isNaN(known) || now > before || (now === before && point < points[design]!)) {
      values[design] = value;
      points[design] = point;
      signs[design] = value === signed ? 1 : -1;
    }
  }
}
