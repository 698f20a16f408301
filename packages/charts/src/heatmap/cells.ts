/** What each cell is, says and looks like. */
import type { Metric, VaryingAxis } from '@softsweep/engine';
import { showInColumn, showNumber, showValue } from '@softsweep/engine/display';
import type { Cell, Heatmap } from '../types.ts';
import { type ColourScale, type Paint, paintOf } from './colour-scale.ts';

export type CellKind = 'value' | 'pending' | 'failed' | 'infinite' | 'zero' | 'none';

export type Side = 'below' | 'above';

export const SPECIAL_CELLS: Record<
  Exclude<CellKind, 'value'>,
  Paint & { mark: string; name: string }
> = {
  pending: { fill: 'none', ink: 'currentColor', mark: '', name: 'pending' },
  failed: { ...paintOf('#1c2024', '#edeef0'), mark: '✕', name: 'failed' },
  infinite: { ...paintOf('#d9c7f5', '#54408c'), mark: '∞', name: 'infinite' },
  zero: { ...paintOf('#ffffff', '#111113'), mark: '0', name: 'exactly zero' },
  none: { ...paintOf('#d9d9e0', '#43484e'), mark: '–', name: 'does not apply' },
};

export function valueOf({ value }: Cell): number | null {
  return value === null ? null : Number(value);
}

/** A failure outranks any value, since the worst case may be the point that failed. */
export function kindOf(cell: Cell): CellKind {
  const value = valueOf(cell);
  if (cell.failed > 0) return 'failed';
  if (value === null) return cell.done < cell.points ? 'pending' : 'none';
  if (!Number.isFinite(value)) return 'infinite';
  return value === 0 ? 'zero' : 'value';
}

export function isPartial(cell: Cell): boolean {
  return kindOf(cell) !== 'pending' && cell.done + cell.failed < cell.points;
}

/** An error beyond the tolerance whose sign is not that of the value shown, if the cell holds one. */
export function hiddenError(cell: Cell, metric: Metric, tolerance: number): number | undefined {
  const value = valueOf(cell);
  if (metric.unit !== 'error' || value === null) return undefined;
  return [Number(cell.least), Number(cell.most)].find(
    (end) => Math.abs(end) > tolerance && Math.sign(end) !== Math.sign(value),
  );
}

/** The end of the scale that the cell's value lies beyond, if it does. */
export function clippedSide(cell: Cell, { extent }: ColourScale): Side | undefined {
  if (kindOf(cell) !== 'value') return undefined;
  const value = valueOf(cell)!;
  return value < extent[0] ? 'below' : value > extent[1] ? 'above' : undefined;
}

export function paintCell(cell: Cell, scale: ColourScale): Paint {
  const kind = kindOf(cell);
  if (kind !== 'value') return SPECIAL_CELLS[kind];
  return scale.paintAt(scale.position(Math.max(scale.extent[0], valueOf(cell)!)));
}

/** From the fullest to the shortest. Errors are in percent, which the legend says. */
function spellings(value: number, metric: Metric): string[] {
  if (metric.unit !== 'error') {
    const short = (digits: number): string =>
      showInColumn(value, metric, digits)
        .replace(/ years?/, ' y')
        .replace(' days', ' d');
    return [short(3), short(2), short(1)];
  }
  const percent = Math.abs(100 * value);
  if (percent < 0.05) return ['≈0'];
  const sign = value > 0 ? '+' : '−';
  if (percent === Infinity) return ['≫'];
  if (percent >= 1000) return [sign + showNumber(percent, 2), sign + showNumber(percent, 1), '≫'];
  const whole = percent < 0.5 ? '≈0' : sign + percent.toFixed(0);
  return percent < 99.95 ? [`${sign}${percent.toFixed(1)}`, whole] : [whole];
}

/** With the `hidden` error too, where both fit. Empty where no spelling does. */
export function cellText(
  cell: Cell,
  metric: Metric,
  maxCharacters: number,
  hidden?: number,
): string {
  const kind = kindOf(cell);
  if (kind !== 'value') return SPECIAL_CELLS[kind].mark;
  const own = spellings(valueOf(cell)!, metric);
  const both = hidden === undefined ? [] : [`${own.at(-1)}/${spellings(hidden, metric).at(-1)}`];
  return [...both, ...own].find(({ length }) => length <= maxCharacters) ?? '';
}

