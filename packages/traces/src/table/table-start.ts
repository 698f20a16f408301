/** Finds where a table starts among a file's first rows: under its titles, its header and its units. */
import { InputError } from '@softsweep/input';
import { type CellKind, columnKind, isData, isMissing, kindOf } from './cells.ts';
import { HeaderFitter, isTimeName } from './header-names.ts';
import { cellAt, filledWidth, type Row } from './table.ts';

/** The names are looked for in this many rows above the samples. */
const HEADER_ROWS = 12;
const UNIT =
  /^(|-|[([].*[)\]]|%|percent|pct|fraction|ratio|units?|utc|[mun]?s|sec|min|h|[kmg]i?b(\/s)?|[mg]hz|[ymdhs/:. -]{6,})$/i;
/** `approx 24` or `24 ish` where a header would stand: a spoilt sample, more likely than a name. */
const SPOILT_NUMBER =
  /^(?!(cpu|core|node|host|server|vm) )(\S+ |[~<>≈])[\d.,]+%?$|^[\d.,]+ ?[^\s\d]{1,6}$/i;

export function isComment(row: Row): boolean {
  return cellAt(row, 0).startsWith('#') && !isMissing(cellAt(row, 0));
}

export function withoutCommentMark(row: Row): Row {
  const first = cellAt(row, 0).replace(/^#+\s*/, '');
  return { ...row, cells: [first, ...row.cells.slice(1)] };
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
  /** A row that stands where the header would, but does not match the columns. */
  readonly misfit?: Row;
}

/** Gives a row with a cell for each column, or nothing if it has no such reading. */
type Fit = (row: Row) => Row | undefined;

/** A remark may stand between the header and the samples. */
function headerAboveRemarks(above: readonly Row[], fit: Fit, width: number): number {
  const start = above.findLastIndex((row) => !isComment(row));
  return above.findLastIndex((row, index) => {
    const fitted = index >= Math.max(start, above.length - HEADER_ROWS) && fit(row);
    return (
      fitted &&
      filledWidth(fitted) === width &&
      isNames(fitted, width) &&
      /^\W*(time|date)[^:]*$/i.test(fitted.cells.join(' '))
    );
  });
}

function locateHeader(
  rows: readonly Row[],
  kinds: readonly CellKind[],
  fit: Fit,
  source: string,
): Header {
  const firstFit = rows.findIndex((row) => fitsKinds(row, kinds));
  if (firstFit < 0) {
    throw new InputError('there is no row of samples here; export one sample a line', { source });
  }
  const width = filledWidth(rows[firstFit]!);
  const written = rows.slice(0, firstFit);
  const above = written.map((row, index) => {
    const isSample = !isComment(row) && kindOf(cellAt(row, 0)) !== 'text' && row.cells.some(isData);
    return (index >= firstFit - HEADER_ROWS && !isSample && fit(row)) || row;
  });
  const isUnits = (row: Row): boolean => row.cells.every((cell) => UNIT.test(cell));
  const last = above.findLastIndex((row) => isNames(row, width) && !isUnits(row));
  const nearest = last >= 0 ? last : above.findLastIndex((row) => isNames(row, width));
  const misfit = nearest >= 0 && !fit(written[nearest]!) ? written[nearest] : undefined;
  const isRemark =
    nearest >= 0 &&
    isComment(written[nearest]!) &&
    (filledWidth(above[nearest]!) !== width || !written[nearest]!.cells.some(isTimeName));
  const higher = isRemark || misfit ? headerAboveRemarks(written, fit, width) : -1;
  const nameRow = higher >= 0 ? higher : misfit ? -1 : nearest;
  if (nameRow < 0) {
    // Names can be numbers, as in `time,0,1,2`; then the time column's name gives the header away.
    const before = above.at(-1);
    const isHeader =
      before &&
      filledWidth(before) > 1 &&
      fit(written.at(-1)!) &&
      /time|date/i.test(cellAt(before, 0));
    if (isHeader)
      return {
        names: withoutCommentMark(before).cells,
        nameRow: firstFit - 1,
        firstDataRow: firstFit,
      };
    const firstData = written.findIndex(
      (row, index) =>
        index > nearest && !isComment(row) && filledWidth(row) >= width && row.cells.some(isData),
    );
    return { names: [], firstDataRow: firstData >= 0 ? firstData : firstFit, misfit };
  }

  const names = withoutCommentMark(above[nameRow]!).cells;
  if (width === 1 && !isComment(rows[nameRow]!) && SPOILT_NUMBER.test(names[0]!)) {
    const earlier = above.slice(0, nameRow).findLastIndex((row) => isNames(row, width));
    return earlier < 0
      ? { names: [], firstDataRow: nameRow }
      : { names: rows[earlier]!.cells, nameRow: earlier, firstDataRow: earlier + 1 };
  }
  const next = above[nameRow + 1];
  if (!next || !isUnits(next)) {
    return { names, nameRow, firstDataRow: nameRow + 1 };
  }
  if (!fit(written[nameRow + 1]!)) return { names, nameRow, firstDataRow: nameRow + 2 };
  const withUnits = names.map((name, column) => {
    const unit = cellAt(next, column).replace(/^[([](.*)[)\]]$/, '$1');
    return isMissing(unit) ? name : `${name} (${unit})`;
  });
  return { names: withUnits, nameRow, firstDataRow: nameRow + 2 };
}

export interface TableStart {
  /** One for each column; empty where the file gives none. */
  readonly names: readonly string[];
  readonly kinds: readonly CellKind[];
  readonly titles: readonly Row[];
  /** The rows between the titles and the samples, which may be repeated further down. */
  readonly headers: readonly Row[];
  readonly firstLine: number;
  /** The number of cells in most rows. */
  readonly width: number;
  readonly misfit: Row | undefined;
}

/** Where a date and its clock time are two cells under one name. */
function withClockNamed(names: readonly string[], kinds: readonly CellKind[]): readonly string[] {
  const date = kinds.indexOf('time');
  const isSplit = date >= 0 && kinds[date + 1] === 'time' && kinds.length === names.length + 1;
  return isSplit && !/time|clock/i.test(names[date + 1] ?? '')
    ? names.toSpliced(date + 1, 0, 'clock')
    : names;
}

/** `lines` are the file's first, from which `rows` were split at `delimiter`. */
export function findStart(
  rows: readonly Row[],
  { lines, delimiter }: { readonly lines: readonly string[]; readonly delimiter: string },
  source: string,
): TableStart {
  const withData = rows.filter((row) => !isComment(row) && row.cells.some(isData));
  const width = withData.reduce((widest, row) => Math.max(widest, filledWidth(row)), 0);
  const kinds = Array.from({ length: width }, (_, column) => columnKind(withData, column));
  const first = withData.findIndex((row) => fitsKinds(row, kinds));
  const fitter = new HeaderFitter(withData.slice(Math.max(0, first)), kinds, delimiter);
  const fit: Fit = (row) => {
    const cells = fitter.namesIn(row, lines[row.line - 1]!);
    return cells && { ...row, cells };
  };
  const { names, nameRow, firstDataRow, misfit } = locateHeader(rows, kinds, fit, source);
  return {
    names: names.length > 0 ? withClockNamed(names, fitter.kinds) : fitter.kinds.map(() => ''),
    kinds,
    misfit,
    width: fitter.width,
    titles: rows.slice(0, nameRow ?? firstDataRow),
    headers: rows.slice(nameRow ?? firstDataRow, firstDataRow),
    firstLine: rows[firstDataRow]!.line,
  };
}
