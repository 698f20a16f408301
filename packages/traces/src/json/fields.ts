/** Ways to look into JSON of unknown shape. */
import { LongList } from './long-list.ts';

export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !isList(value);
}

export function isList(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof LongList;
}

function folded(key: string): string {
  return key.toLowerCase().replaceAll('_', '');
}

/** Follows a path of keys. A service's API, command line and SDKs write `timeStamp`, `TimeStamp` or `time_stamp`. */
export function field(value: unknown, ...path: readonly string[]): unknown {
  return path.reduce((parent, wanted) => {
    if (!isObject(parent)) return undefined;
    if (Object.hasOwn(parent, wanted)) return parent[wanted];
    const key = Object.keys(parent).find((known) => folded(known) === folded(wanted));
    return key === undefined ? undefined : parent[key];
  }, value);
}

/** A list's items one by one, however many there are. Anything but a list has none. */
export function eachOf(value: unknown): Iterable<unknown> {
  return isList(value) ? value : [];
}

/** All at once, for a list that is part of one series. */
export function itemsOf(value: unknown): readonly unknown[] {
  if (value instanceof LongList) return value.whole();
  return Array.isArray(value) ? value : [];
}

export function headOf(value: unknown, count: number): unknown[] {
  const head: unknown[] = [];
  for (const item of eachOf(value)) if (head.push(item) === count) break;
  return head;
}

export function firstOf(value: unknown): unknown {
  return headOf(value, 1)[0];
}

/** `flatMap` for a list that may be too long to hold. */
export function* flatMapped<Item, Result>(
  items: Iterable<Item>,
  change: (item: Item) => Iterable<Result>,
): Generator<Result> {
  for (const item of items) yield* change(item);
}

/** A plain value as text. Null is empty, and what is nested is only hinted at. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (value === null || value === undefined) return '';
  return isList(value) ? '[...]' : '{...}';
}
