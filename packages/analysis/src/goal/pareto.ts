/** Each design's first cost against its worst case, ready to be drawn. */
import { designLabel, tightestOf } from './design.ts';
import { type Measure, shownColumn } from './figures.ts';
import type { Judgement } from './judgement.ts';
import { paretoSet } from './pareto-set.ts';
import { FLAGS, signOf } from './tally.ts';
import type { Pareto, ParetoPoint } from './types.ts';

const MOST_POINTS = 500;

const MARGIN: Pareto['worst'] = {
  name: 'margin',
  label: 'Margin',
  help: 'The factor between the worst case and the limit, under the tightest condition. Below 1 is a miss.',
  unit: 'plain',
  better: 'larger',
  log: true,
};

/** At most `most` items, evenly spread and with both ends among them. */
function thin(items: readonly number[], most: number): readonly number[] {
  if (items.length <= most) return items;
  const step = (items.length - 1) / (most - 1);
  return Array.from({ length: most }, (_, place) => items[Math.round(place * step)]!);
}

/** A scale that the column does not declare is logarithmic if its values span two decades. */
function axisOf(
  measure: Measure & Pick<Pareto['cost'], 'better'>,
  values: readonly number[],
): Pareto['cost'] {
  const { column, better } = measure;
  const finite = values.filter(Number.isFinite);
  const isWide = Math.min(...finite) > 0 && Math.max(...finite) >= 100 * Math.min(...finite);
  return {
    ...shownColumn(measure),
    better,
    log: ('scale' in column && column.scale === 'log') || isWide,
  };
}

export function paretoOf({ tally, margins, best }: Judgement): Pareto | null {
  const [cost] = tally.rules.costs;
  const [prices] = tally.prices;
  if (!cost || !prices || tally.worst.length === 0) return null;
  const only = tally.worst.length === 1 && tally.worst[0]!.direction !== 0 ? tally.worst[0]! : null;
  const { values, direction } = only ?? { values: margins, direction: -1 };

  const complete: number[] = [];
  const risks = new Float64Array(values.length);
  for (let design = 0; design < values.length; design++) {
    risks[design] = direction * values[design]!;
    const isDrawn = tally.isComplete(design) && !tally.has(design, FLAGS.ruledOut);
    if (isDrawn && !Number.isNaN(prices[design])) complete.push(design);
  }
  const optimal = paretoSet(complete, prices, risks);
  const isOptimal = new Uint8Array(values.length);
  for (const design of optimal) isOptimal[design] = 1;

  const front = thin(optimal, complete.length > MOST_POINTS ? MOST_POINTS / 2 : MOST_POINTS);
  const shown = new Set([...front, ...thin(complete, Math.max(2, MOST_POINTS - front.length - 1))]);
  if (complete.length <= MOST_POINTS) for (const design of complete) shown.add(design);
  if (best !== undefined && !Number.isNaN(prices[best])) shown.add(best);
  const points = [...shown]
    .sort((one, other) => prices[one]! - prices[other]! || risks[one]! - risks[other]! || 0)
    .map((design) => ({
      label: designLabel(tally, design),
      cost: signOf(cost) * prices[design]!,
      worst: values[design]!,
      standing: tally.standingOf(design),
      isOptimal: isOptimal[design] === 1,
      isBest: design === best,
      point: tightestOf(tally, design)!.point,
    })) satisfies ParetoPoint[];

  const along = (axis: 'cost' | 'worst'): number[] => points.map((point) => point[axis]);
  const better = direction > 0 ? 'smaller' : 'larger';
  return {
    cost: axisOf(cost, along('cost')),
    worst: only
      ? axisOf({ ...only.condition.filter, column: only.condition.column, better }, along('worst'))
      : MARGIN,
    limit: only ? (only.condition.filter.values[0] as number) : 1,
    designs: complete.length,
    optimal: optimal.length,
    points,
  };
}
