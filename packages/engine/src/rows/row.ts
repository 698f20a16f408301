import type { Study } from '../study.ts';
import type { Metrics, Point, Value } from '../vocabulary.ts';
import { allColumns } from './columns.ts';
import { FAILED } from './notes.ts';

/** What became of a point. One that threw has `failed`, no metrics, and its message as the note. */
export interface Outcome {
  readonly metrics: Metrics;
  readonly note: string | null;
  readonly failed: boolean;
}

/** Flat: the point's parameters, then its metrics, then its note. */
export type Row = Record<string, Value | null>;

export function rowColumns(study: Study): string[] {
  return [...allColumns(study).map(({ name }) => name), 'note'];
}

export function toRow(columns: readonly string[], point: Point, outcome: Outcome): Row {
  const row: Row = {};
  for (const name of columns) row[name] = point[name] ?? outcome.metrics[name] ?? null;
  row.note = outcome.failed ? `${FAILED}${outcome.note}` : outcome.note;
  return row;
}
