/** Turns a text, piece by piece, into rows of samples. Its start decides which reader gets it. */
import { InputError } from '@softsweep/input';
import { JsonReader } from '../json/json-reader.ts';
import { looksLikeJson, withoutHeading } from '../json/parse-json.ts';
import { TEXT_TOOLS } from '../tools/tools.ts';
import { delimitedReader } from './delimited-table.ts';
import type { Context, LineReader } from './line-reader.ts';
import type { Layout } from './table.ts';

/** A file is recognised by this much of its start, or by more if that holds too few lines. */
const HEAD_CHARACTERS = 2 ** 20;
const HEAD_LINES = 20;
const MAX_LINE_CHARACTERS = 2 ** 23;
/** No line that a tool's reader looks for is longer, and their patterns would be slow on one that was. */
const MAX_TOOL_LINE_CHARACTERS = 2 ** 13;

interface TextReader {
  write(text: string): void;
  end(): void;
  close?(): void;
}

function byLines(reader: LineReader, source: string): TextReader {
  const longest = reader.layout.tool ? MAX_TOOL_LINE_CHARACTERS : Infinity;
  let [rest, line] = ['', 0];
  function take(text: string): void {
    line++;
    if (text !== '') reader.read(text.length > longest ? text.slice(0, longest) : text, line);
  }
  return {
    write(text) {
      const lines = text.split('\n');
      lines[0] = rest + lines[0]!;
      rest = lines.pop()!;
      for (const one of lines) take(one);
      if (rest.length > MAX_LINE_CHARACTERS)
        throw new InputError('this line does not end; the file may be binary or corrupt', {
          source,
          line: line + 1,
        });
    },
    end() {
      take(rest);
      reader.end?.();
    },
  };
}

function lineReaderFor(lines: readonly string[], context: Context): LineReader {
  const short = lines.map((text) => text.slice(0, MAX_TOOL_LINE_CHARACTERS));
  for (const tool of TEXT_TOOLS) {
    const reader = tool(short, context);
    if (reader) return reader;
  }
  return delimitedReader(lines, context);
}

export class TextTable {
  /** The start of the text. */
  head = '';
  private readonly context: Context;
  private readonly onLayout: (layout: Layout) => void;
  private reader: TextReader | undefined;

  /** `onLayout` is called once, before the first row. */
  constructor(context: Context, onLayout: (layout: Layout) => void) {
    this.context = context;
    this.onLayout = onLayout;
  }

  write(text: string): void {
    if (this.reader) return this.reader.write(text);
    this.head += text;
    if (this.head.length >= HEAD_CHARACTERS && this.headLength() <= this.head.length) this.begin();
  }

  end(): void {
    (this.reader ?? this.begin()).end();
  }

  /** Must be called when the reading is over, however it ended. */
  close(): void {
    this.reader?.close?.();
  }

  /** How much of the text it is recognised by. This must not depend on how the text arrived. */
  private headLength(): number {
    const lines = this.head.slice(0, MAX_LINE_CHARACTERS).split('\n', HEAD_LINES);
    if (lines.length < HEAD_LINES) return MAX_LINE_CHARACTERS;
    return Math.max(HEAD_CHARACTERS, lines.slice(0, -1).join('\n').length + 1);
  }

  private begin(): TextReader {
    const { head, context } = this;
    const length = this.headLength();
    const isWhole = head.length < length;
    if (isWhole && head.trim() === '')
      throw new InputError('the file is empty; export it again', { source: context.source });
    if (looksLikeJson(head)) {
      this.reader = new JsonReader(context, this.onLayout);
      this.reader.write(withoutHeading(head));
      return this.reader;
    }
    const lines = head.slice(0, length).split('\n');
    const reader = lineReaderFor(isWhole ? lines : lines.slice(0, -1), context);
    this.onLayout(reader.layout);
    this.reader = byLines(reader, context.source);
    this.reader.write(head);
    return this.reader;
  }
}
