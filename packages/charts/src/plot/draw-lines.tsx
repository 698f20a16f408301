/** A heatmap's data as line charts: a line for each row, and a chart for each panel. */
import type { ReactElement } from 'react';
import { type Drawing, rowsOf } from '../drawing.tsx';
import { axisLabels, describeCell, isPartial, panelTitle, valueOf } from '../heatmap/cells.ts';
import { flowKeys, type Key } from '../keys.tsx';
import { spansDecades } from '../range.ts';
import { textWidth } from '../text.ts';
import { groupedBy } from '../grouped-by.ts';
import type { Cell, Heatmap, HeatmapView } from '../types.ts';
import { type Axis, categoryAxis, numberAxis, ticksAt } from './axis.ts';
import { Axes, type Frame, frameOf } from './frame.tsx';
import { clipKeys, Dot, isInLane, limitKey, Limits, Line, lookKey, type Place } from './marks.tsx';
import { seriesKeys, strokeOf } from './strokes.tsx';

const PANEL = { leastWidth: 400, gap: 16 };
/** A line with no more points than this shows each of them. */
const FEW_POINTS = 40;

/** The axis across, and the value on it of each column of cells. */
function acrossAxis({ x }: Heatmap, width: number): { axis: Axis; values: readonly number[] } {
  const values = x?.values.filter((value) => typeof value === 'number').filter(Number.isFinite);
  if (!x || values?.length !== x.values.length) {
    const axis = categoryAxis(x?.label ?? '', axisLabels(x));
    return { axis, values: axis.ticks.map(({ value }) => value) };
  }
  const axis = numberAxis(values, {
    ...x,
    scaling: { min: values[0], max: values.length > 1 ? values.at(-1) : undefined },
    prefersLog: spansDecades(values),
    count: Math.max(2, width / 110),
  });
  // The values that were swept are the best ticks, where they all fit.
  const swept = ticksAt(values, x);
  const fit = swept.every(({ value, text }, index) => {
    const next = swept[index + 1];
    const room = next && (axis.share(next.value) - axis.share(value)) * (width - 120);
    return !next || room! > textWidth(text + next.text) / 2 + 8;
  });
  return { axis: fit ? { ...axis, ticks: swept } : axis, values };
}

function isInDoubt(cell: Cell): boolean {
  return cell.noted > 0 || isPartial(cell);
}

function keysOf({ y, cells, goal, limits }: Heatmap, axes: Frame['axes']): Key[] {
  const drawn = cells.filter(({ value }) => value !== null);
  const colour = 'currentColor';
  const rows = axisLabels(y).map((label) => ({ label, style: 'line' as const }));
  return [
    ...(y ? [{ text: y.label }, ...seriesKeys(rows)] : []),
    ...(limits.length > 0 ? [limitKey(`goal: ${goal}`)] : []),
    ...clipKeys(axes),
    drawn.some(isInDoubt) && lookKey({ colour, isHollow: true }, 'has a note, or is partly done'),
    drawn.some(({ failed }) => failed > 0) &&
      lookKey({ colour, shape: 'cross' }, 'some points failed'),
    drawn.length < cells.length &&
      lookKey({ colour: 'none' }, 'a gap is pending, failed or does not apply'),
  ].filter((key) => key !== false);
}

interface SeriesProps {
  readonly heatmap: Heatmap;
  readonly view: HeatmapView;
  readonly frame: Frame;
  readonly across: readonly number[];
  /** One row of one panel, from left to right. */
  readonly cells: readonly Cell[];
}

function Series({ heatmap, view, frame, across, cells }: SeriesProps): ReactElement {
  const [row, rows] = [cells[0]!.y, heatmap.y?.values.length ?? 1];
  const stroke = strokeOf(row, 'line');
  const places = cells.map((cell): Place | null =>
    cell.value === null ? null : { x: across[cell.x]!, y: valueOf(cell)! },
  );
  const needsDot = (cell: Cell, index: number): boolean =>
    cells.length <= FEW_POINTS ||
    isInDoubt(cell) ||
    cell.failed > 0 ||
    isInLane(frame, places[index]!) ||
    !(places[index - 1] ?? places[index + 1]);
  return (
    <>
      <Line frame={frame} places={places} stroke={stroke} />
      {cells.map(
        (cell, index) =>
          places[index] &&
          (needsDot(cell, index) || (view.detail === 'live' && rows <= FEW_POINTS)) && (
            <Dot
              key={index}
              frame={frame}
              {...places[index]}
              colour={needsDot(cell, index) ? stroke.colour : 'none'}
              shape={cell.failed > 0 ? 'cross' : 'dot'}
              isHollow={isInDoubt(cell)}
              nudge={Math.round((row - (rows - 1) / 2) * Math.min(5, 14 / rows))}
              title={view.detail === 'bare' ? undefined : describeCell(cell, heatmap)}
              onOpen={view.onOpen && (() => view.onOpen?.(cell))}
            />
          ),
      )}
    </>
  );
}

function Band({ frame, tolerance }: { frame: Frame; tolerance: number }): ReactElement {
  const { box, axes } = frame;
  const [top, bottom] = [tolerance, -tolerance].map((end) =>
    Math.min(
      box.bottom,
      Math.max(box.top, Number.isFinite(axes.y.share(end)) ? frame.y(end) : Infinity),
    ),
  );
  return <path d={`M${box.left} ${top}H${box.right}V${bottom}H${box.left}z`} fillOpacity={0.08} />;
}

export function drawLines(heatmap: Heatmap, view: HeatmapView): Drawing {
  const { metric, cells, limits } = heatmap;
  const names = axisLabels(heatmap.panel);
  const fit = Math.floor((view.width + PANEL.gap) / (PANEL.leastWidth + PANEL.gap));
  const across = Math.max(1, Math.min(names.length, fit));
  const pitch = Math.floor((view.width + PANEL.gap) / across);
  const size = { width: pitch - PANEL.gap, height: names.length > 2 ? 270 : 380 };
  const x = acrossAxis(heatmap, size.width);
  const isError = metric.unit === 'error';
  const y = numberAxis(
    cells.flatMap((cell) => valueOf(cell) ?? []),
    {
      ...metric,
      scaling: view.scaling,
      prefersLog: metric.scale === 'log',
      covers: isError ? [0, ...limits] : limits,
      keepsWithin: isError ? 1 : 0,
      count: size.height / 60,
    },
  );
  const axes = { x: x.axis, y };
  const leftToRight = cells.toSorted((one, other) => one.x - other.x);
  const byPanel = groupedBy(leftToRight, ({ panel }) => panel);
  const label = heatmap.x ? `${metric.label} against ${heatmap.x.label}` : metric.label;
  const panels = names.map((name, index) => {
    const frame = frameOf(panelTitle(heatmap.panel, name), axes, size);
    const content = (
      <>
        {isError && <Band frame={frame} tolerance={view.tolerance} />}
        <Axes frame={frame} />
        <Limits frame={frame} limits={limits} />
        {[...groupedBy(byPanel.get(index) ?? [], (cell) => cell.y)].map(([row, own]) => (
          <Series
            key={row}
            heatmap={heatmap}
            view={view}
            frame={frame}
            across={x.values}
            cells={own}
          />
        ))}
      </>
    );
    return { label: frame.title ? `${label}, ${frame.title}` : label, content };
  });
  return {
    label,
    width: view.width,
    strips: [
      flowKeys(keysOf(heatmap, axes), view.width),
      ...rowsOf(panels, { across, pitch, height: size.height }),
    ],
  };
}
