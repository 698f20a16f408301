import { DIGITS, type FailureTable } from './failure-table.ts';
import type { Hazard } from './term.ts';

/** The strikes on one bit that have met each row's check in each state. They are weighed once, at the end. */
export class Ledger {
  readonly height: number;
  private readonly table: FailureTable;
  private readonly amounts: Float64Array;

  constructor(table: FailureTable) {
    this.height = table.height;
    this.table = table;
    this.amounts = new Float64Array(table.height * DIGITS[table.height]!);
  }

  /** `state` holds this row's check and those that came before it. */
  add(row: number, state: number, amount: number): void {
    this.amounts[state * this.height + row]! += amount;
  }

  hazard(): Hazard {
    const { amounts, height, table } = this;
    const total = { all: 0, silent: 0 };
    for (let index = 0; index < amounts.length; index++) {
      if (amounts[index] === 0) continue;
      const entry = table.lookUp(index % height, Math.floor(index / height));
      total.all += amounts[index]! * table.counts[entry]!;
      total.silent += amounts[index]! * table.counts[entry + 1]!;
    }
    return total;
  }
}
