/** The probability of a failure by the end of a mission: 1 − exp(−Cλ·W), W the vulnerable time in it. */
import { CompensatedSum } from '../numeric/compensated-sum.ts';
import { divideByLoop, runFor, startingAt } from '../loop/cut.ts';
import { flatten } from '../loop/flatten.ts';
import { type Loop, loopAvf, makeLoop, type Segment, type System } from '../loop/loop.ts';
import { meanDecay, triangleDecay } from './decay.ts';

const RELATIVE_ERROR = 1e-10;
const MAX_UNROLLED = 2_000_000;
/** A chance of failure above this has lost too many digits of the chance of survival. */
const NEARLY_SURE = 0.999;
/** The relative error that smoothing may leave in a hazard as large as that. */
const HAZARD_ERROR = 1e-7;

function failureChance(hazard: number): number {
  return -Math.expm1(-hazard);
}

/** The mean of 1 − exp(−H) while H moves evenly between two values. */
function meanFailureChance(oneHazard: number, otherHazard: number): number {
  const least = Math.max(0, Math.min(oneHazard, otherHazard));
  const rise = Math.abs(otherHazard - oneHazard);
  return failureChance(least) + Math.exp(-least) * rise * triangleDecay(rise);
}

/** One end of the mission, sliding through the segments of a loop. */
class Edge {
  private readonly segments: readonly Segment[];
  private index = 0;
  leftHours: number;

  constructor(segments: readonly Segment[]) {
    this.segments = segments;
    this.leftHours = segments[0]!.hours;
  }

  get vulnerability(): number {
    return this.segments[this.index % this.segments.length]!.vulnerability;
  }

  get finishedLoop(): boolean {
    return this.index >= this.segments.length;
  }

  /** Moves on by `hours`, which must not pass the end of the current segment. */
  advance(hours: number): void {
    this.leftHours -= hours;
    if (this.leftHours > 0) return;
    this.index++;
    this.leftHours = this.segments[this.index % this.segments.length]!.hours;
  }
}

interface Mission {
  readonly wholeLoopsHazard: number;
  readonly restHours: number;
  readonly ratePerHour: number;
}

/** Slides the mission's last, partial loop over every start. W is linear between boundaries. */
function slide(
  segments: readonly Segment[],
  mission: Mission,
  visit: (hours: number, hazardBefore: number, hazardAfter: number) => void,
): void {
  const opening = new Edge(segments);
  const closing = new Edge(segments);
  const windowHours = new CompensatedSum();
  const hazard = (): number => mission.wholeLoopsHazard + mission.ratePerHour * windowHours.value;

  for (let leftHours = mission.restHours; leftHours > 0;) {
    const hours = Math.min(leftHours, closing.leftHours);
    windowHours.add(hours * closing.vulnerability);
    closing.advance(hours);
    leftHours -= hours;
  }

  while (!opening.finishedLoop) {
    const hours = Math.min(opening.leftHours, closing.leftHours);
    const before = hazard();
    windowHours.add(hours * closing.vulnerability);
    windowHours.add(-hours * opening.vulnerability);
    visit(hours, before, hazard());
    opening.advance(hours);
    closing.advance(hours);
  }
}

function meanOverStarts(segments: readonly Segment[], mission: Mission): number {
  const weighted = new CompensatedSum();
  const total = new CompensatedSum();
  slide(segments, mission, (hours, before, after) => {
    weighted.add(hours * meanFailureChance(before, after));
    total.add(hours);
  });
  return Math.min(1, weighted.value / total.value);
}

/** −ln of the mean chance of survival. It is summed relative to the likeliest start, so it cannot underflow. */
function hazardOverStarts(segments: readonly Segment[], mission: Mission): number {
  let [least, survived, totalHours] = [Infinity, 0, 0];
  slide(segments, mission, (hours, before, after) => {
    const lower = Math.min(before, after);
    if (lower < least) [least, survived] = [lower, survived * Math.exp(lower - least)];
    survived += hours * Math.exp(least - lower) * meanDecay(Math.abs(after - before));
    totalHours += hours;
  });
  return least - Math.log(survived / totalHours);
}

