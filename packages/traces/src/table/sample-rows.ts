/** Tells the samples of a table from what people and tools put among them: totals, remarks and more headers. */
import { countOf, InputError, quote } from '@softsweep/input';
import { isData, kindOf } from './cells.ts';
import type { Context } from './line-reader.ts';
import { isComment, type TableStart, withoutCommentMark } from './table-start.ts';
import { cellAt, detached, filledWidth, type Row } from './table.ts';

const SUMMARY =
  /^(grand )?(totals?|sum|summary|average|avg|mean|median|min(imum)?|max(imum)?|count|durchschn\w*\.?|mittelwert|summe|moyenne|m[eé]dia) ?:?$/i;
const RESTART = /^(LINUX[- ]RESTART|COM )/;

function namesIn(row: Row): readonly string[] {
  return row.cells[0] === '#' ? row.cells.slice(1) : withoutCommentMark(row).cells;
}

export class SampleRows {
  private readonly start: TableStart;
  private readonly context: Context;
  /** The columns of numbers and times. */
  private readonly typed: readonly number[];
  /** A row with a digit at the start of each of these columns is a sample. Most rows are judged so. */
  private readonly telling: readonly number[];
  /** Remarks, unless more samples follow. */
  private doubtful: Row[] = [];
  private otherHeader: Row | undefined;
  private skipped = 0;
  private firstSkipped = '';

  constructor(start: TableStart, context: Context) {
    const { kinds } = start;
    this.start = start;
    this.context = context;
    this.typed = [...kinds.keys()].filter((column) => ['number', 'time'].includes(kinds[column]!));
    const telling = [this.typed[0], this.typed.at(-1), kinds.indexOf('time')];
    this.telling = this.typed.filter((column) => telling.includes(column));
  }

  take(row: Row): void {
    if (this.isPlain(row)) return this.keep(row);
    if (filledWidth(row) === 0 || this.isRepeatedHeader(row)) return;
    if (this.isOtherHeader(row)) this.otherHeader ??= row;
    if (isComment(row)) return;
    if (this.isRemark(row)) return this.skip(row);
    const isLoneText = filledWidth(row) === 1 && kindOf(cellAt(row, 0)) === 'text';
    if (isLoneText && this.start.kinds.length > 1 && this.doubtful.length < 100)
      this.doubtful.push(row);
    else this.keep(row);
  }

  end(): void {
    for (const row of this.doubtful) this.skip(row);
    if (this.skipped > 0) {
      this.context.assumed.push(
        `skipped ${countOf(this.skipped, 'line')} of totals or remarks, from ${this.firstSkipped}`,
      );
    }
  }

  private isPlain({ cells }: Row): boolean {
    for (const column of this.telling) {
      const first = cells[column]?.[0] ?? '';
      if (!(first >= '0' && first <= '9')) return false;
    }
    return cells[0]![0] !== '#';
  }

  private keep(row: Row): void {
    if (this.otherHeader) {
      throw new InputError('a header with other columns starts here; keep one table in the file', {
        source: this.context.source,
        line: this.otherHeader.line,
      });
    }
    if (this.doubtful.length > 0)
      for (const earlier of this.doubtful.splice(0)) this.context.emit(earlier);
    this.context.emit(row);
  }

  private skip({ line, cells }: Row): void {
    if (this.skipped++ === 0)
      this.firstSkipped = detached(`line ${line}: ${quote(cells.join(' ').trim())}`);
  }

  private isRepeatedHeader({ cells }: Row): boolean {
    return this.start.headers.some((header) =>
      header.cells.every(
        (name, column) => name === '' || name.toLowerCase() === cells[column]?.toLowerCase(),
      ),
    );
  }

  /** One of the table's names stands in another column, so the samples below would be misread. */
  private isOtherHeader(row: Row): boolean {
    const { names } = this.start;
    const cells = namesIn(row);
    const known = this.typed.map((column) => names[column]).filter((name) => name !== '');
    const shared = cells.filter((cell) => known.includes(cell)).length;
    // A comment may well mention one of the columns.
    const isHeader = isComment(row)
      ? shared > 1 || (shared > 0 && cells[0] === names[0])
      : shared > 0;
    return (
      isHeader &&
      cells.length < 1000 &&
      filledWidth(row) > 1 &&
      !cells.some(isData) &&
      this.typed.some((column) => cells[column] !== names[column]) &&
      !this.start.titles.some((title) => namesIn(title)[0] === cells[0])
    );
  }

  private isRemark(row: Row): boolean {
    const { kinds, titles } = this.start;
    const isTotal = (cell: string, column: number): boolean =>
      (kinds[column] !== 'text' && SUMMARY.test(cell)) || RESTART.test(cell);
    const isDated = kindOf(cellAt(row, kinds.indexOf('time'))) === 'time';
    if (isDated) return row.cells.some((cell) => RESTART.test(cell)) || this.isHeaderUnderTime(row);
    if (row.cells.some(isTotal)) return true;
    const first = cellAt(row, 0);
    if (
      kinds[0] !== 'text' &&
      kindOf(first) === 'text' &&
      titles.some(({ cells }) => cells[0] === first)
    )
      return true;
    // A row with as many numbers as words is a spoilt sample, and is refused as one.
    const found = this.typed.map((column) => kindOf(cellAt(row, column)));
    const words = found.filter((kind) => kind === 'text').length;
    const data = found.filter((kind) => kind === 'number' || kind === 'time').length;
    return this.typed.length > 1 && words > data;
  }

  /** sar repeats its header with a time in the place of the first name. */
  private isHeaderUnderTime({ cells }: Row): boolean {
    const { names } = this.start;
    return (
      names.length > 1 &&
      names.every((name, column) => column === 0 || (name !== '' && name === cells[column]))
    );
  }
}
