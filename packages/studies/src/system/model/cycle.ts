/** How many intervals must be summed before the sum repeats, or nearly does, and how they are summed. */
import { Beat, errorOver, type Meeting, type Need } from './beat.ts';
import { changesPerHour, lengthsOf, tracksOf } from './clocks.ts';
import { commonPeriodHours } from './common-period.ts';
import type { Drift } from './drift-ledger.ts';
import type { Resolution } from './effort.ts';
import type { Intervals } from './ledger.ts';
import { pulseOf, sawtooth } from './pulse.ts';

export interface Cycle {
  readonly intervals: number;
  /** Whether every loop is back at its start after it. */
  readonly isExact: boolean;
  /** How far its hazard may be from that of later cycles, relative to it. */
  readonly error: number;
  /** Given if it is summed by following a slow drift, and not by walking every change. */
  readonly drift?: Drift;
}

/** The fewest runs of like intervals in a cycle that is not exact, at level 0. */
const RUNS = 512;
/** An exact cycle is summed once, and another kind several times, so an exact one may be longer. */
const EXACT_ALLOWANCE = 32;
/** The ripple that may go unseen at level 0. It falls as the square of the work. */
const RIPPLE = 1e-2;
/** The share of the hazard by which following a drift may cut one corner, at level 0. */
const CORNER = 1e-4;
/** A drift is followed only if this many steps fit between two looks at it. */
const FEWEST_STEPS = 8;
/** The multiples of meetings that are tried as a cycle's length. */
const CANDIDATES = 4096;

function beatsOf({ hours, clocks, strikes }: Intervals): Beat[] {
  const power = strikes ?? 1;
  const pulses = [
    ...[...new Set(tracksOf(clocks))].map((track) =>
      track.isSteady ? sawtooth(track.hours, power) : pulseOf(track, power),
    ),
    ...[...new Set(clocks.blurredHours)].map((loopHours) => sawtooth(loopHours, power)),
    ...(strikes ? [sawtooth(hours, strikes)] : []),
  ];
  return pulses.flatMap((one, index) =>
    pulses.slice(0, index).map((other) => new Beat(one, other)),
  );
}

/** The whole number of intervals, lasting from `leastHours` to `mostHours`, that suits all the beats best. */
function bestLength(
  beats: readonly (readonly Meeting[])[],
  { hours: intervalHours }: Intervals,
  { leastHours, mostHours }: { leastHours: number; mostHours: number },
): { intervals: number; error: number } {
  const units = new Set(beats.flat().map(({ hours }) => hours));
  const tries = Math.ceil(CANDIDATES / (units.size * beats.length));
  const lengths = [...units].flatMap((unitHours) => {
    const first = Math.ceil((leastHours / unitHours) * (1 - 1e-9));
    const length = Math.min(tries, Math.floor(mostHours / unitHours) - first + 1);
    return Array.from({ length }, (_, index) => (first + index) * unitHours);
  });
  let best = { intervals: 1, error: Infinity };
  for (const hours of [...lengths.sort((a, b) => a - b), mostHours]) {
    const intervals = Math.max(1, Math.round(hours / intervalHours));
    const error = beats.reduce((sum, beat) => sum + errorOver(beat, intervals * intervalHours), 0);
    // A longer one must be better by more than rounding.
    if (error < 0.99 * best.error - 1e-12) best = { intervals, error };
  }
  return best;
}

/** The shortest step that holds the whole of every quick beat, and the stride that the slow ones allow. */
function stepFor(needs: readonly Need[], leastHours: number): Omit<Need, 'hours'> {
  const isSlow = ({ strideHours }: Need): boolean => strideHours >= FEWEST_STEPS * leastHours;
  const stepHours = Math.max(
    leastHours,
    ...needs.map((need) => (isSlow(need) ? need.stepHours : need.hours)),
  );
  if (stepHours > leastHours) return stepFor(needs, stepHours);
  return { stepHours, strideHours: Math.min(...needs.filter(isSlow).map((n) => n.strideHours)) };
}

