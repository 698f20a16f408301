/** With no times, nothing shows whether a column of names tells machines apart. If it does, they were read as one. */
import { countOf, quote } from '@softsweep/input';
import { cellAt, detached, type Row } from '../table/table.ts';
import { warning } from '../warnings.ts';
import { type Column, columnLabel } from './columns.ts';
import { choice, type Reading } from './reading.ts';

const MAX_NAMES = 300_000;

export class UnsplitNames {
  private readonly column: Column;
  private readonly names = new Set<string>();
  private rows = 0;

  constructor(column: Column) {
    this.column = column;
  }

  add(row: Row): void {
    const name = cellAt(row, this.column.index);
    if (name === '') return;
    this.rows++;
    if (this.names.size < MAX_NAMES && !this.names.has(name)) this.names.add(detached(name));
  }

  /** Gives whether there was anything to tell. Text that is seldom repeated is a remark. */
  tell({ assumed }: Reading): boolean {
    const { column, names, rows } = this;
    const [first = ''] = names;
    if (names.size < 2 || names.size > rows / 2 || names.size === MAX_NAMES) return false;
    assumed.push(
      warning(
        `${columnLabel(column)} holds ${countOf(names.size, 'name')}, such as ${quote(first)}, but all the rows were read as one series, end to end; if those are machines, set the option seriesColumn to ${choice(column.reference)}, with series or combine, and timeColumn if a column holds times; otherwise set seriesColumn to none`,
      ),
    );
    return true;
  }
}
