/** The reader for any delimited text that is not a known tool's. */
import { countOf, InputError, quote } from '@softsweep/input';
import { BrokenLines } from '../tools/console-text.ts';
import { saysIdle } from '../utilisation/vocabulary.ts';
import { isData, kindOf } from './cells.ts';
import { findDelimiter } from './find-delimiter.ts';
import type { Context, LineReader } from './line-reader.ts';
import { SampleRows } from './sample-rows.ts';
import { SPACES, splitLine } from './split-line.ts';
import { findStart, type TableStart } from './table-start.ts';
import { copyOf, filledWidth, type Row } from './table.ts';

/** The start of the table is looked for in this many lines. */
const HEAD_LINES = 5000;
/** A quoted cell may run over this many lines. */
const MAX_CELL_LINES = 200;
/** Excel's way to name the delimiter, on a line of its own. */
const DELIMITER_HINT = /^\s*"?sep=(.)/i;

/** Joins the lines of a row whose quoted cells hold line ends. */
class RowSplitter {
  private readonly delimiter: string;
  private readonly source: string;
  private open: { readonly line: number; readonly texts: string[] } | undefined;

  constructor(delimiter: string, source: string) {
    this.delimiter = delimiter;
    this.source = source;
  }

  split(text: string, line: number): Row | undefined {
    const { open } = this;
    open?.texts.push(text);
    const cells = splitLine(open ? open.texts.join('\n') : text, this.delimiter);
    this.open = cells ? undefined : (open ?? { line, texts: [text] });
    if (this.open && this.open.texts.length > MAX_CELL_LINES) this.end();
    return cells && { line: open?.line ?? line, cells };
  }

  end(): void {
    if (!this.open) return;
    throw new InputError('a quotation mark here is not paired; close it or remove it', {
      source: this.source,
      line: this.open.line,
    });
  }
}

/** A shell script's log puts each time in brackets. */
function withBareTime(text: string): string {
  if (text[0] !== '[') return text;
  return text.replace(/^\[ *([^\]]*)\]:?/, (whole, time: string) => (isData(time) ? time : whole));
}

/** Names that cannot be matched to the columns are not used, and the user must know that. */
function reportMisfit({ cells, line }: Row, { source, options, assumed }: Context): string {
  const text = cells.join(' ');
  const problem = `${quote(text)} does not give each column one name`;
  if (saysIdle(text) && options.idle === undefined)
    throw new InputError(
      `${problem}, so it is not known which is idle time; give each a name with no blank in it, or say with --idle or --no-idle whether the values are idle time`,
      { source, line },
    );
  const note = `${problem}, so the columns go by their numbers`;
  assumed.push(note);
  return note;
}

/** Between blanks an empty cell leaves no trace, so the values of a short row may be any columns'. */
function lacksCell({ cells }: Row, { kinds, width }: TableStart): boolean {
  return (
    cells.length < width &&
    kinds[width - 1] !== 'text' &&
    kindOf(cells[0]!) === kinds[0] &&
    cells.slice(1).some((cell) => kindOf(cell) === 'number')
  );
}

export function delimitedReader(head: readonly string[], context: Context): LineReader {
  const { source, options, assumed } = context;
  const lines = head.slice(0, HEAD_LINES).map(withBareTime);
  const hintIndex = lines.slice(0, 5).findIndex((line) => DELIMITER_HINT.test(line));
  const delimiter =
    DELIMITER_HINT.exec(lines[hintIndex] ?? '')?.[1] ??
    findDelimiter(lines, source, options.decimal);

  const headSplitter = new RowSplitter(delimiter, source);
  const rows = lines.flatMap((text, index) => {
    const row = index === hintIndex ? undefined : headSplitter.split(text, index + 1);
    return row && filledWidth(row) > 0 ? [copyOf(row)] : [];
  });
  if (rows.length < 2) headSplitter.end();
  const start = findStart(rows, { lines, delimiter }, source);
  const misfit = start.misfit && reportMisfit(start.misfit, context);
  const [title] = start.titles;
  if (title) {
    assumed.push(
      `skipped ${countOf(start.titles.length, 'line')} above the table, from ${quote(title.cells.join(' ').trim())}`,
    );
  }

  const splitter = new RowSplitter(delimiter, source);
  const samples = new SampleRows(start, context);
  const broken = new BrokenLines();
  return {
    layout: {
      names: start.names,
      misfit,
      titles: start.titles.map(({ cells }) => cells.join(' ')),
    },
    read(text, line) {
      const row = line >= start.firstLine ? splitter.split(withBareTime(text), line) : undefined;
      if (row && delimiter === SPACES && lacksCell(row, start)) broken.add(line);
      else if (row) samples.take(row);
    },
    end() {
      splitter.end();
      samples.end();
      broken.report(context);
    },
  };
}
