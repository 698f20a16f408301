/**
 * An axis that has a place for every value. One that is off the scale, infinite, or not above zero on a
 * log scale goes in a lane of its own beyond the end.
 */
import { type Measured, showValue } from '@softsweep/engine/display';
import { axisLabels } from '../heatmap/cells.ts';
import { chooseRange, type RangeHints } from '../range.ts';
import type { Scaling } from '../scaling.ts';
import { shareOf } from '../share.ts';
import { shorten } from '../text.ts';
import { axisScale, tickedIn } from './scales.ts';

/** What a change of unit can do to an end of the axis, as a share of its length. */
const SLACK = 1e-6;

export interface Lane {
  readonly text: string;
  /** 1 or 2 steps beyond the upper end, or -1 or -2 beyond the lower one. */
  readonly step: number;
  /** It holds finite values of any size, and not one value. */
  readonly isClipped: boolean;
}

export interface Axis {
  readonly label: string;
  readonly ticks: readonly { readonly value: number; readonly text: string }[];
  readonly lanes: readonly Lane[];
  /** From 0 at the lower end to 1 at the upper one. It may be beyond either. */
  share(value: number): number;
  laneOf(value: number): Lane | undefined;
}

export interface NumberAxisRequest extends RangeHints, Measured {
  readonly label: string;
  readonly scaling: Scaling;
  /** About how many ticks there is room for. */
  readonly count: number;
}

export function ticksAt(values: readonly number[], column: Measured): Axis['ticks'] {
  return axisLabels({ ...column, values }).map((text, index) => ({ value: values[index]!, text }));
}

export function numberAxis(values: readonly number[], request: NumberAxisRequest): Axis {
  const { label, scaling, count } = request;
  const { extent, isLog } = chooseRange(values, scaling, request);
  const finite = values.filter(Number.isFinite);
  const unit = request.unit === 'plain' && finite.every(Number.isInteger) ? 'count' : request.unit;
  const ticked = tickedIn({ unit, written: request.written });
  const { domain, ticks } = axisScale({ ...ticked, log: isLog }, extent, {
    ...scaling,
    count,
    ends: extent[0] > extent[1] / 3 || extent[1] < extent[0] / 3 ? 'round' : 'zero',
  });
  const share = (value: number): number => shareOf(value, domain, isLog);

  const floor = !isLog ? '−∞' : values.some((value) => value < 0) ? '≤ 0' : '0';
  const texts = {
    floor,
    below: `< ${showValue(domain[0], request, 4)}`,
    above: `> ${showValue(domain[1], request, 4)}`,
    ceiling: '∞',
  };
  function kindOf(value: number): keyof typeof texts | undefined {
    if (value === Infinity) return 'ceiling';
    if (value === -Infinity || (isLog && value <= 0)) return 'floor';
    return share(value) < -SLACK ? 'below' : share(value) > 1 + SLACK ? 'above' : undefined;
  }
  const present = new Set(values.map(kindOf));
  const side = (kinds: (keyof typeof texts)[], sign: number): [string, Lane][] =>
    kinds
      .filter((kind) => present.has(kind))
      .map((kind, index) => [
        kind,
        { text: texts[kind], step: sign * (index + 1), isClipped: kind === kinds[0] },
      ]);
  const lanes = new Map([...side(['below', 'floor'], -1), ...side(['above', 'ceiling'], 1)]);
  return {
    label: isLog ? `${label} (log scale)` : label,
    ticks: ticksAt(ticks, { ...ticked, unit: request.unit }),
    lanes: [...lanes.values()],
    share,
    laneOf: (value) => lanes.get(kindOf(value) ?? ''),
  };
}

/** Its values are 0, 1, 2, …, one for each name. */
export function categoryAxis(label: string, names: readonly string[]): Axis {
  return {
    label,
    ticks: names.map((name, value) => ({ value, text: shorten(name, 18) })),
    lanes: [],
    share: (value) => (value + 0.5) / names.length,
    laneOf: () => undefined,
  };
}
