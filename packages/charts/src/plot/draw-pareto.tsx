/** Each design's cost against its worst case. */
import type { Pareto, ParetoPoint, Standing } from '@softsweep/analysis';
import { showSetting, showValue } from '@softsweep/engine/display';
import type { ReactElement } from 'react';
import type { Drawing } from '../drawing.tsx';
import { flowKeys, type Key } from '../keys.tsx';
import type { View } from '../types.ts';
import { numberAxis } from './axis.ts';
import { Axes, type Frame, frameOf } from './frame.tsx';
import { clipKeys, Dot, limitKey, Limits, Line, type Look, lookKey, type Place } from './marks.tsx';
import { type Design, Names } from './pareto-names.tsx';
import { strokeOf } from './strokes.tsx';

const HEIGHT = 360;
const FRONT = { colour: 'light-dark(#8b8d98, #80838d)', dash: undefined };
const [ORANGE, GREEN] = [strokeOf(1, 'dots').colour, strokeOf(2, 'dots').colour];

const STANDINGS: Record<Standing, Look & { name: string }> = {
  meets: { name: 'meets the goal', colour: GREEN },
  doubted: { name: 'meets it, in doubt', colour: GREEN, isHollow: true },
  misses: { name: 'misses it', colour: ORANGE, shape: 'diamond' },
  undecided: { name: 'undecided', colour: FRONT.colour, shape: 'diamond', isHollow: true },
};

function Ring({ x, y }: Place): ReactElement {
  return (
    <circle
      data-mark="best"
      cx={x}
      cy={y}
      r={7.5}
      fill="none"
      stroke="currentColor"
      strokeWidth={1.5}
    />
  );
}

function keysOf({ worst, limit, points }: Pareto, axes: Frame['axes']): Key[] {
  return [
    ...Object.entries(STANDINGS)
      .filter(([standing]) => points.some((point) => point.standing === standing))
      .map(([, look]) => lookKey(look, look.name)),
    points.some(({ isBest }) => isBest) && { symbol: <Ring x={14} y={8} />, text: 'best' },
    { symbol: <path d="M0 8h22" stroke={FRONT.colour} strokeWidth={1.75} />, text: 'Pareto set' },
    limit !== null && limitKey(`limit, ${showSetting(Number(limit), worst)}`),
    ...clipKeys(axes),
  ].filter((key) => key !== false);
}

/** The view's scaling is for the worst case. Every cost is on the scale. */
export function drawPareto(pareto: Pareto, view: View<ParetoPoint>): Drawing {
  const { cost, worst } = pareto;
  const { width, onOpen } = view;
  const designs = pareto.points
    .filter((point) => point.cost !== null && point.worst !== null)
    .map((point) => ({ ...point, x: Number(point.cost), y: Number(point.worst) }));
  const limits = pareto.limit === null ? [] : [Number(pareto.limit)];
  const axes = {
    x: numberAxis(
      designs.map(({ x }) => x),
      { ...cost, scaling: { isFull: true }, prefersLog: cost.log, count: Math.max(2, width / 130) },
    ),
    y: numberAxis(
      designs.map(({ y }) => y),
      {
        label: `${worst.label}, at worst`,
        unit: worst.unit,
        written: worst.written,
        scaling: view.scaling,
        prefersLog: worst.log,
        covers: limits,
        count: HEIGHT / 60,
      },
    ),
  };
  const frame = frameOf('', axes, { width, height: HEIGHT });
  const describe = ({ label, x, y, standing, isBest }: Design): string =>
    [
      label,
      `${cost.label}: ${showValue(x, cost, 4)}`,
      `${worst.label}, at worst: ${showValue(y, worst, 4)}`,
      STANDINGS[standing].name + (isBest ? ', and is the best' : ''),
    ].join('\n');
  const best = designs.find(({ isBest }) => isBest);
  const content = (
    <>
      <Axes frame={frame} />
      <Limits frame={frame} limits={limits} />
      <Line
        frame={frame}
        places={designs.filter(({ isOptimal }) => isOptimal)}
        stroke={FRONT}
        isStepped
      />
      {best && <Ring x={frame.x(best.x)} y={frame.y(best.y)} />}
      {designs.map((design, index) => (
        <Dot
          key={index}
          frame={frame}
          x={design.x}
          y={design.y}
          {...STANDINGS[design.standing]}
          title={view.detail === 'bare' ? undefined : describe(design)}
          onOpen={onOpen && (() => onOpen(design))}
        />
      ))}
      <Names frame={frame} designs={designs} />
    </>
  );
  const label = `Pareto chart of ${cost.label} against ${worst.label} at worst`;
  return {
    label,
    width,
    strips: [flowKeys(keysOf(pareto, axes), width), { label, height: HEIGHT, content }],
  };
}
