/** Any file of samples, once its layout has been taken off: named columns of text cells. */
export interface Table {
  /** One for each column; empty where the file gives none. */
  readonly names: readonly string[];
  readonly rows: readonly Row[];
}

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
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
