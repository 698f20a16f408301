/** Samples in JSON: records, one document or one a line, bare arrays, or a Prometheus answer. */
import { InputError, listOf, quote } from '../input-error.ts';
import { cleanCell } from './cells.ts';
import type { Table } from './table.ts';

type JsonObject = Record<string, unknown>;

/** A JSON table's rows are numbered by record, from 1, since the whole file may be one line. */
function tableOf(names: readonly string[], records: readonly (readonly unknown[])[]): Table {
  const text = (value: unknown): string =>
    typeof value === 'string' ? cleanCell(value) : (JSON.stringify(value ?? undefined) ?? '');
  return {
    names,
    rows: records.map((cells, index) => ({ line: index + 1, cells: cells.map(text) })),
  };
}

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Blanks the comment lines at the top, so that the others keep their numbers. */
function withoutHeading(text: string): string {
  return text.replace(/^(\s*(#|\/\/).*\n)+/, (heading) => heading.replace(/.+/g, ''));
}

/** Python writes NaN and Infinity bare, which JSON forbids. Each is a missing sample. */
function withNulls(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|-?(?:NaN|Infinity)/g, (token) =>
    token.startsWith('"') ? token : 'null',
  );
}

function parseJson(text: string, source: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const lines = text.split('\n');
    const isOneALine = lines.filter((line) => /^\s*[{[].*[}\]]\s*$/.test(line)).length > 1;
    if (isOneALine && /^\s*[{[].*[}\]]\s*$/.test(text.trimStart().split('\n')[0]!)) {
      return lines.flatMap((line, index) =>
        line.trim() ? [parseLine(line, source, index + 1)] : [],
      );
    }
    const position = /position (\d+)/.exec(String(error))?.[1];
    const line = position ? text.slice(0, Number(position)).split('\n').length : undefined;
    throw notJson(error, source, line);
  }
}

function parseLine(text: string, source: string, line: number): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw notJson(error, source, line);
  }
}

function notJson(error: unknown, source: string, line: number | undefined): InputError {
  const cause = (error as Error).message.replace(/\s+/g, ' ');
  return new InputError(`this is not valid JSON (${cause}); mend it or export it again`, {
    source,
    line,
  });
}

function prometheusTable(answer: JsonObject, source: string): Table {
  const { data } = answer;
  if (!isObject(data)) {
    const reason = quote(JSON.stringify(answer.error ?? answer.status));
    throw new InputError(`this Prometheus query failed with ${reason}; run it again`, { source });
  }
  if (data.resultType !== 'matrix' || !Array.isArray(data.result)) {
    throw new InputError('this Prometheus answer holds one instant; use query_range', { source });
  }
  const series = data.result.filter(isObject).map(({ metric, values }) => ({
    labels: isObject(metric) ? metric : {},
    values: Array.isArray(values) ? values.filter((pair) => Array.isArray(pair)) : [],
  }));
  const counter = series
    .map(({ labels }) => String(labels.__name__))
    .find((name) => name.endsWith('_total'));
  if (counter) {
    const sum =
      series.length > 1
        ? `, and average its ${series.length} series or pick one with the option series`
        : '';
    throw new InputError(
      `${counter} is a counter, not a utilisation; query rate(${counter}[5m])${sum}`,
      { source },
    );
  }
  const records = series.flatMap(({ labels, values }) => {
    const name = Object.entries(labels)
      .map(([label, value]) => `${label}=${String(value)}`)
      .join(',');
    return values.map(([time, value]: unknown[]) => [time, value, name]);
  });
  // The name of the value column carries what the labels say of its meaning and unit.
  const meanings = series.map(({ labels }) =>
    [labels.__name__, labels.mode].filter((word) => typeof word === 'string').join(' '),
  );
  const meaning = new Set(meanings).size === 1 ? meanings[0] : '';
  return tableOf(['timestamp', meaning ? `value (${meaning})` : 'value', 'series'], records);
}

/** `{ cpu: { idle: 3 } }` has the column `cpu.idle`. */
function flatEntries(record: JsonObject, prefix = '', depth = 0): [string, unknown][] {
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] =>
    isObject(value) && depth < 4
      ? flatEntries(value, `${prefix}${key}.`, depth + 1)
      : [[prefix + key, value]],
  );
}

function recordTable(records: readonly unknown[]): Table {
  if (records.some(isObject)) {
    const flat = records.map((record) => new Map(isObject(record) ? flatEntries(record) : []));
    const names = [...new Set(flat.flatMap((record) => [...record.keys()]))];
    return tableOf(
      names.map(cleanCell),
      flat.map((record) => names.map((name) => record.get(name))),
    );
  }
  const rows = records.map((record): unknown[] => (Array.isArray(record) ? record : [record]));
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return tableOf(Array<string>(width).fill(''), rows);
}

export function looksLikeJson(text: string): boolean {
  return /^\s*(\{|\[\s*([[{"\]\d-]|null|NaN))/.test(withoutHeading(text));
}

export function jsonTable(text: string, source: string): Table {
  const document = parseJson(withNulls(withoutHeading(text)), source);
  if (Array.isArray(document)) return recordTable(document);
  const wrapper = document as JsonObject;
  const isPrometheus =
    wrapper.status === 'error' || (isObject(wrapper.data) && 'resultType' in wrapper.data);
  if (isPrometheus) return prometheusTable(wrapper, source);

  const lists = Object.entries(wrapper).filter(
    (entry): entry is [string, unknown[]] => Array.isArray(entry[1]) && entry[1].length > 0,
  );
  const [first, second] = lists;
  const isPlain = ([, items]: [string, unknown[]]): boolean =>
    items.every((item) => item === null || typeof item !== 'object');
  if (first && lists.every((list) => isPlain(list) && list[1].length === first[1].length)) {
    const records = first[1].map((_, index) => lists.map(([, items]) => items[index]));
    return tableOf(
      lists.map(([name]) => name),
      records,
    );
  }
  if (first && !second) return recordTable(first[1]);
  const found =
    lists.length > 0
      ? `the lists ${listOf(
          lists.map(([name]) => quote(name)),
          'and',
        )}`
      : 'no list of samples';
  throw new InputError(
    `this JSON has ${found}; give one array of records, such as [{"time": ..., "cpu": ...}]`,
    { source },
  );
}
