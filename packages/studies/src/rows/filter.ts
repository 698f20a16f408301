/** Conditions and orderings on results, as `--where` and the API take them. */
import { parseDurationHours, parseFrequencyHz, parseRatePerHour } from '@softsweep/models';
import { InputError, matchName, quote, suggestName } from '@softsweep/traces';
import { parseSize } from '../spec/values.ts';
import type { Study, Value } from '../study.ts';
import { allColumns, type Column } from './columns.ts';

export type Operator = '=' | '!=' | '<' | '<=' | '>' | '>=';

export interface Field {
  readonly column: string;
  readonly group: 'parameters' | 'metrics';
  readonly isText: boolean;
  /** Written `|avfSofrError|`. */
  readonly absolute: boolean;
}

export interface Filter extends Field {
  readonly operator: Operator;
  /** With `=` and `!=`, any of several. */
  readonly values: readonly Value[];
}

export interface Ordering extends Field {
  readonly descending: boolean;
}

function findField(studies: readonly Study[], text: string, source: string): [Field, Column] {
  const [, inner] = /^\|(.*)\|$/.exec(text.trim()) ?? [];
  const wanted = (inner ?? text).trim();
  const byName = new Map<string, Column>();
  for (const column of studies.flatMap(allColumns)) {
    byName.set(column.name, column);
    if ('parameter' in column && column.parameter) byName.set(column.parameter, column);
  }
  const column = byName.get(matchName(wanted, [...byName.keys()]) ?? '');
  if (!column) {
    throw new InputError(
      `${quote(wanted)} is not a parameter or a metric; ${suggestName(wanted, [...byName.keys()])}`,
      { source },
    );
  }
  const isText = column.unit === 'text';
  if (isText && inner)
    throw new InputError(`${column.name} is a name and has no size; drop the bars`, { source });
  const group = 'scale' in column ? 'metrics' : 'parameters';
  return [{ column: column.name, group, isText, absolute: inner !== undefined }, column];
}

function parseOperand(text: string, column: Column, studies: readonly Study[]): Value | undefined {
  if (column.unit === 'text') return text;
  if (/^inf(inity)?$/i.test(text)) return Infinity;
  const parameterName = 'parameter' in column ? column.parameter : undefined;
  const words = studies.flatMap(
    ({ parameters }) => parameters.find(({ name }) => name === parameterName)?.words ?? [],
  );
  return (
    matchName(text, words) ??
    parseSize(text) ??
    (column.unit === 'hours' ? parseDurationHours(text) : undefined) ??
    (column.unit === 'hertz' ? parseFrequencyHz(text) : undefined) ??
    (column.unit === 'perHour' ? parseRatePerHour(text) : undefined)
  );
}

/** Such as `components>=5000`, `workload=day,week`, `mttfHours<5y` or `|avfSofrError|>10%`. */
export function parseFilter(studies: readonly Study[], text: string): Filter {
  const source = `where ${quote(text)}`;
  const [, name, sign, operand = ''] = /^([^<>=!]+)(<=|>=|!=|==?|<|>)(.*)$/s.exec(text) ?? [];
  if (name === undefined) {
    throw new InputError("this is not a condition; write one like 'components>=5000', in quotes", {
      source,
    });
  }
  const [field, column] = findField(studies, name, source);
  const operator = (sign === '==' ? '=' : sign) as Operator;
  const isEquality = operator === '=' || operator === '!=';
  const values = (isEquality ? operand.split(',') : [operand]).map((item) => {
    const value =
      /^0\d\d$/.test(item) && !field.isText
        ? undefined
        : parseOperand(item.trim(), column, studies);
    if (
      value !== undefined &&
      value !== '' &&
      !item.includes('\0') &&
      (isEquality || typeof value === 'number')
    )
      return value;
    const remedy = field.isText
      ? 'compare a name with = or !='
      : 'give a number, with no thousands separator';
    throw new InputError(`${column.name} cannot be compared with ${quote(item)}; ${remedy}`, {
      source,
    });
  });
  return { ...field, operator, values };
}

/** A column, smallest first; with a leading `-`, largest first. */
export function parseOrdering(studies: readonly Study[], text: string): Ordering {
  const [field] = findField(studies, text.replace(/^-/, ''), `sort ${quote(text)}`);
  return { ...field, descending: text.startsWith('-') };
}
