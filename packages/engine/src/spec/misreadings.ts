/** Text that is accepted, but may have been meant otherwise. Each warning says how it was read. */
import { thousandsWarning } from '../rows/lists.ts';
import type { SpecNode } from './spec-node.ts';

/** For one quantity, given the name of what it measures and the value that it was read as. */
export function quantityWarning(text: string, name: string, value: number): string | undefined {
  const [, amount] = /^([^/]*\d\.?) *m$/.exec(text) ?? [];
  if (amount) {
    const days = Number(((value * 60 * 365) / 12).toPrecision(4));
    return `read as ${amount} minutes, not months; write ${amount}min to say so, or ${days}d for months`;
  }
  if (/(\/|per ) *m$/.test(text))
    return 'read as a rate per minute, not per month; write /min to say so, or give it per year';
  if (!/[kmg]i?b$/i.test(text)) return undefined;
  const count = value.toLocaleString('en-US');
  if (!/bytes$/i.test(name)) {
    return `read as a count of ${count}, not as a size in bytes; work the count out, and write it as a number such as 2^29`;
  }
  if (/[KMG]i?b$/.test(text))
    return `read as ${count} bytes, not bits; write ${text.slice(0, -1)}B to say so`;
  return undefined;
}

/** For a list, given the text that it was written as. */
export function warnOfThousands(list: SpecNode, written: string): void {
  const warning = thousandsWarning(written);
  if (warning) list.warn(`${list.name}: ${warning}`);
}
