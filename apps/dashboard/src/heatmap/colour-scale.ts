/** From a metric's values to colours. Every ramp is safe for the common kinds of colour blindness. */
import type { Metric } from '@softsweep/dashboard/api';
import { rgb } from 'd3-color';
import { scaleLinear, scaleLog, scaleSqrt } from 'd3-scale';
import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';

/** CSS colours; `light-dark()` lets the page's theme choose. */
export interface Paint {
  readonly fill: string;
  readonly ink: string;
}

export interface ColourScale {
  /** Where a value lies on the legend, from 0 to 1. */
  position(value: number): number;
  paintAt(position: number): Paint;
  readonly ticks: readonly number[];
  readonly isLog: boolean;
}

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
  return {
    fill: `light-dark(${rgb(light).formatHex()}, ${rgb(dark).formatHex()})`,
    ink: `light-dark(${inkOn(light)}, ${inkOn(dark)})`,
  };
}

/** The least of 1, 2, 5, 10, … that is not below `value`. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((step) => step * power >= value * (1 - 1e-9)) ?? 10);
}

/** Centred on zero. The square root keeps an error of a few percent visible beside one of 100. */
function diverging(metric: Metric, values: readonly number[], tolerance: number): ColourScale {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const isError = metric.unit === 'error';
  // An error far inside the tolerance must look harmless even when it is the largest one.
  const reach = isError
    ? Math.min(1, roundUp(Math.max(largest, 2 * tolerance, 1e-12)))
    : roundUp(Math.max(largest, 5));
  const scale = (isError ? scaleSqrt : scaleLinear)([-reach, reach], [0, 1]).clamp(true);
  const middle = reach / (isError ? 4 : 2);
  return {
    position: (value) => scale(value),
    paintAt: (position) =>
      paintOf(interpolateRdBu(0.94 - 0.88 * position), darkDiverging(position)),
    ticks: [-reach, -middle, 0, middle, reach],
    isLog: false,
  };
}

function sequential(metric: Metric, values: readonly number[]): ColourScale {
  const isLog = metric.scale === 'log';
  const usable = isLog ? values.filter((value) => value > 0) : values;
  const least = usable.reduce((one, other) => Math.min(one, other), usable[0] ?? 1);
  const most = usable.reduce((one, other) => Math.max(one, other), usable[0] ?? 1);
  const scale = (isLog ? scaleLog : scaleLinear)([least, most], [0, 1]).clamp(true);
  return {
    position: (value) => scale(value),
    paintAt: (position) =>
      paintOf(interpolateViridis(metric.worst === 'smallest' ? 1 - position : position)),
    ticks:
      least === most ? [least] : [0, 1 / 3, 2 / 3, 1].map((position) => scale.invert(position)),
    isLog,
  };
}

export function colourScale(
  metric: Metric,
  values: readonly number[],
  tolerance: number,
): ColourScale {
  const finite = values.filter(Number.isFinite);
  return metric.scale === 'diverging'
    ? diverging(metric, finite, tolerance)
    : sequential(metric, finite);
}
