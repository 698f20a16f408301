/** The ends and ticks of an axis. Both are round in the unit that they are shown in. */
import type { PlotAxis } from '@softsweep/engine';
import { durationUnitHours, type Measured, writtenUnitOf } from '@softsweep/engine/display';
import { HOURS_PER_YEAR } from '@softsweep/models';
import { scaleLinear } from 'd3-scale';
import { type Extent, extentOf, finite } from '../range.ts';

/** The powers of ten that a double can hold. */
const EXPONENTS = { least: -323, most: 308 };
const SLACK = 1e-9;
/** Beyond this many decades from 1, a change of unit or a step to a round number may leave what a double can hold. */
const SAFE_DECADES = 280;

export interface AxisScale {
  readonly domain: [number, number];
  readonly ticks: number[];
}

export interface AxisRequest {
  /** About how many ticks there is room for. */
  readonly count: number;
  /** A linear axis ends at the data, at the round numbers beyond it, or at those and zero. */
  readonly ends: 'tight' | 'round' | 'zero';
  /** Ends that a person has set. */
  readonly min?: number;
  readonly max?: number;
}

/** Ticks are in the unit that the spec wrote, except those of time, which take a unit of their size. */
export function tickedIn({ unit, written }: Measured): Measured {
  return unit === 'hours' ? { unit } : { unit, written: { unit: written?.unit } };
}

function shownUnit(column: Measured, [least, most]: Extent): number {
  const { unit } = column;
  if (unit === 'hours') return durationUnitHours(Math.max(Math.abs(least), Math.abs(most)) || 1);
  return writtenUnitOf(column)?.size ?? (unit === 'perHour' ? 1 / HOURS_PER_YEAR : 1);
}

function isExtreme(value: number): boolean {
  return value !== 0 && Math.abs(Math.log10(Math.abs(value))) > SAFE_DECADES;
}

/** What the numbers are divided by, so that they are in the unit that is shown and of a safe size. */
function stepOf(column: Measured, log: boolean | undefined, extent: Extent): number {
  if (log) return extent.some(isExtreme) ? 1 : shownUnit(column, extent);
  const size = Math.max(...extent.map(Math.abs));
  const shift = !isExtreme(size) ? 1 : size > 1 ? 1e100 : 1e-100;
  return shownUnit(column, extent) * shift;
}

function logScale([least, most]: Extent, { count, min, max }: AxisRequest): AxisScale {
  const decade = Math.floor(Math.log10(least) + SLACK);
  const low = Math.min(EXPONENTS.most - 1, Math.max(EXPONENTS.least, decade));
  const high = Math.min(EXPONENTS.most, Math.max(low + 1, Math.ceil(Math.log10(most) - SLACK)));
  const stride = Math.ceil((high - low) / count);
  const factors = 2 * (high - low) <= count + 1 ? [1, 2, 5] : [1];
  // Counted from the top, so that an axis of probabilities has a tick at 1.
  const rounds = Array.from(
    { length: Math.floor((high - low) / stride) + 1 },
    (_, index) => high - index * stride,
  )
    .reverse()
    .flatMap((exponent) => factors.map((factor) => Number(`${factor}e${exponent}`)))
    .filter(Number.isFinite);
  const from = min ?? rounds.findLast((round) => round <= least) ?? Number(`1e${low}`);
  const to = max ?? rounds.find((round) => round >= most && round > from) ?? most;
  const ticks = rounds.filter((round) => round >= from && round <= to);
  return {
    domain: [Math.min(from, least), to],
    ticks: ticks.length > 1 ? ticks : [from, to],
  };
}

function linearScale([least, most]: Extent, { count, ends, min, max }: AxisRequest): AxisScale {
  const hasZero = ends === 'zero' || least === most;
  // A hair above 1 should not make the axis run to 1.2.
  const [near, far] = [least, most].map((end) => Number(end.toPrecision(9))) as [number, number];
  const from = min ?? (hasZero ? Math.min(0, near) : least);
  const to = max ?? (hasZero ? Math.max(0, far) : most);
  const scale = scaleLinear([from, from < to ? to : from + 1], [0, 1]);
  if (ends !== 'tight') scale.nice(count);
  const [low = 0, high = 1] = scale.domain();
  const domain: [number, number] = [min ?? Math.min(low, to), max ?? Math.max(high, from)];
  const ticks = scale.domain(domain).ticks(count);
  return { domain, ticks: ticks.length > 1 ? ticks : scale.ticks(2 * count + 2) };
}

/** A decade of days is not round in seconds, so each tick moves to 1, 2 or 5 times a power of ten of its own unit. */
function roundDurations(ticks: readonly number[], [from, to]: Extent): number[] {
  const moved = ticks.map((hours) => {
    const unit = durationUnitHours(hours);
    const power = 10 ** Math.floor(Math.log10(hours / unit) + SLACK);
    const factor = [1, 2, 5].find((round) => hours / unit / power < 1.5 * round) ?? 10;
    return unit * power * factor;
  });
  return moved.filter((hours) => hours >= from * (1 - SLACK) && hours <= to * (1 + SLACK));
}

/** A count is ticked only at whole numbers, unless there are none in its range. */
export function axisScale(
  { unit, written, log }: Pick<PlotAxis, 'unit' | 'written' | 'log'>,
  values: readonly number[],
  request: AxisRequest,
): AxisScale {
  const extent = extentOf(log ? values.filter((value) => value > 0) : values);
  const step = stepOf({ unit, written }, log, extent);
  const { domain, ticks } = (log ? logScale : linearScale)([extent[0] / step, extent[1] / step], {
    ...request,
    min: request.min && request.min / step,
    max: request.max && request.max / step,
  });
  const ends: [number, number] = [
    request.min ?? finite(domain[0] * step),
    request.max ?? finite(domain[1] * step),
  ];
  const inside = [...new Set(ticks.map((tick) => tick * step))].filter(Number.isFinite);
  const all = inside.length > 0 ? inside : [...new Set(ends)];
  const rounder =
    unit === 'count'
      ? all.filter(Number.isInteger)
      : unit === 'hours' && log
        ? [...new Set(roundDurations(all, ends))]
        : [];
  return { domain: ends, ticks: rounder.length > 1 ? rounder : all };
}
