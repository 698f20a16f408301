/**
 * The hazards of a cycle too long to walk, in which the loops drift slowly against each other. The cycle
 * is made of steps, after each of which the loops are nearly back in place. Some steps are walked, and
 * the hazard of those between lies on a straight line. No coincidence of bursts fits between two that
 * are walked, and more are walked wherever the line would cut a corner.
 */
import { lastAtMost } from '@softsweep/models';
import type { Resolution } from './effort.ts';
import type { Sums } from './ledger.ts';

export interface Drift {
  /** The intervals in a step. */
  readonly step: number;
  /** The most steps from one that is walked to the next. */
  readonly stride: number;
  /** What one straight line may be off by, as a share of the hazard before it. */
  readonly tolerance: number;
}

interface Walked {
  readonly number: number;
  readonly hazard: number;
  readonly sums?: Sums;
}

/** A step that takes less work than this is walked again when needed, which saves memory. */
const WORTH_KEEPING = 400;

/** The hazard of the first `steps` steps on the line from one walked step to another. */
function along(from: Walked, to: Walked, steps: number): number {
  const later = (steps * (steps - 1)) / 2 / (to.number - from.number);
  return (steps && (steps - later) * from.hazard) + (later && later * to.hazard);
}

export class DriftLedger implements Sums {
  private readonly sumsAt: (first: number) => Sums;
  private readonly drift: Drift;
  private readonly resolution: Resolution;
  private readonly opening: Sums;
  private readonly walked: Walked[] = [];
  private readonly numbers = [0];
  private readonly hazardsBefore = [0];

  /** `sumsAt` walks on from so many intervals in. */
  constructor(sumsAt: (first: number) => Sums, drift: Drift, resolution: Resolution) {
    this.sumsAt = sumsAt;
    this.drift = drift;
    this.resolution = resolution;
    this.opening = sumsAt(0);
  }

  through(whole: number, restHours: number): number {
    const { numbers, walked } = this;
    const number = Math.floor(whole / this.drift.step);
    if (number === 0) return this.opening.through(whole, restHours);
    walked[0] ??= this.walk(0);
    while (numbers.at(-1)! <= number) {
      const last = numbers.at(-1)!;
      this.join(this.walk(last + Math.max(1, Math.min(last, this.drift.stride))));
    }
    const index = lastAtMost(numbers, number, 0, numbers.length - 1);
    const [from, to] = [walked[index]!, walked[index + 1]!];
    const steps = number - from.number;
    // Until a step has been left out, every change has been walked.
    if (number > index) this.resolution.found.isSampled = true;
    const within = whole - number * this.drift.step;
    const share = steps / (to.number - from.number);
    const partOf = (step: Walked): number =>
      (step.sums ?? this.sumsAt(step.number * this.drift.step)).through(within, restHours);
    return (
      this.hazardsBefore[index]! +
      along(from, to, steps) +
      (1 - share) * partOf(from) +
      (share && share * partOf(to))
    );
  }

  private walk(number: number): Walked {
    const { step } = this.drift;
    const { effort } = this.resolution;
    const before = effort.spent;
    const sums = this.sumsAt(number * step);
    const hazard = sums.through(step, 0);
    effort.spend(10);
    return { number, hazard, sums: effort.spent - before < WORTH_KEEPING ? undefined : sums };
  }

  /** Goes on from the last step walked to this one, by way of as many others as it takes. */
  private join(to: Walked): void {
    const from = this.walked.at(-1)!;
    const steps = to.number - from.number;
    if (steps === 1) return this.add(to);
    const middle = this.walk(from.number + Math.floor(steps / 2));
    const share = (middle.number - from.number) / steps;
    const off = Math.abs((1 - share) * from.hazard + share * to.hazard - middle.hazard);
    const isBent = (off * steps) / 2 > this.drift.tolerance * this.hazardsBefore.at(-1)!;
    for (const end of [middle, to]) {
      if (isBent) this.join(end);
      else this.add(end);
    }
  }

  private add(to: Walked): void {
    const from = this.walked.at(-1)!;
    this.hazardsBefore.push(this.hazardsBefore.at(-1)! + along(from, to, to.number - from.number));
    this.walked.push(to);
    this.numbers.push(to.number);
  }
}
