/** Recharts has no heatmap, so this is one SVG: legend, panels and axes, ready to be saved. */
import { memo, type ReactElement } from 'react';
import { useWidth } from '../client/use-width.ts';
import { axisLabels, valueOf } from './cells.ts';
import { colourScale } from './colour-scale.ts';
import { FONT_PX, geometry, PANEL_GAP } from './geometry.ts';
import { layOutLegend, Legend } from './legend.tsx';
import { type Drawing, Panel } from './panel.tsx';

type FigureProps = Pick<Drawing, 'heatmap' | 'tolerance' | 'onOpen'>;

const Svg = memo(function Svg({
  heatmap,
  tolerance,
  onOpen,
  pageWidth,
}: FigureProps & { pageWidth: number }): ReactElement {
  const labels = {
    x: axisLabels(heatmap.x),
    y: axisLabels(heatmap.y),
    panel: axisLabels(heatmap.panel),
  };
  const sizes = geometry(labels, pageWidth);
  const scale = colourScale(
    heatmap.metric,
    heatmap.cells.flatMap((cell) => valueOf(cell) ?? []),
    tolerance,
  );
  const legend = layOutLegend(heatmap, tolerance, sizes.width);
  const drawing: Drawing = { heatmap, labels, sizes, scale, tolerance, onOpen };
  const corner = (index: number): string => {
    const x = (index % sizes.panelsAcross) * (sizes.panel.width + PANEL_GAP);
    return `translate(${x} ${legend.height + Math.floor(index / sizes.panelsAcross) * (sizes.panel.height + 4)})`;
  };
  return (
    <svg
      className="heatmap"
      role="group"
      aria-label={heatmap.metric.label}
      width={sizes.width}
      height={legend.height + sizes.height}
      fontSize={FONT_PX}
      fill="currentColor"
    >
      <Legend heatmap={heatmap} scale={scale} layout={legend} />
      {labels.panel.map((label, index) => (
        <g key={label} transform={corner(index)}>
          <Panel index={index} drawing={drawing} />
        </g>
      ))}
    </svg>
  );
});

export function HeatmapFigure(props: FigureProps): ReactElement {
  const [ref, width] = useWidth();
  return (
    <div ref={ref} className="scroll">
      {width > 0 && <Svg {...props} pageWidth={width} />}
    </div>
  );
}
