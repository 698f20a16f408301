import { showInColumn, showValue } from '@softsweep/engine/display';
import type { ReactElement } from 'react';
import type { Strip } from '../drawing.tsx';
import { flowKeys, type Key } from '../keys.tsx';
import { fitted, textWidth } from '../text.ts';
import type { Heatmap } from '../types.ts';
import { Badge, type CellMarks, CellShape } from './cell-shape.tsx';
import { clippedSide, hiddenError, isPartial, kindOf, SPECIAL_CELLS } from './cells.ts';
import type { ColourScale, Paint } from './colour-scale.ts';

const RAMP = { left: 36, width: 260, steps: 52, height: 52 };
const KEY_SIZE = { width: 22, height: 16 };

function sample(paint: Paint, marks: CellMarks): ReactElement {
  const kind = paint === SPECIAL_CELLS.zero ? 'zero' : 'value';
  return <CellShape size={KEY_SIZE} kind={kind} paint={paint} {...marks} />;
}

function goalKeys({ cells, goal }: Heatmap): Key[] {
  const has = (standing: string): boolean => cells.some((cell) => cell.standing === standing);
  if (!cells.some(({ standing }) => standing)) return [];
  const badge = { x: 14, y: 8, radius: 6 };
  const isMet = has('meets') || has('doubted');
  return [
    {
      symbol: <Badge passes="meets" {...badge} />,
      text: `${isMet ? 'meets' : 'no cell meets'} the goal: ${goal}`,
    },
    has('doubted') && { symbol: <Badge passes="doubted" {...badge} />, text: 'meets it, in doubt' },
  ].filter((key) => key !== false);
}

/** Keys for the kinds of cell on show. */
function keysOf(heatmap: Heatmap, scale: ColourScale, tolerance: number): Key[] {
  const { cells, metric } = heatmap;
  const kinds = new Set(cells.map(kindOf));
  const sides = new Set(cells.map((cell) => clippedSide(cell, scale)));
  return [
    ...goalKeys(heatmap),
    metric.unit === 'error' && {
      symbol: <path d="M1 1h20v14h-20z" fill="none" stroke="currentColor" strokeWidth={2} />,
      text: `beyond ±${showValue(tolerance, 'ratio')}`,
    },
    ...(['below', 'above'] as const).map(
      (side, end) =>
        sides.has(side) && {
          symbol: sample(scale.paintAt(end), { clipped: side }),
          text: `off the scale, ${side} ${showValue(scale.extent[end], metric)}`,
        },
    ),
    ...(['pending', 'failed', 'infinite', 'zero', 'none'] as const).map((kind) => {
      const paint = SPECIAL_CELLS[kind];
      const symbol = <CellShape size={KEY_SIZE} kind={kind} paint={paint} text={paint.mark} />;
      return kinds.has(kind) && { symbol, text: paint.name };
    }),
    cells.some(isPartial) && {
      symbol: sample(SPECIAL_CELLS.zero, { isPartial: true }),
      text: 'partly done',
    },
    cells.some((cell) => hiddenError(cell, metric, tolerance) !== undefined) && {
      symbol: sample(scale.paintAt(0.15), { hiddenFill: scale.paintAt(0.85).fill }),
      text: 'errs both ways',
    },
    cells.some(({ noted }) => noted > 0) && {
      symbol: sample(SPECIAL_CELLS.zero, { hasNote: true }),
      text: 'has a note',
    },
  ].filter((key) => key !== false);
}

function Ramp({ metric, scale }: Pick<Heatmap, 'metric'> & { scale: ColourScale }): ReactElement {
  const step = RAMP.width / RAMP.steps;
  const ticks: { x: number; text: string }[] = [];
  // The ends come first, so a tick between them gives way where there is no room.
  for (const tick of scale.ticks) {
    const digits = scale.extent.includes(tick) || metric.unit === 'error' ? 3 : 2;
    const text = showInColumn(tick, metric, digits).replace(/ years?/, ' y');
    const x = Math.round(
      Math.max(scale.position(tick) * RAMP.width, textWidth(text) / 2 + 3 - RAMP.left),
    );
    const isClear = (other: (typeof ticks)[number]): boolean =>
      other.text !== text && Math.abs(other.x - x) > textWidth(text + other.text) / 2 + 6;
    if (ticks.every(isClear)) ticks.push({ x, text });
  }
  return (
    <g transform={`translate(${RAMP.left} 21)`}>
      {Array.from({ length: RAMP.steps }, (_, index) => (
        <rect
          key={index}
          x={index * step}
          width={step + 0.5}
          height={11}
          fill={scale.paintAt((index + 0.5) / RAMP.steps).fill}
        />
      ))}
      {ticks.map(({ x, text }) => (
        <text key={x} x={x} y={25} textAnchor="middle" opacity={0.75}>
          {text}
        </text>
      ))}
    </g>
  );
}

/** The keys go beside the ramp or, on a narrow page, under it. */
export function legendOf(
  heatmap: Heatmap,
  scale: ColourScale,
  { tolerance, width }: { tolerance: number; width: number },
): Strip {
  const { metric, cells } = heatmap;
  const hasRamp = cells.some((cell) => kindOf(cell) === 'value');
  const keys = flowKeys(keysOf(heatmap, scale, tolerance), width, {
    left: hasRamp ? RAMP.left + RAMP.width + 56 : 0,
    top: 19,
    nextTop: hasRamp ? RAMP.height : 0,
  });
  const title = `${metric.label}${metric.unit === 'error' ? ', %' : ''}${hasRamp && scale.isLog ? ' (log scale)' : ''}`;
  return {
    label: `${title}. ${keys.label}`,
    height: Math.max(RAMP.height, keys.height) + 6,
    content: (
      <>
        <text y={12} fontWeight={600} fontSize={12}>
          {fitted(title, width / 1.1)}
        </text>
        {hasRamp && <Ramp metric={metric} scale={scale} />}
        {keys.content}
      </>
    ),
  };
}
