/** A loop as another loop meets it: how long it is, how narrow its bursts are, and how uneven it is. */
import type { Track } from './track.ts';

export interface Pulse {
  readonly hours: number;
  readonly narrowestHours: number;
  /** The loop is cut into `parts` equal parts, and those are averaged. This is their spread over their mean. */
  spreadOver(parts: number): number;
}

/** The places at which an averaged part is told apart. */
const BINS = 4096;
/** A loop with more edges than this is judged by its peak alone. */
const MOST_EDGES = 2 ** 22;
/** A higher power leaves little but the highest level, which this one already shows. */
const HIGHEST_POWER = 4;

const pulses = new WeakMap<Track, Map<number, Pulse>>();

function narrowestOf({ pieces }: Track): number {
  return pieces.reduce(
    (least, { hours, inner }) => Math.min(least, inner ? narrowestOf(inner) : hours),
    Infinity,
  );
}

function peakOf({ pieces }: Track): number {
  return pieces.reduce(
    (most, { level, inner }) => Math.max(most, inner ? peakOf(inner) : level),
    0,
  );
}

type Visit = (atHours: number, hours: number, level: number) => void;

function eachStretch({ pieces, startHours }: Track, fromHours: number, visit: Visit): void {
  pieces.forEach(({ hours, level, inner }, index) => {
    const atHours = fromHours + startHours[index]!;
    if (!inner) return visit(atHours, hours, level);
    for (let turn = 0; turn < Math.round(hours / inner.hours); turn++)
      eachStretch(inner, atHours + turn * inner.hours, visit);
  });
}

function foldedSpread(track: Track, power: number, parts: number): number {
  const peak = peakOf(track);
  if (track.edges > MOST_EDGES) return Math.sqrt((peak / track.mean) ** power - 1);
  // The steps of the sum of the parts, each shared between the two bins beside it.
  const steps = new Float64Array(BINS + 1);
  const addStep = (atHours: number, height: number): void => {
    const place = (((atHours / track.hours) * parts) % 1) * BINS;
    const bin = Math.floor(place);
    steps[bin]! += height * (bin + 1 - place);
    steps[bin + 1]! += height * (place - bin);
  };
  let mean = 0;
  eachStretch(track, 0, (atHours, hours, level) => {
    const height = (level / peak) ** power;
    addStep(atHours, height);
    addStep(atHours + hours, -height);
    mean += (height * hours) / track.hours;
  });
  let [sum, first, second] = [0, 0, 0];
  for (let bin = 0; bin < BINS; bin++) {
    sum += steps[bin]!;
    first += sum / BINS;
    second += (sum * sum) / BINS;
  }
  return Math.sqrt(Math.max(0, second - first * first)) / (parts * mean);
}

/** A failure that takes several `strikes` in one interval goes with that power of the level. */
export function pulseOf(track: Track, strikes = 1): Pulse {
  const power = Math.min(strikes, HIGHEST_POWER);
  const byPower = pulses.get(track) ?? new Map<number, Pulse>();
  pulses.set(track, byPower);
  const spreads = new Map<number, number>();
  const pulse = byPower.get(power) ?? {
    hours: track.hours,
    narrowestHours: narrowestOf(track),
    spreadOver(parts: number): number {
      if (!spreads.has(parts)) spreads.set(parts, foldedSpread(track, power, parts));
      return spreads.get(parts)!;
    },
  };
  byPower.set(power, pulse);
  return pulse;
}

/** Damage builds up between scrubs as a sawtooth does, and the more steeply the more strikes a failure takes. */
export function sawtooth(hours: number, strikes: number): Pulse {
  const height = Math.min(strikes, HIGHEST_POWER);
  return {
    hours,
    narrowestHours: hours / 256,
    spreadOver: (parts) => height / (parts * Math.sqrt(12)),
  };
}
