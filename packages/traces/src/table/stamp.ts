/**
 * Dates and clock times in their many spellings. `Date.parse` and date libraries settle 01/02/2024
 * and the time zone by themselves; here the order stays open until the whole column has been seen,
 * and a time with no zone is UTC, so that a file reads the same on every machine.
 */

import type { DATE_ORDERS } from '../options/utilisation-options.ts';

export type DateOrder = (typeof DATE_ORDERS)[number];

export interface Stamp {
  /** The three numbers of the date, as written; absent for a bare clock time. */
  readonly date?: readonly [number, number, number];
  /** Set where the spelling allows one order only. */
  readonly order?: DateOrder;
  /** From midnight UTC; absent for a bare date. */
  readonly clockMs?: number;
  /** Without a zone, the time may be that of a local clock, which is changed twice a year. */
  readonly hasZone?: boolean;
  /** As in `May 17 09:00:00`. The date then has LEAP_YEAR in its place. */
  readonly lacksYear?: boolean;
  /** The hours count on past a day, as in `40:00:00`. */
  readonly isElapsed?: boolean;
}

export const LEAP_YEAR = 2004;

export const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +/;
const CLOCK =
  /(?:^|(?<=\d)t|[ ,_]+)(\d{1,2}):(\d\d|\d(?=:))(?::(\d\d?(?:[.,]\d+)?))? ?([ap]m)? ?(z|[a-z]{2,5})? ?(?:([+-])(\d\d?):?(\d\d)?)?(?: utc)?( \d{4})?$/;
const ELAPSED = /^(?:(\S+) )?(2[5-9]|[3-9]\d|\d{3,8}):([0-5]\d):([0-5]\d(?:[.,]\d+)?)$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:t(\d\d)(\d\d)(\d\d)|[ t](\d\d):(\d\d):(\d\d))/;
const EAST_ASIAN_DATE = /^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일] ?/;
const EAST_ASIAN_CLOCK = /(\d\d?)[時时시] ?(\d\d?)[分분] ?(\d\d?)[秒초]/;

/** Abbreviations with one common meaning, in hours east of UTC. They matter when clocks change. */
const ZONES: Readonly<Record<string, number>> = {
  z: 0,
  utc: 0,
  gmt: 0,
  wet: 0,
  west: 1,
  bst: 1,
  cet: 1,
  cest: 2,
  eet: 2,
  eest: 3,
  msk: 3,
  est: -5,
  edt: -4,
  cst: -6,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
  ist: 5.5,
  sgt: 8,
  hkt: 8,
  jst: 9,
  kst: 9,
  aest: 10,
  aedt: 11,
  nzst: 12,
  nzdt: 13,
};

export function monthNamed(word: string): boolean {
  return /^[a-z]{3,9}\.?$/i.test(word) && MONTHS.includes(word.slice(0, 3).toLowerCase());
}

function parseDate(text: string): Pick<Stamp, 'date' | 'order'> | undefined {
  const parts = /^(\w+)([-/. ]+)(\w+)[-/., ]+(\d+)$/.exec(text.replace(/(?<=\d)(st|nd|rd|th)/, ''));
  if (!parts) return undefined;
  const [, first = '', separator, second = '', third = ''] = parts;
  const month = (name: string): number => MONTHS.indexOf(name.slice(0, 3)) + 1;
  const date = [month(first) || +first, month(second) || +second, +third] as const;
  if (date.some(Number.isNaN) || date[1] > 31) return undefined;
  if (month(first)) return { date, order: 'mdy' };
  if (month(second)) return { date, order: first.length === 4 ? 'ymd' : 'dmy' };
  if (separator === ' ') return undefined;
  if (first.length === 4) return { date, order: 'ymd' };
  if (first.length > 2 || ![2, 4].includes(third.length)) return undefined;
  // No locale puts the month first between dots.
  return separator === '.' && third.length === 4 ? { date, order: 'dmy' } : { date };
}

