/** Numbers for people: 3.2 h, 1,400 years, 5×10⁹. Free of Node, so that pages can use it too. */
import { HOURS_PER_YEAR } from '@softsweep/models';
import type { Unit, Value } from '../study.ts';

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

function scientific(value: number, digits: number): string {
  const [mantissa = '', exponent = ''] = value.toExponential(digits - 1).split('e');
  const power = exponent
    .replace('+', '')
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]!);
  const factor = Number(mantissa);
  return Math.abs(factor) === 1 ? `${factor < 0 ? '-' : ''}10${power}` : `${factor}×10${power}`;
}

export function showNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '−∞';
  const size = Math.abs(Number(value.toPrecision(digits)));
  const isPlain = value === 0 || (size >= 1e-3 && size < 1e5);
  const text = isPlain
    ? value.toLocaleString('en-US', { maximumSignificantDigits: digits })
    : scientific(value, digits);
  return text.replace('-', '−');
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

export function showHours(hours: number, digits = 3): string {
  if (!Number.isFinite(hours) || hours === 0) return showNumber(hours);
  const [name, unitHours] = durationUnit(hours);
  const amount = showNumber(hours / unitHours, digits);
  return `${amount} ${amount === '1' && name === 'years' ? 'year' : name}`;
}

export function showValue(value: Value | null | undefined, unit: Unit, digits = 3): string {
  if (value === null || value === undefined) return '–';
  if (typeof value === 'string') return value;
  switch (unit) {
    case 'hours':
      return showHours(value, digits);
    case 'perHour':
      return `${showNumber(value * HOURS_PER_YEAR, digits)}/year`;
    case 'hertz':
      return value >= 1e9
        ? `${showNumber(value / 1e9, digits)} GHz`
        : `${showNumber(value / 1e6, digits)} MHz`;
    case 'ratio':
      return `${showNumber(100 * value, digits)} %`;
    case 'error':
      return `${value > 0 ? '+' : ''}${showNumber(100 * value, digits)} %`;
    case 'count':
      return Number.isInteger(value) ? showCount(value) : showNumber(value, digits);
    case 'plain':
    case 'text':
      return showNumber(value, digits);
  }
}
