/** Which neighbouring columns are the parts of a time, by their names or else by their cells. */
import { cellAt, mostCommon, type Row, spread } from '../table/table.ts';
import type { Column } from './columns.ts';
import type { Reading } from './reading.ts';
import { joinedTime, type Part, PARTS, type TimeParts } from './time-parts.ts';

/** A time starts within this many columns. */
const MAX_START = 30;

const DATES: readonly (readonly Part[])[] = [
  ['year', 'month', 'day'],
  ['day', 'month', 'year'],
  ['month', 'day', 'year'],
  ['year', 'dayOfYear'],
  ['year', 'month'],
  ['month', 'day'],
  ['day', 'month'],
  ['date'],
  ['dayCount'],
];
const UNNAMED_DATES: readonly (readonly Part[])[] = [
  ['year', 'month', 'day'],
  ['year', 'dayOfYear'],
];
const COUNTED_CLOCKS: readonly (readonly Part[])[] = [
  ['hour', 'minute', 'second'],
  ['hour', 'minute'],
  ['hour'],
];
const CLOCKS: readonly (readonly Part[])[] = [
  ['clock'],
  ['hhmm'],
  ['hhmmss'],
  ...COUNTED_CLOCKS,
  ['secondOfDay'],
];
/** The other readers of times know these. */
const NOT_IN_PARTS = ['', 'date', 'date clock', 'clock', 'dayCount', 'hour', 'secondOfDay'];
/** These may also name a minimum, or how long something took. */
const OTHER_MEANING = /^(min|mm|h|hours|minutes|seconds|secs?)$/;

export function risesAndFalls(values: readonly number[]): boolean {
  const moves = (sign: number): boolean =>
    values.some((value, row) => sign * (value - values[row - 1]!) > 0);
  return moves(1) && moves(-1);
}

/** How many of the steps are the commonest one. */
function evenSteps(times: readonly number[], period = Infinity): number {
  const steps = times.slice(1).map((time, row) => {
    const step = time - times[row]!;
    return step < 0 && period < Infinity ? step + period : step;
  });
  const usual = mostCommon(steps);
  return steps.filter((step) => step === usual).length;
}

/** Where no name says HHMM or HHMMSS, the cells must: they have all the digits, or 1300 follows 1255. */
function looksLikeClock(cells: readonly string[], digits: number, followsDate: boolean): boolean {
  if (followsDate && cells.every(({ length }) => length === digits)) return true;
  const counted = cells.map((cell) =>
    cell
      .padStart(digits, '0')
      .match(/../g)!
      .reduce((sum, pair) => 60 * sum + Number(pair), 0),
  );
  const even = evenSteps(counted, 24 * 60 ** (digits / 2 - 1));
  return even > evenSteps(cells.map(Number)) && even >= 0.8 * (cells.length - 1);
}

/** Judges which parts of a time stand in a run of columns. */
class PartFinder {
  private readonly rows: readonly Row[];
  private readonly columns: readonly Column[];
  /** The user has said that the columns are a time, so their names need not. */
  private readonly isGiven: boolean;

  constructor(rows: readonly Row[], columns: readonly Column[], isGiven: boolean) {
    this.rows = rows;
    this.columns = columns;
    this.isGiven = isGiven;
  }

  find(): TimeParts | undefined {
    const date = DATES.find((parts) => this.areNamed(parts, 0)) ?? this.unnamedDate();
    const clock =
      CLOCKS.find((parts) => this.areNamed(parts, date.length) && this.isNeeded(date, parts)) ??
      this.unnamedClock(date);
    const all = [...date, ...clock];
    return NOT_IN_PARTS.includes(all.join(' ')) ? undefined : this.timeOf(all);
  }

  /** A last part whose name has another meaning counts only if times would repeat without it. */
  private isNeeded(date: readonly Part[], clock: readonly Part[]): boolean {
    const all = [...date, ...clock];
    const last = all.length - 1;
    if (this.isGiven || last === 0 || !OTHER_MEANING.test(this.columns[last]!.words)) return true;
    return clock.length === 3 || this.distinctTimes(all.slice(0, -1)) < this.rows.length;
  }

  private timeOf(parts: readonly Part[]): TimeParts {
    return { parts, columns: this.columns.slice(0, parts.length) };
  }

