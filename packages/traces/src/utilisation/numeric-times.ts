/** Times given as numbers: Unix time, spreadsheet dates, or time elapsed. */
import { quote } from '@softsweep/input';
import { toHours } from '@softsweep/models';
import { type Column, columnLabel } from './columns.ts';
import { type Reading, refusal } from './reading.ts';
import { LINE, TIME } from './series.ts';
import { medianStep, MS_PER_DAY, MS_PER_HOUR, type TimeScale } from './steps.ts';

const UNIX_UNITS = [
  ['seconds', 1],
  ['milliseconds', 1e3],
  ['microseconds', 1e6],
  ['nanoseconds', 1e9],
] as const;

/** A spreadsheet's number for 1 January 1970. */
const SPREADSHEET_EPOCH_DAYS = 25_569;

/** Days since 1900, between 1970 and 2100; elapsed seconds of that size would come in round steps. */
function areSpreadsheetDates(values: readonly number[], column: Column): boolean {
  const step = medianStep(values) ?? 0;
  const isRound = Math.abs(step * 1000 - Math.round(step * 1000)) < 1e-4;
  return (
    values.every((value) => value > SPREADSHEET_EPOCH_DAYS && value < 73_051) &&
    (!isRound || /\bdate/.test(column.words))
  );
}

function unitMs(unit: string): number {
  return Number((toHours(MS_PER_HOUR, unit) ?? NaN).toPrecision(12));
}

/** The size of a Unix time, from 2001 to 2100, gives its unit more surely than the header does. */
function unixScale(
  reading: Reading,
  values: readonly number[],
  headerUnit: string | undefined,
): TimeScale | undefined {
  for (const [name, perSecond] of UNIX_UNITS) {
    const isUnix = (value: number): boolean =>
      value / perSecond >= 1e9 && value / perSecond < 4.1e9;
    const isStray = (value: number): boolean => value / perSecond < 1e8 || value / perSecond > 1e10;
    const others = values.filter((value) => !isUnix(value));
    if (others.length >= values.length / 2 || !others.every(isStray)) continue;
    const ms = unitMs(name);
    const despite =
      headerUnit && unitMs(headerUnit) !== ms
        ? `, by their size, though the header says ${headerUnit}`
        : '';
    reading.assumed.push(`times are Unix ${name}${despite}`);
    return {
      kind: 'steady',
      toMs(sample) {
        if (!isStray(sample[TIME]!)) return sample[TIME]! * ms;
        throw refusal(
          reading,
          `the time is "${sample[TIME]}", among Unix times in ${name}; correct it, or set the option timeUnit`,
          sample[LINE],
        );
      },
    };
  }
  return undefined;
}

/** `examples` are the first samples of one series. */
export function numericTimeScale(
  reading: Reading,
  examples: readonly Float64Array[],
  column: Column,
): TimeScale {
  const { timeUnit, stepHours } = reading.options;
  const values = examples.map((sample) => sample[TIME]!);
  function inUnit(ms: number, meaning: string): TimeScale {
    reading.assumed.push(`times are ${meaning}`);
    return { kind: 'steady', toMs: (sample) => sample[TIME]! * ms };
  }
  if (timeUnit !== undefined) {
    if (!Number.isNaN(unitMs(timeUnit)))
      return inUnit(unitMs(timeUnit), `in ${timeUnit}, as the option timeUnit says`);
    throw refusal(reading, `timeUnit is ${quote(timeUnit)}; use ns, us, ms, s, min, h or d`);
  }

  if (/\b(m?jd|julian|doy)\b/.test(column.words) && !/\bsec/.test(column.words))
    return inUnit(MS_PER_DAY, 'in days, as the header says');
  const headerUnit = column.words.split(' ').findLast((word) => !Number.isNaN(unitMs(word)));
  const unix = unixScale(reading, values, headerUnit);
  if (unix) return unix;
  if (headerUnit) return inUnit(unitMs(headerUnit), `in ${headerUnit}, as the header says`);
  if (areSpreadsheetDates(values, column)) {
    reading.assumed.push('times are spreadsheet dates, in days');
    // A spreadsheet keeps few digits of a day, so the instants are near whole seconds, not on them.
    const grainMs = (medianStep(values) ?? 1) * MS_PER_DAY > 900 ? 1000 : 1;
    return {
      kind: 'local',
      toMs: (sample) =>
        Math.round((sample[TIME]! * MS_PER_DAY) / grainMs) * grainMs -
        SPREADSHEET_EPOCH_DAYS * MS_PER_DAY,
    };
  }
  if (stepHours !== undefined)
    return inUnit(
      (stepHours * MS_PER_HOUR) / (medianStep(values) ?? 1),
      'in the unit that the option step implies',
    );
  throw refusal(
    reading,
    `${columnLabel(column)} holds times such as ${values.at(-1)} with no unit; set the option timeUnit (s, ms, min, h or d), or step`,
    examples.at(-1)![LINE],
  );
}