function clockMs(clock: RegExpExecArray): number | undefined {
  const [, hour, minute, second = '0', half, zone = 'z', sign, zoneHours, zoneMinutes] = clock;
  const seconds = Number(second.replace(',', '.'));
  if (Number(hour) > (half ? 12 : 24) || Number(minute) > 59 || seconds >= 61) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === 'pm' ? 12 : 0) : Number(hour);
  const eastHours = sign
    ? Number(`${sign}1`) * (Number(zoneHours) + Number(zoneMinutes ?? 0) / 60)
    : ZONES[zone];
  if (typeof eastHours !== 'number') return undefined;
  return Math.round((hours - eastHours) * 60 + Number(minute)) * 60_000 + seconds * 1000;
}

/** Writes `12時00分01秒` as `12:00:01`. */
export function withPlainClock(text: string): string {
  return text.replace(EAST_ASIAN_CLOCK, '$1:$2:$3');
}

/** With three digits of hours, `parseStamp` takes it for elapsed time, and not for a time of day. */
export function clockText(ms: number, hourDigits: 2 | 3): string {
  const hours = String(Math.floor(ms / 3_600_000)).padStart(hourDigits, '0');
  return hours + new Date(ms % 3_600_000).toISOString().slice(13, 23).replace('.000', '');
}

function parseElapsed(text: string): Stamp | undefined {
  const [, day, hours, minutes, seconds] = ELAPSED.exec(text) ?? [];
  const date = day === undefined ? {} : parseDate(day);
  if (seconds === undefined || !date) return undefined;
  const clockSeconds =
    (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds.replace(',', '.'));
  return { ...date, clockMs: 1000 * clockSeconds, isElapsed: true };
}

function parseYearless(text: string): Pick<Stamp, 'date' | 'order' | 'lacksYear'> | undefined {
  const words = text.split(/[ -]+/);
  const [month, day] = [words.find(monthNamed), words.find((word) => /^\d\d?$/.test(word))];
  const date = words.length === 2 && month && day && parseDate(`${month} ${day} ${LEAP_YEAR}`);
  return date && stampMs(date, 'mdy') ? { ...date, lacksYear: true } : undefined;
}

export function parseStamp(cell: string): Stamp | undefined {
  if (cell.length > 80) return undefined;
  const text = withPlainClock(cell)
    .toLowerCase()
    .replace(WEEKDAY, '')
    .replace(COMPACT, '$1-$2-$3 $4$7:$5$8:$6$9')
    .replace(EAST_ASIAN_DATE, '$1-$2-$3 ')
    .replace(/ (\([^)]*\))?$/, '');
  const elapsed = parseElapsed(text);
  if (elapsed) return elapsed;
  const clock = CLOCK.exec(text);
  if (!clock) return parseDate(text);
  const ms = clockMs(clock);
  if (ms === undefined) return undefined;
  const hasZone = Boolean(clock[5] ?? clock[6]);
  if (clock.index === 0) return { clockMs: ms, hasZone };
  const written = text.slice(0, clock.index) + (clock[9] ?? '');
  const date = parseDate(written) ?? parseYearless(written);
  return date && { ...date, clockMs: ms, hasZone };
}

/** Milliseconds since 1970, or undefined where the date does not exist in that order. */
export function stampMs(stamp: Stamp, columnOrder: DateOrder): number | undefined {
  const { date, order = columnOrder, clockMs = 0 } = stamp;
  if (!date) return clockMs;
  const part = (letter: string): number => date[order.indexOf(letter)]!;
  const year = part('y') < 100 ? part('y') + (part('y') < 70 ? 2000 : 1900) : part('y');
  const midnight = new Date(Date.UTC(year, part('m') - 1, part('d')));
  const exists = midnight.getUTCMonth() === part('m') - 1 && midnight.getUTCDate() === part('d');
  return exists ? midnight.getTime() + clockMs : undefined;
}
