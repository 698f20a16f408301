/** The reader for any JSON that is not a known tool's: records, rows, or a list for each column. */
import { InputError, listOf, quote } from '@softsweep/input';
import { cleanCell, isData } from '../table/cells.ts';
import type { Layout } from '../table/table.ts';
import { measureOfLabel } from '../utilisation/measures.ts';
import {
  eachOf,
  field,
  firstOf,
  flatMapped,
  headOf,
  isList,
  isObject,
  itemsOf,
  type JsonObject,
  textOf,
} from './fields.ts';

/** What a tool's reader has seen, once all its records have been taken. */
export class Findings {
  readonly notes = new Set<string>();
  /** What the service reports as having gone wrong with single series. */
  readonly problems = new Set<string>();
}

/** The samples of one JSON document. */
export interface JsonTable extends Layout {
  readonly records: Iterable<readonly unknown[]>;
  readonly findings?: Findings;
}

/** Gives the samples if the document has the tool's signature. */
export type JsonTool = (document: unknown, source: string) => JsonTable | undefined;

/** Records with more keys than this use their keys for data, and are no table. */
const MAX_COLUMNS = 1000;
/** The columns are those of this many records. */
export const HEAD_RECORDS = 5000;

/** `{ cpu: { idle: 3 } }` has the column `cpu.idle`. */
function flatEntries(record: JsonObject, prefix = '', depth = 0): [string, unknown][] {
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] =>
    isObject(value) && depth < 4
      ? flatEntries(value, `${prefix}${key}.`, depth + 1)
      : [[prefix + key, value]],
  );
}

function* rowsAfter(skipped: number, records: Iterable<unknown>): Generator<readonly unknown[]> {
  let count = 0;
  for (const record of records)
    if (count++ >= skipped) yield isList(record) ? itemsOf(record) : [record];
}

export function recordTable(records: Iterable<unknown>): JsonTable {
  const head = headOf(records, HEAD_RECORDS);
  if (head.some(isObject)) {
    const flat = (record: unknown): Map<string, unknown> =>
      new Map(isObject(record) ? flatEntries(record) : []);
    const keys = new Set(head.flatMap((record) => [...flat(record).keys()]));
    const names = [...keys].slice(0, MAX_COLUMNS);
    return {
      names: names.map(cleanCell),
      records: flatMapped(records, (record) => {
        const values = flat(record);
        return [names.map((name) => values.get(name))];
      }),
    };
  }
  const rows = [...rowsAfter(0, head)];
  const [first = []] = rows;
  const isName = (cell: unknown): boolean =>
    typeof cell === 'string' && /\p{L}/u.test(cell) && !isData(cell);
  if (first.length > 1 && first.every(isName))
    return { names: first.map(textOf), records: rowsAfter(1, records) };
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return {
    names: Array<string>(Math.min(width, MAX_COLUMNS)).fill(''),
    records: rowsAfter(0, records),
  };
}

function wrappedTable(wrapper: JsonObject, source: string): JsonTable {
  const names = itemsOf(field(wrapper, 'columns') ?? field(wrapper, 'labels'));
  const rows = field(wrapper, 'data') ?? field(wrapper, 'values') ?? field(wrapper, 'rows');
  if (names.length > 0 && isList(firstOf(rows)))
    return { names: names.map(textOf), records: rowsAfter(0, eachOf(rows)) };

  const lists = Object.entries(wrapper).filter(
    (entry): entry is [string, Iterable<unknown>] => firstOf(entry[1]) !== undefined,
  );
  const [first, second] = lists;
  const isPlain = ([, items]: [string, unknown]): boolean =>
    headOf(items, HEAD_RECORDS).every((item) => item === null || typeof item !== 'object');
  const columns = lists.every(isPlain) ? lists.map(([, items]) => itemsOf(items)) : [];
  if (columns[0] && columns.every(({ length }) => length === columns[0]!.length)) {
    return {
      names: lists.map(([name]) => name),
      records: columns[0].map((_, index) => columns.map((items) => items[index])),
    };
  }
  if (first && !second) return recordTable(first[1]);
  const quoted = lists.map(([name]) => quote(name));
  const found = first ? `the lists ${listOf(quoted, 'and')}` : 'no list of samples';
  throw new InputError(
    `this JSON has ${found}; give one array of records, such as [{"time": ..., "cpu": ...}]`,
    { source },
  );
}

/** Whether a document holds many samples, as a page of an export does, and not one, as a line of a log does. */
export function isPage(document: unknown): boolean {
  const holdsRecords = (value: unknown): boolean =>
    headOf(value, HEAD_RECORDS).some((item) => isObject(item) || isList(item));
  return holdsRecords(document) || holdsRecords(field(document, 'Datapoints'));
}

export function genericTable(document: unknown, source: string): JsonTable {
  if (!isObject(document)) return recordTable(eachOf(document));
  const titles = Object.entries(document).map(([key, value]) => `${key} ${textOf(value)}`);
  const name = ['Label', 'metric', 'query'].map((key) => field(document, key)).find(Boolean);
  return { ...wrappedTable(document, source), titles, measure: measureOfLabel(textOf(name)) };
}
