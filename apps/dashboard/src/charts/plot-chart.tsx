/** A study's own figures, and a campaign's rate. They are only ever drawn on a page. */
import {
  axisScale,
  tickedIn,
  Canvas,
  flowKeys,
  seriesKeys,
  strokeOf,
  textWidth,
} from '@softsweep/charts';
import type { Plot } from '@softsweep/dashboard/api';
import { showValue } from '@softsweep/engine/display';
import type { ReactElement } from 'react';
import {
  CartesianGrid,
  ComposedChart,
  Line,
  Scatter,
  Tooltip,
  type TooltipContentProps,
  XAxis,
  YAxis,
} from 'recharts';
import { useWidth } from '../client/use-width.ts';

const INK = { fill: 'currentColor', fontSize: 11 };
const RULE = { stroke: 'currentColor', strokeOpacity: 0.3 };
/** A line with no more points than this shows each of them. */
const FEW_POINTS = 40;

export interface PlotChartProps {
  readonly plot: Pick<Plot, 'title' | 'x' | 'y' | 'series'>;
  readonly height?: number;
  readonly hidesKeys?: boolean;
}

export function PlotChart({ plot, height = 260, hidesKeys }: PlotChartProps): ReactElement {
  const [ref, width] = useWidth();
  const drawable = ([x = 0, y = 0]: readonly number[]): boolean =>
    Number.isFinite(x + y) && (!plot.x.log || x > 0) && (!plot.y.log || y > 0);
  const series = plot.series.map((one) => ({
    ...one,
    data: one.points.filter(drawable).map((point) => ({ x: point[0]!, y: point[1]! })),
  }));
  const all = series.flatMap(({ data }) => data);
  const xText = (value: number): string => showValue(value, tickedIn(plot.x));
  const yText = (value: number): string => showValue(value, tickedIn(plot.y));
  const x = axisScale(
    plot.x,
    all.map((one) => one.x),
    { count: Math.max(2, width / 110), ends: 'tight' },
  );
  const y = axisScale(
    plot.y,
    all.map((one) => one.y),
    { count: Math.max(1, height / 60), ends: 'zero' },
  );
  // Recharts' own legend is not SVG, so a saved chart would lack it.
  const legend = flowKeys(
    [...(plot.title ? [{ text: plot.title }] : []), ...(hidesKeys ? [] : seriesKeys(series))],
    width,
  );
  const isScatter = series.every(({ style }) => style === 'dots');

  function tip({ payload }: TooltipContentProps): ReactElement | null {
    const entries = payload.map((entry) => ({
      name: String(entry.name),
      ...(entry.payload as { x: number; y: number }),
    }));
    if (!entries[0]) return null;
    const heading = [plot.x.label, xText(entries[0].x)].filter(Boolean).join(': ');
    const lines = isScatter
      ? entries.slice(0, 1).map((one) => `${plot.y.label}: ${yText(one.y)}`)
      : entries.slice(0, 12).map((one) => `${one.name}: ${showValue(one.y, plot.y, 4)}`);
    return <div className="tip">{[heading, ...lines].join('\n')}</div>;
  }

  return (
    <div ref={ref} className="plot">
      {width > 0 && legend.height > 0 && (
        <Canvas className="chart" drawing={{ label: legend.label, width, strips: [legend] }} />
      )}
      {width > 0 && (
        <ComposedChart
          width={width}
          height={height}
          margin={{ top: 10, right: 26, bottom: 0, left: 0 }}
          aria-label={[plot.y.label, plot.x.label].filter(Boolean).join(' against ')}
        >
          <CartesianGrid stroke="currentColor" strokeOpacity={0.1} />
          <XAxis
            dataKey="x"
            type="number"
            scale={plot.x.log ? 'log' : 'linear'}
            {...x}
            {...RULE}
            allowDataOverflow={false}
            allowDuplicatedCategory={false}
            tick={INK}
            tickFormatter={xText}
            height={plot.x.label ? 40 : 20}
            label={{ value: plot.x.label, position: 'insideBottom', offset: 2, ...INK }}
          />
          <YAxis
            dataKey="y"
            type="number"
            scale={plot.y.log ? 'log' : 'linear'}
            {...y}
            {...RULE}
            interval={0}
            tick={INK}
            tickFormatter={yText}
            width={34 + Math.max(...y.ticks.map((tick) => 1.08 * textWidth(yText(tick))))}
            label={{
              value: plot.y.label,
              angle: -90,
              position: 'insideLeft',
              offset: 8,
              style: { textAnchor: 'middle' },
              ...INK,
            }}
          />
          <Tooltip content={tip} shared={!isScatter} isAnimationActive={false} cursor={RULE} />
          {series.map(({ label, style, data }, index) => {
            const { colour, dash } = strokeOf(index, style);
            const common = { name: label, data, isAnimationActive: false };
            return isScatter ? (
              <Scatter
                key={index}
                {...common}
                dataKey="y"
                shape={({ cx, cy }: { cx?: number; cy?: number }) => (
                  <circle cx={cx} cy={cy} r={3} fill={colour} fillOpacity={0.7} />
                )}
              />
            ) : (
              <Line
                key={index}
                {...common}
                dataKey="y"
                type={style === 'step' ? 'stepAfter' : 'linear'}
                stroke={colour}
                strokeWidth={style === 'dots' ? 0 : 1.75}
                strokeDasharray={dash}
                dot={
                  style === 'dots' ||
                  (style === 'line' && height > 100 && data.length <= FEW_POINTS)
                    ? { r: 2.5, fill: colour, strokeWidth: 0 }
                    : false
                }
              />
            );
          })}
        </ComposedChart>
      )}
    </div>
  );
}
