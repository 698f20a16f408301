/**
 * Reads each row's time as two numbers, a day and a time within it. What they mean stays open until
 * the whole file has been seen, since that settles the order of its dates and the unit of its numbers.
 */
import { parseNumber } from '../table/cells.ts';
import { parseStamp, type Stamp, stampMs } from '../table/stamp.ts';
import { cellAt, detached, type Row } from '../table/table.ts';
import type { Column } from './columns.ts';
import type { Reading } from './reading.ts';
import { MS_PER_DAY } from './steps.ts';
import type { TimeColumns } from './time-columns.ts';
import { joinedTime, type TimeParts } from './time-parts.ts';

const COMPACT_DATE = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:(\d\d)(\d\d)(\d\d)?)?$/;
const MINUTES_AND_SECONDS = /:([0-5]\d):([0-5]\d(?:\.\d+)?)(?![\d,])/y;
const MAX_CACHED_HOURS = 100_000;

/** A date as it was written, or the lack of one, and where it first stands. */
export interface Day {
  readonly stamp: Stamp;
  readonly text: string;
  readonly line: number;
}

interface Hour {
  readonly day: number;
  readonly clockMs: number;
}

/** `20240131142500` is a date, though it is the size of a Unix time. */
function spelledOut(compact: string): string {
  const [, year, month, day, hour = '00', minute = '00', second = '00'] =
    COMPACT_DATE.exec(compact) ?? [];
  return year ? `${year}-${month}-${day} ${hour}:${minute}:${second}` : compact;
}

export class TimeCells {
  readonly columns: readonly Column[];
  readonly areNumbers: boolean;
  readonly days: Day[] = [];
  /** Of the row last read: its place in `days`, and its milliseconds from midnight or its plain number. */
  day = 0;
  time = 0;
  readonly inParts: TimeParts | undefined;
  private readonly isCompact: boolean;
  private readonly dayPlaces = new Map<string, number>();
  /** Parsing a stamp is slow, so it is done once for all the stamps of an hour. */
  private readonly hours = new Map<string, Hour | undefined>();
  private lastText: string | undefined;

  constructor({ table, options }: Reading, { columns, parts }: TimeColumns) {
    this.columns = columns;
    this.inParts = parts && { columns, parts };
    const isNumeric = !parts && columns[0]?.kind === 'number' && columns.length === 1;
    this.isCompact =
      isNumeric &&
      options.timeUnit === undefined &&
      table.rows.every(
        (row) => this.textOf(row) === '' || parseStamp(spelledOut(this.textOf(row))),
      );
    this.areNumbers = isNumeric && !this.isCompact;
  }

  textOf(row: Row): string {
    const { columns, inParts } = this;
    if (inParts) return joinedTime(inParts, row);
    if (columns.length === 1) return cellAt(row, columns[0]!.index);
    return columns.map(({ index }) => cellAt(row, index)).join(' ');
  }

  /** Sets `day` and `time`. Gives false if the row has no readable time. */
  read(row: Row): boolean {
    if (this.columns.length === 0) return true;
    const text = this.textOf(row);
    if (text === this.lastText && row.laterDays === undefined) return true;
    this.lastText = undefined;
    if (this.areNumbers) {
      this.time = parseNumber(text)?.value ?? NaN;
      if (!Number.isFinite(this.time)) return false;
    } else if (!this.readStamp(this.isCompact ? spelledOut(text) : text, row)) return false;
    this.lastText = text;
    return true;
  }

  /** A row's time on some scale that keeps its order and roughly its steps, or NaN. */
  roughTime(row: Row): number {
    if (!this.read(row)) return NaN;
    const stamp = this.days[this.day]?.stamp;
    return this.time + (stamp ? (stampMs(stamp, 'dmy') ?? stampMs(stamp, 'mdy') ?? 0) : 0);
  }

  private readStamp(text: string, row: Row): boolean {
    const colon = text.indexOf(':');
    MINUTES_AND_SECONDS.lastIndex = Math.max(0, colon);
    const rest = MINUTES_AND_SECONDS.exec(text);
    const key = rest ? `${text.slice(0, colon)}:00:00${text.slice(colon + rest[0].length)}` : text;
    let hour = this.hours.get(key);
    if (!hour) {
      hour = this.parseHour(key, text, row);
      if (this.hours.size > MAX_CACHED_HOURS) this.hours.clear();
      if (!hour) return false;
      this.hours.set(detached(key), hour);
    }
    this.day = hour.day;
    this.time = rest
      ? hour.clockMs + Number(rest[1]) * 60_000 + Number(rest[2]) * 1000
      : hour.clockMs;
    this.time += (row.laterDays ?? 0) * MS_PER_DAY;
    return true;
  }

  private parseHour(key: string, text: string, { line, laterDays }: Row): Hour | undefined {
    const parsed = parseStamp(key);
    if (!parsed) return undefined;
    const { clockMs = 0, ...written } = parsed;
    // Where a tool's reader counts the midnights, any date will do to count them from.
    const stamp: Stamp =
      written.date || laterDays === undefined ? written : { date: [1970, 1, 1], order: 'ymd' };
    const name = `${stamp.date?.join()} ${stamp.order} ${Boolean(stamp.hasZone)} ${stamp.isElapsed}`;
    if (!this.dayPlaces.has(name))
      this.dayPlaces.set(name, this.days.push({ stamp, text: detached(text), line }) - 1);
    return { day: this.dayPlaces.get(name)!, clockMs };
  }
}
