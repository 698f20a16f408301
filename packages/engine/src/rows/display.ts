/** Numbers for people: 3.2 h, 1,400 years, 5×10⁹. Free of Node, so that pages can use it too. */
import { HOURS_PER_YEAR } from '@softsweep/models';
import type { Metric, Unit, Value } from '../vocabulary.ts';
import { type Measured, writtenUnitOf } from './written-units.ts';

export { type Measured, writtenUnitOf };

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Each unit, and the duration from which it is used. */
const DURATION_UNITS: readonly (readonly [name: string, hours: number, fromHours: number])[] = [
  ['years', HOURS_PER_YEAR, HOURS_PER_YEAR],
  ['days', 24, 48],
  ['h', 1, 1],
  ['min', 1 / 60, 1 / 30],
  ['s', 1 / 3600, 1 / 3600],
  ['ms', 1 / 3600e3, 1 / 3600e3],
  ['µs', 1 / 3600e6, 1 / 3600e6],
  ['ns', 1 / 3600e9, 0],
];

function scientific(value: number, digits: number, shift = 0): string {
  const [mantissa = '', exponent = ''] = value.toExponential(digits - 1).split('e');
  const power = String(Number(exponent) + shift)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]!);
  const factor = Number(mantissa);
  return Math.abs(factor) === 1 ? `${factor < 0 ? '-' : ''}10${power}` : `${factor}×10${power}`;
}

/** The way to round. A limit is rounded towards safety, so that the figure shown is still within it. */
export type Rounding = 'nearest' | 'down' | 'up';

/** What a change of unit can do to a value, as a share of it. So little is not rounded up or down. */
const CONVERSION_ERROR = 1e-14;

function rounded(value: number, digits: number, rounding: Rounding): number {
  if (rounding === 'nearest') return value;
  const nearest = Number(value.toPrecision(digits));
  const sign = rounding === 'up' ? 1 : -1;
  if (sign * (value - nearest) <= CONVERSION_ERROR * Math.abs(value)) return nearest;
  const exponent = Number(value.toExponential().split('e')[1]);
  return nearest + sign * 10 ** (exponent - digits + 1);
}

export function showNumber(exact: number, digits = 3, rounding: Rounding = 'nearest'): string {
  if (!Number.isFinite(exact)) return exact > 0 ? '∞' : '−∞';
  const value = rounded(exact, digits, rounding);
  const size = Math.abs(Number(value.toPrecision(digits)));
  const isPlain = value === 0 || (size >= 1e-3 && size < 1e5);
  const text = isPlain
    ? value.toLocaleString('en-US', { maximumSignificantDigits: digits })
    : scientific(value, digits);
  return text.replace('-', '−');
}

/** A change of unit or a rounding may take a finite value beyond what a double holds, and it is not infinite then. */
function showConverted(
  value: number,
  convert: (amount: number) => number,
  digits: number,
  rounding: Rounding,
): string {
  if (!Number.isFinite(value) || Math.abs(convert(value)) < 1e308)
    return showNumber(convert(value), digits, rounding);
  return scientific(rounded(convert(value / 1e100), digits, rounding), digits, 100).replace(
    '-',
    '−',
  );
}

export function showCount(value: number): string {
  const isRound = Number(value.toPrecision(3)) === value;
  return value >= 1e6 && isRound ? showNumber(value) : value.toLocaleString('en-US');
}

function durationUnit(hours: number): (typeof DURATION_UNITS)[number] {
  return DURATION_UNITS.find(([, , from]) => Math.abs(hours) >= from * (1 - 1e-12))!;
}

/** The length of the unit in which this duration is shown. */
export function durationUnitHours(hours: number): number {
  return durationUnit(hours)[1];
}

export function showHours(hours: number, digits = 3, rounding: Rounding = 'nearest'): string {
  if (!Number.isFinite(hours) || hours === 0) return showNumber(hours);
  const [name, unitHours] = durationUnit(hours);
  const amount = showNumber(hours / unitHours, digits, rounding);
  return `${amount} ${amount === '1' && name === 'years' ? 'year' : name}`;
}

/** Given a column and not only its unit, it shows a value in the unit that the spec wrote it in. */
export function showValue(
  value: Value | null | undefined,
  column: Unit | Measured,
  digits = 3,
  rounding: Rounding = 'nearest',
): string {
  if (value === null || value === undefined) return '–';
  if (typeof value === 'string') return value;
  const show = (convert: (amount: number) => number = Number): string =>
    showConverted(value, convert, digits, rounding);
  const { unit, written } =
    typeof column === 'string' ? { unit: column, written: undefined } : column;
  const own = Number.isFinite(value) ? writtenUnitOf({ unit, written }, value) : undefined;
  if (own) {
    const amount = show((size) => size / own.size);
    return amount + (amount === '1' ? own.shown.replace(/(?<=day|week|year)s$/, '') : own.shown);
  }
  // The zeros of 2.10 or 07 may be part of a name.
  const spelt = written?.texts?.[value];
  if (spelt && /^(0\d+|\d+\.\d*0)$/.test(spelt)) return spelt;
  switch (unit) {
    case 'hours':
      return showHours(value, digits, rounding);
    case 'perHour':
      return `${show((rate) => rate * HOURS_PER_YEAR)}/year`;
    case 'hertz':
      return value >= 1e9 ? `${show((hz) => hz / 1e9)} GHz` : `${show((hz) => hz / 1e6)} MHz`;
    case 'ratio':
      return `${show((share) => 100 * share)} %`;
    case 'error':
      return `${value > 0 ? '+' : ''}${show((share) => 100 * share)} %`;
    case 'count':
      return Number.isInteger(value) ? showCount(value) : show();
    case 'plain':
    case 'text':
      return show();
  }
}

/** A value that is this short in its unit was typed, and not computed. */
const TYPED_DIGITS = 10;

/** A parameter's value or a limit, with every digit if it was typed, and otherwise with these few. */
export function showSetting(value: Value | null | undefined, column: Measured, digits = 4): string {
  const typed = showValue(value, column, TYPED_DIGITS);
  return typed === showValue(value, column, 14) ? typed : showValue(value, column, digits);
}

/** A parameter or a metric, as far as showing its values goes. */
export type ShownColumn = Measured & Partial<Pick<Metric, 'isAnswer' | 'worst'>>;

/** The word for an interval that never ends, as in `scrubInterval: none`. */
export const NEVER = 'none';

/** A value as a number to compare or plot. An interval of `none` is infinite, and any other word is NaN. */
export function amountOf(value: Value | null | undefined, { unit }: ShownColumn): number {
  if (typeof value === 'number') return value;
  return value === NEVER && unit === 'hours' ? Infinity : NaN;
}

export function roundingOf({ isAnswer, worst }: ShownColumn): Rounding {
  if (!isAnswer) return 'nearest';
  return worst === 'smallest' ? 'down' : 'up';
}

export function showInColumn(
  value: Value | null | undefined,
  column: ShownColumn,
  digits = 3,
): string {
  return showValue(value, column, digits, roundingOf(column));
}

/** `a workload`, `an environment`. */
export function withArticle(noun: string): string {
  return `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;
}
