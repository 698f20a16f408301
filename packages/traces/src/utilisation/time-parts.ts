/** Times that are written as numbers in several columns, as in `2031 05 17 0050`, or as the one number HHMM. */
import { clockText, MONTHS, monthNamed, parseStamp } from '../table/stamp.ts';
import { cellAt, type Row } from '../table/table.ts';
import type { Column } from './columns.ts';
import { MS_PER_DAY, MS_PER_HOUR } from './steps.ts';

const COMPACT_DATE = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)$/;
const DECIMAL = /^\d+([.,]\d*)?$/;

type CellTest = (cell: string) => boolean;

function numberIn(cell: string): number {
  return Number(cell.replace(',', '.'));
}

function within(least: number, below: number, form = /^\d+$/): CellTest {
  return (cell) => form.test(cell) && numberIn(cell) >= least && numberIn(cell) < below;
}

function clockDigits(count: number): CellTest {
  return (cell) =>
    cell !== '' &&
    cell.length <= count &&
    /^([01]\d|2[0-4])([0-5]\d)+$/.test(cell.padStart(count, '0'));
}

/** For each part of a time, what its name and its cells may be. */
export const PARTS = {
  date: {
    name: /^/,
    holds: (cell) => COMPACT_DATE.test(cell) || (!cell.includes(':') && Boolean(parseStamp(cell))),
  },
  year: { name: /\b(year|yr|yyyy|yy)$/, holds: (cell) => /^(19|20)?\d\d$/.test(cell) },
  month: { name: /\b(month|mon|mo|mm)$/, holds: (cell) => within(1, 13)(cell) || monthNamed(cell) },
  day: { name: /\b(day|da|dd|dy|dom|day of month)$/, holds: within(1, 32) },
  dayOfYear: { name: /\b(doy|ddd|day|day of year)( frac)?$/, holds: within(0, 367, DECIMAL) },
  dayCount: { name: /^(days?|doy|m?jd|day of year)$/, holds: within(0, 4e6) },
  clock: { name: /^/, holds: (cell) => /^\d\d?:/.test(cell) && Boolean(parseStamp(cell)) },
  hhmmss: { name: /\bhhmmss$/, holds: clockDigits(6) },
  hhmm: { name: /\bhhmm$/, holds: clockDigits(4) },
  hour: { name: /^(utc? )?(hours?|hr|hh|h)( utc?)?$/, holds: within(0, 24.5, DECIMAL) },
  minute: { name: /^(minutes?|min|mn|mi|mm)$/, holds: within(0, 60, DECIMAL) },
  second: { name: /^(seconds?|secs?|ss)$/, holds: within(0, 61, DECIMAL) },
  secondOfDay: {
    name: /^(sod|(seconds?|secs?)( of( the)? day)?)$/,
    holds: within(0, 86_401, DECIMAL),
  },
} satisfies Record<string, { name: RegExp; holds: CellTest }>;

export type Part = keyof typeof PARTS;

export interface TimeParts {
  readonly columns: readonly Column[];
  readonly parts: readonly Part[];
}

type CellOf = (part: Part) => string | undefined;

function dateOf(cellOf: CellOf): string {
  const [written, month, dayOfYear] = [cellOf('year'), cellOf('month'), cellOf('dayOfYear')];
  const day = cellOf('day') ?? 1;
  if (written === undefined) {
    if (month !== undefined) return `${MONTHS[Number(month) - 1] ?? month} ${day}`;
    return cellOf('date')?.replace(COMPACT_DATE, '$1-$2-$3') ?? '';
  }
  const year = written.padStart(4, Number(written) < 70 ? '20' : '19');
  if (dayOfYear === undefined) return `${year}-${month}-${day}`;
  const midnight = new Date(Date.UTC(Number(year), 0, Math.floor(numberIn(dayOfYear))));
  return midnight.toISOString().slice(0, 10);
}

function clockMsOf(cellOf: CellOf): number {
  const digits = cellOf('hhmmss')?.padStart(6, '0') ?? cellOf('hhmm')?.padStart(4, '0');
  const written = cellOf('clock') ?? digits?.match(/../g)!.join(':');
  if (written !== undefined) return parseStamp(written)!.clockMs!;
  const value = (part: Part): number => numberIn(cellOf(part) ?? '0');
  // A fraction of a day has too few digits to fall on its second.
  const fractionMs = Math.round(((value('dayOfYear') % 1) * MS_PER_DAY) / 100) * 100;
  const seconds = 60 * value('minute') + value('second') + value('secondOfDay');
  return Math.round(fractionMs + value('hour') * MS_PER_HOUR + 1000 * seconds);
}

/** The row's time in a spelling that `parseStamp` knows, or else its cells as they are. */
export function joinedTime({ columns, parts }: TimeParts, row: Row): string {
  const cells = columns.map(({ index }) => cellAt(row, index));
  if (!parts.every((part, place) => PARTS[part].holds(cells[place]!))) return cells.join(' ');
  const cellOf: CellOf = (part) => cells[parts.indexOf(part)];
  const days = cellOf('dayCount');
  const ms = clockMsOf(cellOf) + Number(days ?? 0) * MS_PER_DAY;
  const clock = days === undefined ? (cellOf('clock') ?? clockText(ms, 2)) : clockText(ms, 3);
  return `${dateOf(cellOf)} ${clock}`.trim();
}