/** How to follow the slow beats, if there are any, leaving no more than `ripple` unseen in the quick ones. */
function driftOf(
  beats: readonly Beat[],
  intervals: Intervals,
  { ripple, level }: { ripple: number; level: number },
): Drift | undefined {
  const needs = beats.map((beat) => beat.needFor(ripple));
  const { stepHours, strideHours } = stepFor(needs, intervals.hours);
  if (strideHours === Infinity) return undefined;
  // Within one step, a slow beat is as good as exact.
  const within = beats.map((beat, index) => {
    const need = needs[index]!;
    if (need.strideHours < strideHours) return beat.meetingsWithin(4 * stepHours);
    const meetings = beat.meetingsWithin(need.stepHours);
    return meetings.with(-1, { hours: need.stepHours, ripple: 0 });
  });
  const mostHours = Math.min(4 * stepHours, strideHours / 2);
  const step = bestLength(within, intervals, { leastHours: stepHours, mostHours }).intervals;
  return {
    step,
    stride: Math.floor(strideHours / (step * intervals.hours * (1 + level))) || 1,
    tolerance: CORNER / 8 ** level,
  };
}

function runsPerHourOf({ hours, clocks }: Intervals): number {
  return clocks.blurredHours.length > 0
    ? 1 / hours
    : Math.min(1 / hours, 2 * changesPerHour(clocks));
}

/** The time whose every change can be walked with the work that is allowed. */
function walkableHours(intervals: Intervals, { level, effort, cycleWork }: Resolution): number {
  const before = effort.spent;
  intervals.fresh(0, 0)(intervals.hours);
  const runWork = effort.spent - before + 2 + intervals.clocks.loads.length;
  return (2 ** level * cycleWork) / (runWork * runsPerHourOf(intervals));
}

export function cycleOf(intervals: Intervals, resolution: Resolution): Cycle {
  const { level } = resolution;
  const lengths = [intervals.hours, ...lengthsOf(intervals.clocks)];
  const longest = Math.max(...lengths);
  const periodHours = commonPeriodHours(lengths);
  const exact = { intervals: Math.round(periodHours / intervals.hours), isExact: true, error: 0 };
  const shortestHours = 4 ** level * Math.max(longest, RUNS / runsPerHourOf(intervals));
  if (periodHours <= EXACT_ALLOWANCE * shortestHours) return exact;

  const beats = beatsOf(intervals);
  const ripple = RIPPLE / 16 ** level;
  const seenHours = (unseen: number): number =>
    Math.max(...beats.map((beat) => beat.needFor(unseen).hours));
  // It grows with the level whatever the beats are, so that no two levels agree by being the same.
  const wantedHours = Math.max(
    shortestHours / 2,
    seenHours(ripple),
    2 ** level * seenHours(RIPPLE),
  );
  const affordedHours = Math.max(2 ** level * longest, walkableHours(intervals, resolution));
  // Even dear intervals are given some more, so that a cycle is not very short.
  const walkedHours = Math.max(affordedHours, Math.min(shortestHours, 2 * affordedHours));
  if (periodHours <= Math.min(EXACT_ALLOWANCE * wantedHours, walkedHours)) return exact;

  const isGood = ({ error }: Cycle): boolean => error <= ripple * beats.length;
  function cycleWith(drift?: Drift): Cycle {
    // Following a drift walks two steps in each stride.
    const reachHours = walkedHours * Math.max(1, (drift?.stride ?? 1) / 2);
    // With several beats, a longer cycle may be needed to end near the end of each.
    for (let hours = 2 * wantedHours; ; hours *= 2) {
      const mostHours = Math.min(hours, reachHours);
      const meetings = beats.map((beat) => beat.meetingsWithin(2 * mostHours));
      const length = bestLength(meetings, intervals, { leastHours: mostHours / 2, mostHours });
      const cycle = { ...length, isExact: false, drift };
      if (isGood(cycle) || hours >= reachHours) return cycle;
    }
  }
  if (wantedHours <= shortestHours) return cycleWith();

  // A step that holds the quick beats as finely as this level asks may be too long to follow the slow.
  let best = cycleWith(driftOf(beats, intervals, { ripple, level }));
  for (let coarser = 16 * ripple; coarser < 2 * RIPPLE && !isGood(best); coarser *= 16) {
    const other = cycleWith(driftOf(beats, intervals, { ripple: coarser, level }));
    if (other.error < best.error) best = other;
  }
  return best;
}
