import type { UtilisationUnit } from '../options/utilisation-options.ts';
import type { DateOrder } from './stamp.ts';

/** What a reader knows of a file's columns. Whatever it leaves out is judged from their names and cells. */
export interface Layout {
  /** The tool that wrote the file, if it was recognised. */
  readonly tool?: string;
  /** One for each column; empty where the file gives none. */
  readonly names: readonly string[];
  /** Why the file's header gave no names. */
  readonly misfit?: string;
  /** The lines above the table, or the fields around the records. */
  readonly titles?: readonly string[];
  /** The utilisation, as the option `column` would name it. Several mean a column for each series. */
  readonly values?: readonly string[];
  /** The unit of the tool's processor figures. */
  readonly unit?: UtilisationUnit;
  /** What the values measure, where the file says that once for all its rows. */
  readonly measure?: string;
  /** The tool's fractions pass 1 when a machine bursts above its share of a processor. */
  readonly mayBurst?: boolean;
  /** The columns that tell series apart. */
  readonly labels?: readonly string[];
  /** Several series may take turns, row by row, with no column to tell them apart. */
  readonly takesTurns?: boolean;
  /** The tool's own order, for dates that leave it open. */
  readonly dateOrder?: DateOrder;
  /** A row may have more cells than the header has names. */
  readonly isRagged?: boolean;
  /** Rows are JSON records, numbered as such, since the whole file may be one line. */
  readonly isJson?: boolean;
  /** What a user should know about the tool's figures. */
  readonly notes?: readonly string[];
}

/** Any file of samples, or the start of a long one: named columns of text cells. */
export interface Table extends Layout {
  readonly rows: readonly Row[];
}

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
  /** For a tool that writes the date once: how many midnights have passed since then. */
  readonly laterDays?: number;
}

export function filledWidth({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** A copy that can be kept. A cell is a view of a long piece of the file, and would keep all of that alive. */
export function detached(text: string): string {
  return Buffer.from(text).toString();
}

/** For a row that is kept. If V8 saw the originals live long, it would make all later rows in its slower, old memory. */
export function copyOf(row: Row): Row {
  return { ...row, cells: [...row.cells] };
}

export function cellAt(row: Row, column: number): string {
  return row.cells[column] ?? '';
}

/** At most `count` items, spread evenly, to judge a long file by. */
export function spread<Item>(items: readonly Item[], count: number): readonly Item[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]!);
}

export function mostCommon<Item>(items: readonly Item[]): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((one, other) => other[1] - one[1])[0]?.[0];
}
