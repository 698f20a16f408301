/**
 * A JSON list that is too long to parse at once. What follows a list can say what it means, as a unit does,
 * so its text is set aside until its document has ended. It is then parsed a part at a time.
 */
import { InputError, MAX_TEXT_BYTES } from '@softsweep/input';
import { parseJson } from './parse-json.ts';
import type { Spool } from './spool.ts';

interface Part {
  readonly text: () => string;
  readonly line: number;
}

export class LongList implements Iterable<unknown> {
  private readonly source: string;
  private readonly spool: Spool;
  private readonly parts: Part[] = [];
  private characters = 0;

  constructor(source: string, spool: Spool) {
    this.source = source;
    this.spool = spool;
  }

  /** `items` is the text of whole items, which starts on that line. */
  add(items: string, line: number): void {
    this.parts.push({ text: this.spool.keep(`[${items}]`), line });
    this.characters += items.length;
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (const { text, line } of this.parts)
      yield* parseJson(text(), this.source, line) as unknown[];
  }

  whole(): unknown[] {
    if (this.characters > MAX_TEXT_BYTES) throw seriesTooLong(this.source);
    return [...this];
  }
}

export function seriesTooLong(source: string): InputError {
  return new InputError(
    `one series in this JSON is over the limit of ${MAX_TEXT_BYTES / 2 ** 20} MB; export it as CSV`,
    { source },
  );
}
