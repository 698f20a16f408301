/** From a metric's values to colours. Every ramp is safe for the common kinds of colour blindness. */
import type { Metric } from '@softsweep/engine';
import { rgb } from 'd3-color';
import { scaleLinear, scaleSqrt, scaleSymlog } from 'd3-scale';
import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { chooseRange, type Extent, finite, withEnds } from '../range.ts';
import type { Scaling } from '../scaling.ts';
import { shareOf, valueAtShare } from '../share.ts';

/** CSS colours; `light-dark()` lets the page's theme choose. */
export interface Paint {
  readonly fill: string;
  readonly ink: string;
}

export interface ColourScale {
  /** A value beyond either end has the colour of that end. */
  readonly extent: Extent;
  /** Where a value lies on the legend, from 0 to 1. */
  position(value: number): number;
  paintAt(position: number): Paint;
  readonly ticks: readonly number[];
  readonly isLog: boolean;
}

export interface ColourRequest {
  readonly tolerance: number;
  readonly scaling?: Scaling;
  /** A goal's limits. They are in the range, so that values on either side of one never share a colour by clipping. */
  readonly limits?: readonly number[];
}

/** A log scale about zero is linear up to this share of its reach. */
const LINEAR_SHARE = 1e-3;

/** On a dark page zero is dark too, so that the errors stand out and not their absence. */
const darkDiverging = scaleLinear<string>(
  [0, 0.25, 0.5, 0.75, 1],
  ['#7cc0f4', '#2a6396', '#26282c', '#a5412f', '#ff9670'],
);

function inkOn(colour: string): string {
  const { r, g, b } = rgb(colour);
  const linear = (channel: number): number => ((channel / 255 + 0.055) / 1.055) ** 2.4;
  return 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) > 0.18 ? '#000' : '#fff';
}

export function paintOf(light: string, dark = light): Paint {
  const themed = (one: string, other: string): string =>
    one === other ? one : `light-dark(${one}, ${other})`;
  return {
    fill: themed(rgb(light).formatHex(), rgb(dark).formatHex()),
    ink: themed(inkOn(light), inkOn(dark)),
  };
}

/** The least of 1, 2, 5, 10, … that is not below `value`. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return finite(power * ([1, 2, 5].find((step) => step * power >= value * (1 - 1e-9)) ?? 10));
}

/** How far from zero a diverging scale goes when no end is set. */
function reachOf(metric: Metric, values: readonly number[], request: ColourRequest): number {
  const { tolerance, scaling: { isFull } = {}, limits } = request;
  const isError = metric.unit === 'error';
  const hints = { prefersLog: false, covers: limits?.map(Math.abs) };
  const [, largest] = chooseRange(
    values.map(Math.abs),
    { isFull: isFull || isError },
    hints,
  ).extent;
  if (!isError) return roundUp(Math.max(largest, 5));
  // An error far inside the tolerance must look harmless even when it is the largest one.
  const reach = roundUp(Math.max(largest, 2 * tolerance, 1e-12));
  return isFull ? reach : Math.min(reach, Math.max(1, ...(hints.covers ?? [])));
}

/** Centred on zero. For an error, the square root keeps a few percent visible beside 100. */
function diverging(metric: Metric, values: readonly number[], request: ColourRequest): ColourScale {
  const { scaling = {} } = request;
  const automatic = reachOf(metric, values, request);
  const extent = withEnds([-automatic, automatic], scaling, false);
  const reach = Math.max(...extent.map(Math.abs));
  const isLog = scaling.scale === 'log';
  const isRoot = !scaling.scale && metric.unit === 'error';
  const bend = isLog
    ? scaleSymlog([-1, 1], [0, 1]).constant(LINEAR_SHARE)
    : (isRoot ? scaleSqrt : scaleLinear)([-1, 1], [0, 1]);
  const bent = (value: number): number => bend(Math.min(1, Math.max(-1, value / reach)));
  const shadeAt = scaleLinear([0, 1], [bent(extent[0]), bent(extent[1])]).clamp(true);
  const middle = reach / (isLog ? 20 : isRoot ? 4 : 2);
  return {
    extent,
    position: (value) => shadeAt.invert(bent(value)),
    paintAt(position): Paint {
      const shade = shadeAt(position);
      return paintOf(interpolateRdBu(0.94 - 0.88 * shade), darkDiverging(shade));
    },
    ticks: [...extent, ...[0, -middle, middle].filter((at) => at > extent[0] && at < extent[1])],
    isLog,
  };
}

function sequential(
  metric: Metric,
  values: readonly number[],
  { scaling = {}, limits }: ColourRequest,
): ColourScale {
  const { extent, isLog } = chooseRange(values, scaling, {
    prefersLog: metric.scale === 'log',
    covers: limits,
  });
  const inner = [1 / 3, 2 / 3].map((position) => valueAtShare(position, extent, isLog));
  const round = (tick: number): number =>
    metric.unit === 'count' && extent.every(Number.isInteger) ? Math.round(tick) : tick;
  return {
    extent,
    position: (value) => Math.min(1, Math.max(0, shareOf(value, extent, isLog))),
    paintAt: (position) =>
      paintOf(interpolateViridis(metric.worst === 'smallest' ? 1 - position : position)),
    ticks: [...new Set([...extent, ...(extent[0] < extent[1] ? inner.map(round) : [])])],
    isLog,
  };
}

export function colourScale(
  metric: Metric,
  values: readonly number[],
  request: ColourRequest,
): ColourScale {
  return (metric.scale === 'diverging' ? diverging : sequential)(metric, values, request);
}
