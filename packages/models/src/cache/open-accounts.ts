/**
 * Strikes whose fate a chunk leaves open, since some rows of their window have had no event yet.
 * They are kept by window, the checks that they have passed and the rows still to come, so their
 * number is bounded by the cache's size however long the trace is.
 */
import { Ending } from './array.ts';
import { DIGITS, type FailureTable } from './failure-table.ts';
import type { Hazard } from './term.ts';

export class OpenAccounts {
  private readonly table: FailureTable;
  private accounts = new Map<number, number>();
  /** Each window's latest account, which spares most look-ups. */
  private readonly latestKeys: Int32Array;
  private readonly latestAmounts: Float64Array;

  constructor(table: FailureTable, windows: number) {
    this.table = table;
    this.latestKeys = new Int32Array(windows);
    this.latestAmounts = new Float64Array(windows);
  }

  /** `openRows` has a bit for each row of the window that is still to come. */
  add(window: number, state: number, openRows: number, amount: number): void {
    const key = (state << this.table.height) | openRows;
    if (this.latestKeys[window] !== key) {
      this.file(window);
      this.latestKeys[window] = key;
    }
    this.latestAmounts[window]! += amount;
  }

  /** Applies each row's first event of a new chunk. `firstEvent` is its index there, or −1 for none. */
  settle(firstEvent: Int32Array, endings: Uint8Array, hazard: Hazard): void {
    const { table } = this;
    for (let window = 0; window < this.latestKeys.length; window++) this.file(window);
    const accounts = this.accounts;
    this.accounts = new Map();
    for (const [account, amount] of accounts) {
      const window = Math.floor(account / 2 ** 27);
      const key = account % 2 ** 27;
      let [state, openRows] = [key >> table.height, key & ((1 << table.height) - 1)];
      const eventOf = (row: number): number => firstEvent[window - table.height + 1 + row]!;
      const arrived = [...Array(table.height).keys()].filter(
        (row) => openRows & (1 << row) && eventOf(row) >= 0,
      );
      for (const row of arrived.sort((one, other) => eventOf(one) - eventOf(other))) {
        openRows ^= 1 << row;
        if (endings[eventOf(row)] === Ending.unchecked) continue;
        state += endings[eventOf(row)]! * DIGITS[row]!;
        const entry = table.lookUp(row, state);
        hazard.all += amount * table.counts[entry]!;
        hazard.silent += amount * table.counts[entry + 1]!;
      }
      if (openRows !== 0) this.add(window, state, openRows, amount);
    }
  }

  private file(window: number): void {
    const amount = this.latestAmounts[window]!;
    if (amount === 0) return;
    const account = window * 2 ** 27 + this.latestKeys[window]!;
    this.accounts.set(account, (this.accounts.get(account) ?? 0) + amount);
    this.latestAmounts[window] = 0;
  }
}
