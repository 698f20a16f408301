/** Where blanks separate the cells, one time takes several: `2031-05-17 09:00:00`, or `Sat May 17 09:00:00 UTC 2031`. */
import type { CellKind } from './cells.ts';
import { monthNamed, parseStamp } from './stamp.ts';
import { cellAt, type Row } from './table.ts';

const MAX_CELLS = 7;

export interface StampRun {
  readonly start: number;
  readonly count: number;
}

function isOneStamp(cells: readonly string[]): boolean {
  const stamp = parseStamp(cells.join(' '));
  const numbers = cells.filter((cell) => /^[+-]?[\d.]+,?$/.test(cell) && !parseStamp(cell));
  if (!stamp || cells.includes('')) return false;
  if (!cells.some(monthNamed)) return numbers.length === 0;
  // Beside a month's name, a number is its day or its year. Any other is a reading.
  const years = numbers.filter((cell) => /^(19|20)\d\d$/.test(cell));
  return (
    stamp.date !== undefined &&
    numbers.length - years.length <= 1 &&
    numbers.every((cell) => years.includes(cell) || /^\d\d?,?$/.test(cell))
  );
}

/** The longest run of cells, around the first that holds a time, that is one time in every row. */
export function stampRunIn(rows: readonly Row[], kinds: readonly CellKind[]): StampRun | undefined {
  const time = kinds.indexOf('time');
  if (time < 0) return undefined;
  const timed = rows.filter((row) => parseStamp(cellAt(row, time)));
  for (let count = MAX_CELLS; count > 1; count--) {
    for (let start = Math.max(0, time - count + 1); start <= time; start++) {
      const fits = ({ cells }: Row): boolean =>
        start + count <= cells.length && isOneStamp(cells.slice(start, start + count));
      if (timed.length > 0 && timed.every(fits)) return { start, count };
    }
  }
  return { start: time, count: 1 };
}
