import type { FailureTable } from './failure-table.ts';
import type { Exposure } from './schedule.ts';

/** One part of the run's hazard: single strikes of one set of patterns, or pairs of two sets. */
export interface Term {
  readonly table: FailureTable;
  readonly exposure: Exposure;
  /** For pairs. */
  readonly partner?: Exposure;
}

/** Expected failures in a run. */
export interface Hazard {
  all: number;
  silent: number;
}

/** The expected pairs of strikes on two given bits, both after `since`, with the later from `from` to `to`. */
export function pairsEndingIn(
  { exposure, partner = exposure }: Term,
  since: number,
  from: number,
  to: number,
): number {
  const [one, other] = [exposure(to) - exposure(from), partner(to) - partner(from)];
  const pairs =
    one * other +
    one * (partner(from) - partner(since)) +
    other * (exposure(from) - exposure(since));
  return partner === exposure ? pairs / 2 : pairs;
}