/** With as many digits as it takes to tell the values apart. */
export function axisLabels(
  axis: Pick<VaryingAxis, 'unit' | 'written' | 'values'> | null,
): string[] {
  if (!axis) return [''];
  for (let digits = 3; ; digits++) {
    const labels = axis.values.map((value) => showValue(value, axis, digits));
    if (new Set(labels).size === labels.length || digits === 17) return labels;
  }
}

/** Which of its points a cell shows. */
export function reductionName({ unit, worst, optimisticWhen }: Metric): string {
  if (unit !== 'error' || worst === 'magnitude') return 'worst';
  return (worst === 'largest') === (optimisticWhen !== 'negative')
    ? 'most optimistic'
    : 'most pessimistic';
}

function describeStanding({ standing, meeting, points }: Cell, goal: string): string {
  if (standing === 'meets') return `Meets the goal: ${goal}`;
  if (standing === 'doubted') return `Meets the goal, in doubt: ${goal}`;
  if (standing === 'undecided') return `Not known to meet the goal: ${goal}`;
  return `${meeting > 0 ? `Only ${meeting} of ${points} points meet` : 'Misses'} the goal: ${goal}`;
}

export function describeCell(cell: Cell, heatmap: Heatmap): string {
  const { metric } = heatmap;
  const place = (['panel', 'x', 'y'] as const).flatMap((role) => {
    const axis = heatmap[role];
    return axis ? [`${axis.label} = ${showValue(axis.values[cell[role]], axis, 6)}`] : [];
  });
  const value = valueOf(cell);
  const exact =
    value !== null && Number.isFinite(value)
      ? ` (${value}${metric.unit === 'hours' ? ' hours' : ''})`
      : '';
  const stated =
    value === null
      ? SPECIAL_CELLS[kindOf(cell) as 'none'].name
      : `${showInColumn(value, metric, 4)}${exact}`;
  const lines = [...place, `${metric.label}: ${stated}`];
  if (cell.points > 1)
    lines.push(
      cell.done < cell.points
        ? `${cell.done} of ${cell.points} points done`
        : `the ${reductionName(metric)} of ${cell.points} points`,
    );
  if (cell.least !== cell.most) {
    const [least, most] = [cell.least, cell.most].map((end) => showInColumn(Number(end), metric));
    lines.push(`they run from ${least} to ${most}`);
  }
  if (cell.failed > 0) lines.push(`${cell.failed} failed`);
  if (cell.standing && heatmap.goal) lines.push(describeStanding(cell, heatmap.goal));
  if (cell.note)
    lines.push(`${cell.points > 1 ? `Notes on ${cell.noted}, such as` : 'Note'}: ${cell.note}`);
  return lines.join('\n');
}

/** An SVG path round the cells beyond the tolerance, in units of `size`. */
export function toleranceOutline(
  cells: readonly Cell[],
  tolerance: number,
  size: { width: number; height: number },
): string {
  const beyond = cells.filter((cell) => Math.abs(valueOf(cell) ?? 0) > tolerance);
  const places = new Set(beyond.map(({ x, y }) => `${x} ${y}`));
  const isOutside = (x: number, y: number): boolean => !places.has(`${x} ${y}`);
  const { width, height } = size;
  return beyond
    .flatMap(({ x, y }) => [
      isOutside(x, y - 1) && `M${x * width} ${y * height}h${width}`,
      isOutside(x, y + 1) && `M${x * width} ${(y + 1) * height}h${width}`,
      isOutside(x - 1, y) && `M${x * width} ${y * height}v${height}`,
      isOutside(x + 1, y) && `M${(x + 1) * width} ${y * height}v${height}`,
    ])
    .filter(Boolean)
    .join('');
}

export function panelTitle(axis: VaryingAxis | null, label: string): string {
  return !axis || axis.unit === 'text' ? label : `${axis.label} = ${label}`;
}
