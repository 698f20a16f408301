/** Times given as numbers: Unix time, spreadsheet dates, or time elapsed. */
import { toHours } from '@softsweep/models';
import { quote } from '../input-error.ts';
import { parseNumber } from '../table/cells.ts';
import { parseStamp } from '../table/stamp.ts';
import { type Column, columnLabel } from './columns.ts';
import { type Reading, refusal } from './reading.ts';
import { medianStep, MS_PER_DAY, MS_PER_HOUR } from './steps.ts';
import { readWrittenTimes, type TimeCell } from './written-times.ts';

const UNIX_UNITS = [
  ['seconds', 1],
  ['milliseconds', 1e3],
  ['microseconds', 1e6],
  ['nanoseconds', 1e9],
] as const;

const COMPACT_DATE = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:(\d\d)(\d\d)(\d\d)?)?$/;

/** `20240131142500` is a date, though it is the size of a Unix time. */
function asCompactDates(cells: readonly TimeCell[]): TimeCell[] | undefined {
  const dates: TimeCell[] = [];
  for (const { row, text } of cells) {
    const [, year, month, day, hour = '00', minute = '00', second = '00'] =
      COMPACT_DATE.exec(text) ?? [];
    const date = `${year}-${month}-${day} ${hour}:${minute}:${second}`;
    if (!parseStamp(date)) return undefined;
    dates.push({ row, text: date });
  }
  return dates;
}

/** Days since 1900, between 1970 and 2100; elapsed seconds of that size would come in round steps. */
function areSpreadsheetDates(values: readonly number[], column: Column): boolean {
  const step = medianStep(values) ?? 0;
  const isRound = Math.abs(step * 1000 - Math.round(step * 1000)) < 1e-4;
  return (
    values.every((value) => value > 25_569 && value < 73_051) &&
    (!isRound || /\bdate/.test(column.words))
  );
}

function unitMs(unit: string): number {
  return Number((toHours(MS_PER_HOUR, unit) ?? NaN).toPrecision(12));
}

/** In milliseconds, one for each cell. */
export function readNumericTimes(
  reading: Reading,
  cells: readonly TimeCell[],
  column: Column,
): number[] {
  const { timeUnit, stepHours } = reading.options;
  const dates = timeUnit === undefined && asCompactDates(cells);
  if (dates) return readWrittenTimes(reading, dates);
  const values = cells.map(({ text, row }) => {
    const value = parseNumber(text)?.value;
    if (value !== undefined && Number.isFinite(value)) return value;
    throw refusal(reading, `the time is ${quote(text)}; give a number, as the other rows do`, row);
  });
  const inUnit = (ms: number, meaning: string): number[] => {
    reading.assumed.push(`times are ${meaning}`);
    return values.map((value) => value * ms);
  };
  if (timeUnit !== undefined) {
    if (!Number.isNaN(unitMs(timeUnit)))
      return inUnit(unitMs(timeUnit), `in ${timeUnit}, as the option timeUnit says`);
    throw refusal(reading, `timeUnit is ${quote(timeUnit)}; use ns, us, ms, s, min, h or d`);
  }

  // The size of a Unix time, from 2001 to 2100, gives its unit more surely than the header does.
  const headerUnit = column.words.split(' ').findLast((word) => !Number.isNaN(unitMs(word)));
  for (const [name, perSecond] of UNIX_UNITS) {
    const isUnix = (value: number): boolean =>
      value / perSecond >= 1e9 && value / perSecond < 4.1e9;
    const strays = cells.filter((_, index) => !isUnix(values[index]!));
    if (strays.length === 0) {
      const despite =
        headerUnit && unitMs(headerUnit) !== unitMs(name)
          ? `, by their size, though the header says ${headerUnit}`
          : '';
      return inUnit(unitMs(name), `Unix ${name}${despite}`);
    }
    if (
      strays.length < cells.length / 2 &&
      values.every((value) => isUnix(value) || value / perSecond < 1e8 || value / perSecond > 1e10)
    ) {
      throw refusal(
        reading,
        `the time is ${quote(strays[0]!.text)}, among Unix times in ${name}; correct it, or set the option timeUnit`,
        strays[0]!.row,
      );
    }
  }
  if (headerUnit) return inUnit(unitMs(headerUnit), `in ${headerUnit}, as the header says`);
  if (areSpreadsheetDates(values, column)) {
    // A spreadsheet keeps few digits of a day, so the instants are near whole seconds, not on them.
    const grainMs = (medianStep(values) ?? 1) * MS_PER_DAY > 900 ? 1000 : 1;
    return inUnit(MS_PER_DAY, 'spreadsheet dates, in days').map(
      (ms) => Math.round(ms / grainMs) * grainMs,
    );
  }
  if (stepHours !== undefined) {
    return inUnit(
      (stepHours * MS_PER_HOUR) / (medianStep(values) ?? 1),
      'in the unit that the option step implies',
    );
  }
  throw refusal(
    reading,
    `${columnLabel(column)} holds times such as ${cells.at(-1)!.text} with no unit; set the option timeUnit (s, ms, min, h or d), or step`,
    cells.at(-1)!.row,
  );
}
