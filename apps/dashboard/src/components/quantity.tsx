import type { Column } from '@softsweep/dashboard/api';
import { showInColumn, type ShownColumn, showSetting } from '@softsweep/engine/display';
import type { ReactElement } from 'react';

type Sent = number | string | null | undefined;

/** JSON carries an infinite number as text. */
export function revive(value: Sent, unit: Column['unit']): Sent {
  return unit !== 'text' && (value === 'Infinity' || value === '-Infinity') ? Number(value) : value;
}

function fullValue(value: Sent, unit: Column['unit']): string | undefined {
  if (!Number.isFinite(value)) return undefined;
  return `${value}${unit === 'hours' ? ' hours' : unit === 'perHour' ? ' an hour' : ''}`;
}

/** A value in human units, with every digit on hover. */
export function Quantity({
  value,
  column,
  digits,
}: {
  value: Sent;
  column: ShownColumn;
  digits?: number;
}): ReactElement {
  const revived = revive(value, column.unit);
  const show = 'parameter' in column ? showSetting : showInColumn;
  return (
    <span className="number" title={fullValue(revived, column.unit)}>
      {show(revived, column, digits)}
    </span>
  );
}
