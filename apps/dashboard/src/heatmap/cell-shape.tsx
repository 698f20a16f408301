import type { ReactElement } from 'react';
import type { CellKind } from './cells.ts';
import type { Paint } from './colour-scale.ts';

interface CellShapeProps {
  readonly size: { readonly width: number; readonly height: number };
  readonly kind: CellKind;
  readonly paint: Paint;
  readonly text: string;
  readonly isPartial: boolean;
}

export function CellShape({
  size: { width, height },
  kind,
  paint,
  text,
  isPartial,
}: CellShapeProps): ReactElement {
  const isHollow = kind === 'pending' || kind === 'zero';
  const inset = isHollow ? 1.5 : 0.5;
  const border = isHollow
    ? {
        stroke: 'currentColor',
        strokeOpacity: 0.25,
        strokeDasharray: kind === 'pending' ? '2 2' : undefined,
      }
    : {};
  return (
    <>
      <rect
        x={inset}
        y={inset}
        width={width - 2 * inset}
        height={height - 2 * inset}
        style={{ fill: paint.fill }}
        {...border}
      />
      {isPartial && <path d={`M${width - 8} 1h7v7z`} style={{ fill: paint.ink }} opacity={0.55} />}
      {text && (
        <text
          x={width / 2}
          y={height / 2 + 3.5}
          textAnchor="middle"
          fontSize={10}
          style={{ fill: paint.ink }}
          opacity={text === '≈0' ? 0.6 : undefined}
        >
          {text}
        </text>
      )}
    </>
  );
}
