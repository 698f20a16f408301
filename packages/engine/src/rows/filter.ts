/** Conditions and orderings on results, as `--where` and the API take them. */
import { InputError, listOf, matchName, quote } from '@softsweep/input';
import {
  FIT_HOURS,
  parseDurationHours,
  parseFrequencyHz,
  parseRatePerHour,
} from '@softsweep/models';
import { quantityWarning } from '../spec/misreadings.ts';
import { normalise } from '../spec/round-value.ts';
import { parseSize } from '../spec/values.ts';
import type { Study } from '../study.ts';
import type { Parameter, Value, Written } from '../vocabulary.ts';
import { type Column, columnName } from './columns.ts';
import { NEVER, showValue } from './display.ts';
import { splitList, thousandsWarning } from './lists.ts';
import { findColumn } from './names.ts';
import { unitOfText } from './written-units.ts';

export type Operator = '=' | '!=' | '<' | '<=' | '>' | '>=';

export interface Field {
  readonly column: string;
  readonly group: 'parameters' | 'metrics';
  readonly isText: boolean;
  /** The column's size counts, and not its sign. It is written `|error|`. */
  readonly absolute: boolean;
}

export interface Filter extends Field {
  readonly operator: Operator;
  /** `=` and `!=` may take several values, and the other operators take one. */
  readonly values: readonly Value[];
  /** Numbers this close to a value, as a share of it, count as equal to it. */
  readonly slack?: number;
  /** The column holds intervals, so its word `none` counts as infinite. */
  readonly isInterval?: boolean;
  /** The units that its values were given in. */
  readonly written?: Written;
}

export interface Ordering extends Field {
  readonly descending: boolean;
}

/** Campaigns of the first release hold the inner values of a range to 13 digits. */
export const SAME_VALUE = 1e-12;

/** A column is in FIT if that is one of the words of its name, as in `fit` or `totalFit`. */
const IN_FIT = /(^f|F)it([A-Z]|$)/;

interface Found {
  readonly field: Field;
  readonly column: Column;
  /** The words that it takes besides numbers. */
  readonly words: readonly string[];
  /** It was named with no unit at the end. */
  readonly lacksUnit: boolean;
}

function findField(studies: readonly Study[], text: string, source: string): Found {
  const [, inner] = /^\|(.*)\|$/.exec(text.trim()) ?? [];
  const wanted = (inner ?? text).trim();
  const column = findColumn(studies, wanted, source);
  const isText = column.unit === 'text';
  if (isText && inner) {
    throw new InputError(`${column.name} holds names, which have no size; drop the bars`, {
      source,
    });
  }
  const group = 'scale' in column ? 'metrics' : 'parameters';
  return {
    field: { column: column.name, group, isText, absolute: inner !== undefined },
    column,
    words: studies
      .flatMap(({ parameters }) => parameters)
      .flatMap((parameter) => (columnName(parameter) === column.name && parameter.words) || []),
    lacksUnit: column.unit !== 'plain' && matchName(wanted, [column.name]) === undefined,
  };
}

function parseWithUnit(text: string, { name, unit }: Column): number | undefined {
  const read = (value: number | undefined, kind: Parameter['kind']): number | undefined =>
    value && normalise(value, kind);
  if (unit === 'hours') return read(parseDurationHours(text), 'duration');
  if (unit === 'hertz') return read(parseFrequencyHz(text), 'frequency');
  const perHour = parseRatePerHour(text);
  if (unit === 'perHour') return read(perHour, 'rate');
  return IN_FIT.test(name) ? read(perHour && perHour * FIT_HOURS, 'number') : undefined;
}

function parseOperand(text: string, { column, words }: Found): Value | undefined {
  const word = matchName(text, words);
  if (word !== undefined || column.unit === 'text') return word ?? (text || undefined);
  if (/^inf(inity)?$/i.test(text)) return Infinity;
  return /^0\d\d$/.test(text) ? undefined : (parseSize(text) ?? parseWithUnit(text, column));
}

/** A bare number is read in the column's unit, which may not be the unit that the user meant. */
function operandWarning(
  text: string,
  value: number,
  { column, lacksUnit }: Found,
): string | undefined {
  const { name, unit } = column;
  if (Number(text) !== value || value === 0 || value === Infinity)
    return quantityWarning(text, name, value);
  if ((unit === 'error' || unit === 'ratio') && Math.abs(value) > 1)
    return `read as ${showValue(value, 'ratio', 6)}; write ${text}% for a percentage`;
  return lacksUnit ? `read as ${showValue(value, unit, 6)}; give it its unit` : undefined;
}

/**
 * Reads a condition such as `count>=5000`, `colour=red,blue`, `lifeHours<5y` or `|error|>10%`.
 * If it may have been misread, `warnings` is told how it was read.
 */
export function parseFilter(
  studies: readonly Study[],
  text: string,
  warnings: string[] = [],
): Filter {
  const source = `where ${quote(text)}`;
  const [, name, sign, operand = ''] = /^([^<>=!]+)(<=|>=|!=|==?|<|>)(.*)$/s.exec(text) ?? [];
  if (name === undefined) {
    const example = `${studies[0]?.chart.metric ?? 'NAME'}>=0.5`;
    throw new InputError(`this is not a condition; write one like '${example}', in quotes`, {
      source,
    });
  }
  const found = findField(studies, name, source);
  const { field, column, words } = found;
  const operator = (sign === '==' ? '=' : sign) as Operator;
  const isEquality = operator === '=' || operator === '!=';
  const isInterval = field.group === 'parameters' && column.unit === 'hours';
  const items = isEquality ? splitList(operand).map((item) => item.text) : [operand.trim()];
  const values = items.map((item) => {
    const value = item.includes('\0') ? undefined : parseOperand(item, found);
    if (typeof value === 'number') {
      const warning = operandWarning(item, value, found);
      if (warning) warnings.push(`${source}: ${item} is ${warning}`);
      return value;
    }
    if (value !== undefined && isEquality) return value;
    if (value === NEVER && isInterval) return Infinity;
    const orWord = isEquality && words.length > 0 ? `, or ${listOf(words)}` : '';
    const remedy = field.isText
      ? 'it holds names, so use = or != with one of them'
      : `give a number, with no thousands separator${orWord}`;
    throw new InputError(`${column.name} cannot be compared with ${quote(item)}; ${remedy}`, {
      source,
    });
  });
  const thousands = field.isText ? undefined : thousandsWarning(operand);
  if (thousands) warnings.push(`${source}: ${thousands}`);
  const isMeasure = field.group === 'parameters' && column.unit !== 'count';
  const units = values.flatMap((value, place) => {
    const own = unitOfText(column.unit, items[place]!);
    return own ? [[value, own.name] as const] : [];
  });
  const written = { units: Object.fromEntries(units) };
  return { ...field, operator, values, slack: isMeasure ? SAME_VALUE : 0, isInterval, written };
}

/** A column, smallest first; with a leading `-`, largest first. */
export function parseOrdering(studies: readonly Study[], text: string): Ordering {
  const { field } = findField(studies, text.replace(/^-/, ''), `sort ${quote(text)}`);
  return { ...field, descending: text.startsWith('-') };
}
