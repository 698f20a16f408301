/** Which values a scale covers. A few that lie far from the rest are left out, so that the rest can be told apart. */
import type { Scaling } from './scaling.ts';

/** In median absolute deviations. For a symmetric spread this is Tukey's fence for values that are "far out". */
const FENCE = 7;
/** On a log scale, a value within this many decades of the median is never far out. */
const NEAR_DECADES = 2;
/** More than this share of the values are a part of the picture, however far they lie. */
const MAX_CLIPPED_SHARE = 1 / 3;
/** Values that are closer than this, in decades or as a share of their size, are not worth spreading out. */
const LEAST_SPREAD = { log: 0.05, linear: 0.01 };

export type Extent = readonly [least: number, most: number];

export interface Range {
  readonly extent: Extent;
  readonly isLog: boolean;
}

/** The nearest number that is finite. */
export function finite(value: number): number {
  return Math.min(Number.MAX_VALUE, Math.max(-Number.MAX_VALUE, value));
}

export function extentOf(values: readonly number[]): Extent {
  return [
    values.reduce((one, other) => Math.min(one, other), values[0] ?? 1),
    values.reduce((one, other) => Math.max(one, other), values[0] ?? 1),
  ];
}

/** Positive values over three decades or so are better seen on a log scale. */
export function spansDecades(values: readonly number[]): boolean {
  const [least, most] = extentOf(values.filter((value) => value !== 0 && Number.isFinite(value)));
  return least > 0 && most / least >= 300;
}

function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** The values must be finite, and on a log scale positive. */
export function robustExtent(values: readonly number[], isLog: boolean): Extent {
  const whole = extentOf(values);
  // Any sum or difference of two quarters is finite.
  const place = isLog ? Math.log10 : (value: number): number => value / 4;
  // Each value counts once, since many that are equal would make every other one look far out.
  const places = [...new Set(values)].map((value) => place(value));
  if (places.length < 4) return whole;
  const centre = median(places);
  const deviation = median(places.map((one) => Math.abs(one - centre)));
  const reach = Math.max(FENCE * deviation, isLog ? NEAR_DECADES : 0);
  const [low, high] = extentOf(values.filter((value) => Math.abs(place(value) - centre) <= reach));
  const spread = place(high) - place(low);
  if (spread <= (isLog ? LEAST_SPREAD.log : LEAST_SPREAD.linear * Math.abs(centre))) return whole;

  // An end is cut off only if it would take more room than all that stays.
  const least = place(low) - place(whole[0]) > spread ? low : whole[0];
  const most = place(whole[1]) - place(high) > spread ? high : whole[1];
  const clipped = values.filter((value) => value < least || value > most).length;
  return clipped > MAX_CLIPPED_SHARE * values.length ? whole : [least, most];
}

/** An end that a person has set stays, and the other one gives way to it. */
export function withEnds([least, most]: Extent, { min, max }: Scaling, isLog: boolean): Extent {
  const [low, high] = [min ?? least, max ?? most];
  if (low < high || (min === undefined && max === undefined)) return [low, high];
  if (min !== undefined) return [low, finite(isLog ? 10 * low : low + (Math.abs(low) || 1))];
  return [isLog ? high / 10 || high : finite(high - (Math.abs(high) || 1)), high];
}

export interface RangeHints {
  readonly prefersLog: boolean;
  /** Values that are always in the range, such as a goal's limit. */
  readonly covers?: readonly number[];
  /** No value within this distance of zero is left out. */
  readonly keepsWithin?: number;
}

export function chooseRange(
  all: readonly number[],
  scaling: Scaling,
  { prefersLog, covers = [], keepsWithin = 0 }: RangeHints,
): Range {
  const { scale, min = 1, max = 1, isFull } = scaling;
  const numbers = all.filter(Number.isFinite);
  const wantsLog = scale ? scale === 'log' : prefersLog && numbers.some((value) => value > 0);
  const isLog = wantsLog && min > 0 && max > 0;
  const fits = (value: number): boolean => Number.isFinite(value) && (!isLog || value > 0);
  const values = numbers.filter(fits);
  const kept = values.filter((value) => Math.abs(value) <= keepsWithin);
  const core = isFull || values.length === 0 ? values : robustExtent(values, isLog);
  const extent = extentOf([...core, ...kept, ...covers.filter(fits)]);
  return { extent: withEnds(extent, scaling, isLog), isLog };
}
