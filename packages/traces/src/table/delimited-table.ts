/** Finds the table among a file's rows: titles above it, its header and units, totals below it. */
import { countOf, InputError, quote } from '../input-error.ts';
import { type CellKind, columnKind, isData, isMissing, kindOf } from './cells.ts';
import { cellAt, type Row, type Table } from './table.ts';

const UNIT =
  /^(|-|[([].*[)\]]|%|percent|pct|fraction|ratio|units?|utc|[mun]?s|sec|min|h|[kmg]i?b(\/s)?|[mg]hz|[ymdhs/:. -]{6,})$/i;
const SUMMARY =
  /^(grand )?(totals?|sum|summary|average|avg|mean|median|min(imum)?|max(imum)?|count):?$/i;
/** `approx 24` or `24 ish` where a header would stand: a spoilt sample, more likely than a name. */
const SPOILT_NUMBER =
  /^(?!(cpu|core|node|host|server|vm) )(\S+ |[~<>≈])[\d.,]+%?$|^[\d.,]+ ?[^\s\d]{1,6}$/i;

function filledWidth({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

function isComment(row: Row): boolean {
  return cellAt(row, 0).startsWith('#') && !isMissing(cellAt(row, 0));
}

function isRestart(row: Row): boolean {
  return row.cells.some((cell) => /^(LINUX-RESTART|COM )/.test(cell));
}

function withoutCommentMark(row: Row): Row {
  const first = cellAt(row, 0).replace(/^#\s*/, '');
  return { ...row, cells: [first, ...row.cells.slice(1)] };
}

/** `sadf -d` prints one table for each activity, each under its own header: keep the processor's. */
function keepSadfCpuTables(rows: readonly Row[]): readonly Row[] {
  const isSadfHeader = (row: Row): boolean => cellAt(row, 0) === '# hostname';
  if (!rows.some((row) => isSadfHeader(row) && row.cells.includes('%idle'))) return rows;
  let keep = false;
  return rows.filter((row) => {
    if (isSadfHeader(row)) keep = row.cells.includes('%idle');
    return keep;
  });
}

function fitsKinds(row: Row, kinds: readonly CellKind[]): boolean {
  const typed = [...kinds.entries()].filter(([, kind]) => kind === 'number' || kind === 'time');
  const found = typed.map(([column, kind]) => ({ kind, is: kindOf(cellAt(row, column)) }));
  return (
    !isComment(row) &&
    found.some(({ kind, is }) => is === kind) &&
    found.every(({ kind, is }) => is === kind || is === 'missing')
  );
}

function isNames(row: Row, width: number): boolean {
  const { cells } = withoutCommentMark(row);
  return (
    !cells.some(isData) &&
    !row.cells.every(isMissing) &&
    // A lone cell above several columns is a title, unless it is one of two names.
    (filledWidth(row) > 1 || width === 1)
  );
}

interface Header {
  readonly names: readonly string[];
  /** Rows above this one are titles; undefined where the file has no header. */
  readonly nameRow?: number;
  readonly firstDataRow: number;
}

function findHeader(rows: readonly Row[], kinds: readonly CellKind[], source: string): Header {
  const firstFit = rows.findIndex((row) => fitsKinds(row, kinds));
  if (firstFit < 0) {
    throw new InputError('there is no row of samples here; export one sample a line', { source });
  }
  const width = filledWidth(rows[firstFit]!);
  const above = rows.slice(0, firstFit);
  const isUnits = (row: Row): boolean => row.cells.every((cell) => UNIT.test(cell));
  const last = above.findLastIndex((row) => isNames(row, width) && !isUnits(row));
  const nameRow = last >= 0 ? last : above.findLastIndex((row) => isNames(row, width));
  if (nameRow < 0) {
    // Names can be numbers, as in `time,0,1,2`; then the time column's name gives the header away.
    const before = above.at(-1);
    const isHeader = before && filledWidth(before) > 1 && /time|date/i.test(cellAt(before, 0));
    if (isHeader) return { names: before.cells, nameRow: firstFit - 1, firstDataRow: firstFit };
    const firstData = above.findIndex(
      (row) => !isComment(row) && filledWidth(row) >= width && row.cells.some(isData),
    );
    return { names: [], firstDataRow: firstData >= 0 ? firstData : firstFit };
  }

  const names = withoutCommentMark(rows[nameRow]!).cells;
  if (width === 1 && !isComment(rows[nameRow]!) && SPOILT_NUMBER.test(names[0]!)) {
    const earlier = above.slice(0, nameRow).findLastIndex((row) => isNames(row, width));
    return earlier < 0
      ? { names: [], firstDataRow: nameRow }
      : { names: rows[earlier]!.cells, nameRow: earlier, firstDataRow: earlier + 1 };
  }
  const next = rows[nameRow + 1]!;
  if (nameRow + 1 === firstFit || !isUnits(next)) {
    return { names, nameRow, firstDataRow: nameRow + 1 };
  }
  const withUnits = names.map((name, column) => {
    const unit = cellAt(next, column).replace(/^[([](.*)[)\]]$/, '$1');
    return isMissing(unit) ? name : `${name} (${unit})`;
  });
  return { names: withUnits, nameRow, firstDataRow: nameRow + 2 };
}

/** Totals, and remarks such as `(4032 rows)`, below the last sample. */
function isFooter(row: Row, kinds: readonly CellKind[]): boolean {
  const isRemark = kinds.length > 1 && filledWidth(row) === 1 && kindOf(cellAt(row, 0)) === 'text';
  return (
    isRemark || row.cells.some((cell, column) => kinds[column] !== 'text' && SUMMARY.test(cell))
  );
}

export function findTable(all: readonly Row[], source: string, assumed: string[]): Table {
  const filled = keepSadfCpuTables(all.filter((row) => filledWidth(row) > 0));
  const rows = filled.filter((row) => !isRestart(row));
  if (rows.length < filled.length) {
    assumed.push(`skipped ${countOf(filled.length - rows.length, 'restart or comment row')}`);
  }
  const withData = rows.filter((row) => !isComment(row) && row.cells.some(isData));
  const width = withData.reduce((widest, row) => Math.max(widest, filledWidth(row)), 0);
  const kinds = Array.from({ length: width }, (_, column) => columnKind(withData, column));

  const { names, nameRow, firstDataRow } = findHeader(rows, kinds, source);
  const titles = nameRow ?? firstDataRow;
  if (titles > 0) {
    assumed.push(
      `skipped ${countOf(titles, 'line')} above the table, from ${quote(cellAt(rows[0]!, 0))}`,
    );
  }
  const headerText = nameRow === undefined ? undefined : rows[nameRow]!.cells.join('\n');
  const body = rows
    .slice(firstDataRow)
    .filter((row) => !isComment(row) && row.cells.join('\n') !== headerText);
  while (body.length > 1 && isFooter(body.at(-1)!, kinds)) {
    const footer = body.pop()!;
    assumed.push(
      `skipped line ${footer.line}, below the table: ${quote(footer.cells.join(' ').trim())}`,
    );
  }

  const tooWide = names.length > 0 && body.find((row) => filledWidth(row) > names.length);
  if (tooWide) {
    throw new InputError(
      `this row has ${filledWidth(tooWide)} cells but the header names ${names.length}; name every column or, if the numbers have decimal commas, quote them or separate cells with semicolons`,
      { source, line: tooWide.line },
    );
  }
  const columns = Math.max(names.length, ...(names.length > 0 ? [] : [width]));
  return { names: Array.from({ length: columns }, (_, column) => names[column] ?? ''), rows: body };
}