function fromRandomStart(loop: Loop, ratePerHour: number, missionHours: number): number | null {
  const { count, restHours } = divideByLoop(missionHours, loop);
  const wholeLoopsHazard = ratePerHour * count * loop.vulnerableHours;
  const restHazardAtMost = ratePerHour * Math.min(loop.vulnerableHours, restHours);
  const chanceSpread = Math.exp(-wholeLoopsHazard) * failureChance(restHazardAtMost);
  if (chanceSpread === 0) return failureChance(wholeLoopsHazard);

  // Smoothing an inner loop moves W by at most twice its vulnerable time, and leaves the mean of W
  // as it was, so the result moves by at most that time × the rate × chanceSpread.
  const hazardAtMost = wholeLoopsHazard + restHazardAtMost;
  const meanHazard = ratePerHour * missionHours * loopAvf(loop);
  const resultAtLeast = (meanHazard / hazardAtMost) * failureChance(hazardAtMost);
  const smoothBelowHours = (RELATIVE_ERROR * resultAtLeast) / chanceSpread / ratePerHour;
  const segments = flatten(loop, { smoothBelowHours, maxUnrolled: MAX_UNROLLED });
  return segments ? meanOverStarts(segments, { wholeLoopsHazard, restHours, ratePerHour }) : null;
}

function nearlySureHazard(loop: Loop, ratePerHour: number, missionHours: number): number | null {
  const { count, restHours } = divideByLoop(missionHours, loop);
  const wholeLoopsHazard = ratePerHour * count * loop.vulnerableHours;
  if (wholeLoopsHazard === Infinity) return Infinity;
  const leastHazard = Math.max(wholeLoopsHazard, -Math.log1p(-NEARLY_SURE));
  const smoothBelowHours = (HAZARD_ERROR * leastHazard) / ratePerHour;
  const segments = flatten(loop, { smoothBelowHours, maxUnrolled: MAX_UNROLLED });
  return segments ? hazardOverStarts(segments, { wholeLoopsHazard, restHours, ratePerHour }) : null;
}

function hazardFrom(loop: Loop, start: number, ratePerHour: number, missionHours: number): number {
  return ratePerHour * makeLoop(runFor(startingAt(loop, start), missionHours)).vulnerableHours;
}

/**
 * Gives null if the start is random and the mean over starts can be neither summed nor bounded to
 * 1e-10 of its value. That happens only with a very short mission and very many inner loops.
 */
export function failureProbability(system: System, missionHours: number): number | null {
  const { loop, components, ratePerHour, start } = system;
  if (missionHours === 0) return 0;
  if (start === 'random') return fromRandomStart(loop, components * ratePerHour, missionHours);
  return failureChance(hazardFrom(loop, start, components * ratePerHour, missionHours));
}

/**
 * `failureProbability`, and the hazard −ln(1 − probability), which stays finite where that rounds to 1.
 * The hazard is null in the same cases, and a few more.
 */
export function missionRisk(
  system: System,
  missionHours: number,
): Record<'probability' | 'hazard', number | null> {
  const { loop, start } = system;
  const ratePerHour = system.components * system.ratePerHour;
  if (missionHours === 0) return { probability: 0, hazard: 0 };
  if (start !== 'random') {
    const hazard = hazardFrom(loop, start, ratePerHour, missionHours);
    return { probability: failureChance(hazard), hazard };
  }
  const probability = fromRandomStart(loop, ratePerHour, missionHours);
  if (probability === null || probability < NEARLY_SURE)
    return { probability, hazard: probability && -Math.log1p(-probability) };
  return { probability, hazard: nearlySureHazard(loop, ratePerHour, missionHours) };
}