  private cellsAt(place: number): string[] {
    const index = this.columns[place]?.index ?? -1;
    return this.rows.map((row) => cellAt(row, index)).filter((cell) => cell !== '');
  }

  /** A few spoilt cells are refused later, each by its line. */
  private hold(parts: readonly Part[], from: number): boolean {
    return parts.every((part, place) => {
      const cells = spread(this.cellsAt(from + place), 50);
      return cells.filter(PARTS[part].holds).length > 0.9 * cells.length;
    });
  }

  /** Days that start again, with each month or year, are no count. */
  private isSorted(place: number): boolean {
    return !risesAndFalls(this.cellsAt(place).map(Number));
  }

  private areNamed(parts: readonly Part[], from: number): boolean {
    const isNamed = (part: Part, place: number): boolean => {
      const column = this.columns[from + place];
      if (!column || !PARTS[part].name.test(column.words)) return false;
      if (part === 'dayCount') return this.isSorted(from + place);
      return (
        part !== 'date' || column.kind === 'time' || /^$|\b(date|day|yyyymmdd)\b/.test(column.words)
      );
    };
    return parts.every(isNamed) && this.hold(parts, from);
  }

  private areOpen(parts: readonly Part[], from: number): boolean {
    const some = this.columns.slice(from, from + parts.length);
    const isLast = !this.isGiven && from + parts.length >= this.columns.length;
    return (
      !isLast && some.every(({ name }) => this.isGiven || name === '') && this.hold(parts, from)
    );
  }

  private distinctTimes(parts: readonly Part[]): number {
    const time = this.timeOf(parts);
    return new Set(this.rows.map((row) => joinedTime(time, row))).size;
  }

  private unnamedDate(): readonly Part[] {
    const date = UNNAMED_DATES.find((parts) => this.areOpen(parts, 0));
    if (!date || this.isGiven) return date ?? [];
    const years = this.cellsAt(0);
    const time = this.timeOf(date);
    const days = this.rows.map((row) => Date.parse(`${joinedTime(time, row)}Z`));
    const falls = days.filter((day, row) => day < days[row - 1]!).length;
    const isCalendar =
      years.every(({ length }) => length === 4) &&
      new Set(years).size < years.length &&
      falls <= days.length / 20;
    return isCalendar ? date : [];
  }

  private unnamedClock(date: readonly Part[]): readonly Part[] {
    const from = date.length;
    const column = this.columns[from];
    if (!column) return [];
    const isOpen = this.isGiven || /^$|\b(time|utc?|gmt|clock)$/.test(column.words);
    const isLast = !this.isGiven && column.name === '' && from + 1 === this.columns.length;
    const digits = (['hhmm', 'hhmmss'] as const).find(
      (part) =>
        isOpen &&
        !isLast &&
        this.hold([part], from) &&
        looksLikeClock(this.cellsAt(from), part.length, from > 0),
    );
    const hasRepeats = from > 0 && this.distinctTimes(date) < this.rows.length;
    if (digits && (from === 0 || hasRepeats || column.name !== '')) return [digits];
    if (from === 0 || (!this.isGiven && (from === 1 || !hasRepeats))) return [];
    // Without names, a field is part of the time only if the times would repeat without it.
    const open = COUNTED_CLOCKS.filter((parts) => this.areOpen(parts, from));
    const isEnough = (parts: readonly Part[]): boolean =>
      this.distinctTimes([...date, ...parts]) === this.rows.length;
    return (this.isGiven ? open[0] : open.findLast(isEnough)) ?? [];
  }
}

function firstRows({ table }: Reading): readonly Row[] {
  return table.rows.slice(0, 2000);
}

/** The first run of neighbouring columns that makes up a time. */
export function findTimeParts(reading: Reading, columns: readonly Column[]): TimeParts | undefined {
  const rows = firstRows(reading);
  for (let start = 0; start < Math.min(columns.length, MAX_START); start++) {
    const time = new PartFinder(rows, columns.slice(start), false).find();
    if (time) return time;
  }
  return undefined;
}

/** For the columns that the option `timeColumn` lists. Gives nothing unless each is a part. */
export function givenTimeParts(
  reading: Reading,
  columns: readonly Column[],
): TimeParts | undefined {
  const time = new PartFinder(firstRows(reading), columns, true).find();
  return time?.columns.length === columns.length ? time : undefined;
}
