/** Turns JSON into rows of samples, by the tool that wrote it or else as plain records. */
import { InputError, listOf } from '@softsweep/input';
import { cleanCell } from '../table/cells.ts';
import type { Context } from '../table/line-reader.ts';
import type { Layout } from '../table/table.ts';
import { JSON_TOOLS } from '../tools/tools.ts';
import { warning } from '../warnings.ts';
import { textOf } from './fields.ts';
import { JsonDocuments } from './json-documents.ts';
import { genericTable, HEAD_RECORDS, isPage, type JsonTable, recordTable } from './json-records.ts';
import { failureOf, hasNextPage, isEmptyPage, problemsIn } from './reply-status.ts';

const TRUNCATED =
  'the service truncated its answer, so samples or series are missing: the last page in the file points to another; fetch every page, and put them in one file in order';

export class JsonReader {
  private readonly context: Context;
  private readonly onLayout: (layout: Layout) => void;
  private readonly documents: JsonDocuments;
  private names: readonly string[] | undefined;
  private tool: string | undefined;
  /** Records that stand one to a line are gathered, so that the first table has all their keys. */
  private gathered: unknown[] = [];
  private isLog = false;
  private records = 0;
  private hasSamples = false;
  private lacksNextPage = false;
  private readonly problems = new Set<string>();

  constructor(context: Context, onLayout: (layout: Layout) => void) {
    this.context = context;
    this.onLayout = onLayout;
    this.documents = new JsonDocuments(context.source, (document) => this.take(document));
  }

  write(text: string): void {
    this.documents.write(text);
  }

  end(): void {
    const { assumed, source } = this.context;
    this.documents.end();
    this.flush();
    const reports = listOf([...this.problems], 'and');
    if (reports && !this.hasSamples)
      throw new InputError(
        `there are no samples here, and the service reports ${reports}; run the query again`,
        { source },
      );
    if (reports)
      assumed.push(
        warning(
          `the service reports ${reports}, so samples or whole machines may be missing; run the query again`,
        ),
      );
    if (this.lacksNextPage) assumed.push(warning(TRUNCATED));
  }

  close(): void {
    this.documents.close();
  }

  private take(document: unknown): void {
    const { source } = this.context;
    const table = this.isLog ? undefined : this.toolTable(document);
    const isEmpty = !table && !this.isLog && !isPage(document) && isEmptyPage(document);
    if (!table && !isEmpty && !isPage(document)) {
      this.isLog ||= this.gathered.length > 0;
      if (this.gathered.push(document) >= HEAD_RECORDS) this.flush();
      return;
    }
    const failure = isEmpty && failureOf(document);
    if (failure)
      throw new InputError(`this query failed with ${failure}; run it again`, { source });
    this.noteStatus(document);
    if (isEmpty) return;
    if (!table) this.flush();
    this.add(table ?? genericTable(document, source));
  }

  private noteStatus(reply: unknown): void {
    this.lacksNextPage = hasNextPage(reply);
    for (const problem of problemsIn(reply)) this.problems.add(problem);
  }

  private toolTable(document: unknown): JsonTable | undefined {
    for (const tool of JSON_TOOLS) {
      const table = tool(document, this.context.source);
      if (table) return table;
    }
    return undefined;
  }

  private flush(): void {
    const documents = this.gathered.splice(0);
    if (documents.length === 0) return;
    const isAlone = documents.length === 1 && this.names === undefined;
    if (isAlone) this.noteStatus(documents[0]);
    this.add(isAlone ? genericTable(documents[0], this.context.source) : recordTable(documents));
  }

  /** Where each of the file's columns is in this table. */
  private placesIn(layout: Layout): number[] {
    if (!this.names) {
      this.tool = layout.tool;
      this.onLayout({ ...layout, notes: [], isJson: true });
    }
    if (layout.tool !== this.tool)
      throw new InputError('this file holds JSON of different kinds; keep one export in it', {
        source: this.context.source,
      });
    return (this.names ??= layout.names).map((name, column) =>
      layout.names[column] === name ? column : layout.names.indexOf(name),
    );
  }

  private add({ records, findings, ...layout }: JsonTable): void {
    const { assumed, emit } = this.context;
    let places: number[] | undefined;
    for (const record of records) {
      places ??= this.placesIn(layout);
      this.hasSamples ||= record[0] !== undefined;
      emit({
        line: ++this.records,
        cells: places.map((place) => cleanCell(textOf(record[place]))),
      });
    }
    for (const note of findings?.notes ?? []) if (!assumed.includes(note)) assumed.push(note);
    for (const problem of findings?.problems ?? []) this.problems.add(problem);
  }
}
