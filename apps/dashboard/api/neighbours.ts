/** How a campaign's main metric changes around one point, along each numeric axis in turn. */
import {
  axisColumns,
  type Column,
  dimensionSize,
  type Grid,
  type Plot,
  type PlotAxis,
  type Row,
} from '@softsweep/engine';
import { readResults, resultScope, type StoredCampaign } from '@softsweep/store';
import { database } from './connection.ts';

const MAX_PLOTS = 6;
const MAX_NEIGHBOURS = 200;
/** Positive values whose largest is this many times their smallest get a log scale. */
const LOG_SPAN = 100;

/** The points that differ from one point in a single dimension of the grid, and that point itself. */
interface Line {
  readonly axis: Column;
  readonly indexes: readonly number[];
}

function linesThrough({ plan, study, size }: Grid, index: number): Line[] {
  const columns = axisColumns(study);
  const lines: Line[] = [];
  let stride = size;
  for (const dimension of plan.dimensions) {
    const steps = dimensionSize(dimension);
    stride /= steps;
    const numeric = dimension.find(
      ({ values }) => new Set(values.filter((value) => typeof value === 'number')).size > 1,
    );
    const axis = columns.find(({ name }) => name === numeric?.column);
    if (!axis) continue;
    const first = index - stride * (Math.floor(index / stride) % steps);
    const count = Math.min(steps, MAX_NEIGHBOURS);
    const indexes = Array.from(
      { length: count },
      (_, place) => first + stride * Math.round((place * (steps - 1)) / (count - 1)),
    );
    lines.push({ axis, indexes: [...indexes, index] });
  }
  return lines.slice(0, MAX_PLOTS);
}

function plotAxis({ label, unit, written }: Column, values: readonly number[]): PlotAxis {
  const least = Math.min(...values);
  return { label, unit, written, log: least > 0 && Math.max(...values) >= LOG_SPAN * least };
}

function plotOf(rows: readonly Row[], index: number, x: Column, y: Column): Plot[] {
  const pairsOf = (some: readonly Row[]): number[][] =>
    some
      .map((row) => [row[x.name], row[y.name]])
      .filter((pair): pair is number[] => pair.every(Number.isFinite))
      .sort((one, other) => one[0]! - other[0]!);
  const points = pairsOf(rows);
  if (points.length < 2) return [];
  const own = pairsOf(rows.filter(({ point }) => point === index));
  const plot: Plot = {
    kind: 'plot',
    title: `${y.label} against ${x.label}`,
    caption: `Stored results along ${x.label}, with the campaign's other axes held at this point's values.`,
    x: plotAxis(
      x,
      points.map((pair) => pair[0]!),
    ),
    y: plotAxis(
      y,
      points.map((pair) => pair[1]!),
    ),
    series: [
      { label: y.label, style: 'line', points },
      ...(own.length > 0 ? [{ label: 'This point', style: 'dots', points: own } as const] : []),
    ],
  };
  return [plot];
}

export async function neighbourPlots({ id, grid }: StoredCampaign, index: number): Promise<Plot[]> {
  const { plan, study } = grid;
  const metric = study.metrics.find(
    ({ name }) => name === (plan.chart.metric ?? study.chart.metric),
  )!;
  const scope = await resultScope(await database(), { id, isLocated: true });
  const plots: Plot[] = [];
  for (const { axis, indexes } of linesThrough(grid, index)) {
    const rows = await readResults(await database(), scope, { indexes });
    plots.push(...plotOf(rows, index, axis, metric));
  }
  return plots;
}
