/**
 * Cuts JSON into its documents, which may follow one another. Each comes out whole, once it has ended,
 * but with a LongList in the place of any outermost list that is long.
 */
import { randomUUID } from 'node:crypto';
import { InputError, MAX_TEXT_BYTES } from '@softsweep/input';
import { isObject } from './fields.ts';
import { LongList, seriesTooLong } from './long-list.ts';
import { parseJson } from './parse-json.ts';
import { Spool } from './spool.ts';

/** Short enough that V8 keeps a part among its young objects, and so frees it at once. */
const PART_CHARACTERS = 2 ** 16;
const MAX_DEPTH = 100;
const MARKS = /["\\[\]{},\n]/g;

/** The outermost list that is being read. */
interface OpenList {
  readonly depth: number;
  /** The document's text before the list. */
  readonly before: string;
  /** Where the items that have not been set aside start. */
  line: number;
  long?: LongList;
}

export class JsonDocuments {
  private readonly source: string;
  private readonly onDocument: (document: unknown) => void;
  /** The text of the document so far or, inside a list, of its latest items. */
  private text = '';
  private depth = 0;
  private list: OpenList | undefined;
  /** By the strings that stand for them in the text. */
  private readonly longLists = new Map<unknown, LongList>();
  private readonly spool: Spool;
  private isInString = false;
  private skipsNext = false;
  private line = 1;
  private firstLine = 1;

  constructor(source: string, onDocument: (document: unknown) => void) {
    this.source = source;
    this.onDocument = onDocument;
    this.spool = new Spool(source);
  }

  write(piece: string): void {
    if (piece === '') return;
    let taken = 0;
    let from = this.skipsNext ? 1 : 0;
    /** Gives the text before the mark, and goes on from after it. */
    const take = (): string => {
      const text = this.text + piece.slice(taken, from - 1);
      [this.text, taken] = ['', from];
      return text;
    };
    for (MARKS.lastIndex = from; MARKS.test(piece); MARKS.lastIndex = from) {
      from = MARKS.lastIndex;
      const mark = piece[from - 1]!;
      const { list, depth } = this;
      if (mark === '\n') this.line++;
      else if (mark === '\\') from++;
      else if (mark === '"') this.isInString = !this.isInString;
      else if (this.isInString) continue;
      else if (mark === '[' || mark === '{') {
        if (++this.depth > MAX_DEPTH)
          throw this.refusal(`this JSON nests deeper than ${MAX_DEPTH} levels; export it again`);
        if (mark === '[' && !list)
          this.list = { depth: this.depth, before: take(), line: this.line };
      } else if (mark === ',') {
        if (depth === 0 && !(this.text + piece.slice(taken, from - 1)).trim()) taken = from;
        else if (depth === list?.depth && this.text.length + from - taken > PART_CHARACTERS)
          this.setAside(list, take());
      } else {
        if (depth === list?.depth) this.text = this.closed(list, take(), mark);
        if (--this.depth > 0) continue;
        this.finish(this.text + piece.slice(taken, from));
        taken = from;
      }
    }
    this.skipsNext = from > piece.length;
    this.text += piece.slice(taken);
    if (this.text.length + (this.list?.before.length ?? 0) > MAX_TEXT_BYTES)
      throw seriesTooLong(this.source);
  }

  end(): void {
    const text = this.list ? `${this.list.before}[${this.text}` : this.text;
    if (text.trim() !== '') this.finish(text);
  }

  /** No LongList can be read after this. */
  close(): void {
    this.spool.close();
  }

  private setAside(list: OpenList, items: string): void {
    list.long ??= new LongList(this.source, this.spool);
    list.long.add(items, list.line);
    list.line = this.line;
  }

  /** The document's text up to the end of the list. */
  private closed(list: OpenList, items: string, closer: string): string {
    this.list = undefined;
    // Text that is no list is left for the parser to refuse.
    if (!list.long || closer !== ']' || items.trim() === '')
      return `${list.before}[${list.long ? '0,' : ''}${items}${closer}`;
    this.setAside(list, items);
    const name = randomUUID();
    this.longLists.set(name, list.long);
    return `${list.before}"${name}"`;
  }

  private withLongLists(value: unknown): unknown {
    if (!isObject(value)) return this.longLists.get(value) ?? value;
    return Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [key, this.withLongLists(inner)]),
    );
  }

  private finish(text: string): void {
    const start = text.search(/\S/);
    // Lines cannot be counted in a text from which some were set aside.
    const firstLine =
      this.longLists.size > 0 || this.list?.long
        ? undefined
        : this.firstLine + text.slice(0, start).split('\n').length - 1;
    const document = parseJson(text.slice(start), this.source, firstLine);
    this.onDocument(this.longLists.size > 0 ? this.withLongLists(document) : document);
    this.longLists.clear();
    [this.text, this.depth, this.firstLine] = ['', 0, this.line];
  }

  private refusal(problem: string): InputError {
    return new InputError(problem, { source: this.source });
  }
}
