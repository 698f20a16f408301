/** An SVG, unlike Recharts' own legend, so that a saved chart has it. */
import type { Plot } from '@softsweep/dashboard/api';
import type { ReactElement } from 'react';
import { shorten, textWidth } from '../heatmap/geometry.ts';
import { strokeOf } from './scales.ts';

const ROW = 18;

export function SeriesLegend({
  title,
  series,
  width,
}: {
  title: string;
  series: readonly Omit<Plot['series'][number], 'points'>[];
  width: number;
}): ReactElement {
  const keys = [];
  let [x, y] = [title ? 1.15 * textWidth(title) + 16 : 0, 0];
  for (const [index, { label, style }] of series.entries()) {
    const text = shorten(label, 40);
    const span = 26 + 1.05 * textWidth(text) + 14;
    if (x > 0 && x + span > width) [x, y] = [0, y + ROW];
    const { colour, dash } = strokeOf(index, style);
    keys.push(
      <g key={index} transform={`translate(${x} ${y + 9})`}>
        {style === 'dots' ? (
          <circle cx={12} r={3.5} fill={colour} />
        ) : (
          <path d="M0 0h21" stroke={colour} strokeWidth={2} strokeDasharray={dash} />
        )}
        <text x={26} y={4}>
          {text}
        </text>
      </g>,
    );
    x += span;
  }
  return (
    <svg width={width} height={y + ROW} fontSize={11} fill="currentColor" display="block">
      <text y={13} fontSize={12} fontWeight={600}>
        {title}
      </text>
      {keys}
    </svg>
  );
}
