/** Whether one value meets a goal's condition. */
import type { Column } from '../rows/columns.ts';
import { valueMeets } from '../rows/compare-rows.ts';
import type { Filter } from '../rows/filter.ts';
import type { Value } from '../vocabulary.ts';

export interface Condition {
  /** As it was written. */
  readonly text: string;
  readonly filter: Filter;
  readonly column: Column;
}

export function holds({ filter }: Condition, value: Value): boolean {
  return valueMeets(filter, value);
}
