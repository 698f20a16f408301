/**
 * Work is counted, never timed, so that a result is the same on any machine. A unit is about one
 * look-up in a workload, or some tens of nanoseconds.
 */

export const WORK = {
  quick: 1e5,
  brisk: 4e6,
  patient: 2e7,
  /** Past this, an integral stops, and the answer carries whatever error is left. */
  dogged: 4e7,
  /** Past this, there is no answer. */
  most: 1.5e8,
} as const;

/** A larger relative error earns a note. */
export const TOLERABLE = 1e-3;

/** The relative error that is good enough after so much work. */
export function enoughError(work: number): number {
  if (work < WORK.quick) return 1e-9;
  if (work < WORK.brisk) return 5e-7;
  if (work < WORK.patient) return 1e-4;
  return work < WORK.dogged ? TOLERABLE : Infinity;
}

/** A cycle that may be off by this share of the true hazard may have missed nearly all of it. */
export const BLIND = 0.5;

export class OutOfReach extends Error {}

export class Effort {
  spent = 0;
  readonly limit: number;
  private ceiling: number;

  constructor(limit: number = WORK.most) {
    this.limit = limit;
    this.ceiling = limit;
  }

  /** For work that the answer can do without. Gives undefined if it would take too much of what is left. */
  attempt<Result>(work: () => Result): Result | undefined {
    this.ceiling = Math.min(this.spent + WORK.dogged, this.limit - WORK.dogged);
    try {
      return work();
    } catch (error) {
      if (error instanceof OutOfReach) return undefined;
      throw error;
    } finally {
      this.ceiling = this.limit;
    }
  }

  spend(units: number): void {
    this.spent += units;
    if (this.spent <= this.ceiling) return;
    throw new OutOfReach(
      'this system is past the limit of work for one point; nest fewer staggered or independent blocks, scrub less often than the workloads change, or use shorter workloads',
    );
  }
}

/** How finely a model samples what it cannot sum exactly, and what it found in doing so. */
export interface Resolution {
  /** Each level takes about four times the samples of the one before. */
  readonly level: number;
  readonly effort: Effort;
  /** The work that this part of the model may spend on one cycle of intervals, at level 0. */
  readonly cycleWork: number;
  /** Whether this part is inside a scrub, whose sums keep what they first found of it. */
  readonly isInScrub: boolean;
  readonly found: Findings;
}

export interface Findings {
  /** Set once a result has rested on samples, so that a higher level could change it. */
  isSampled: boolean;
  /** While set, a cycle that stands for later ones adds its error to them, to show what that does. */
  isSkewed: boolean;
  /** The largest relative error of such a cycle that skewing cannot show. */
  cycleError: number;
  /** The largest relative error met that no higher level would lessen. */
  residualError: number;
}

/** The resolution of each of `ways` parts or copies, which divide its work among them. */
export function shared(resolution: Resolution, ways: number): Resolution {
  return { ...resolution, cycleWork: resolution.cycleWork / Math.max(1, ways) };
}
