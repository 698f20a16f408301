/** Takes a file's rows. It keeps the first of them to judge the columns by, and then sorts every row into its series. */
import { InputError, noChoices, type Outline } from '@softsweep/input';
import { UTILISATION_OPTIONS } from '../options/utilisation-options.ts';
import { copyOf, filledWidth, type Layout, type Row } from '../table/table.ts';
import { DIALECTS } from '../tools/tools.ts';
import { type Column, describeColumns } from './columns.ts';
import { loopOfSeries } from './loop-of-series.ts';
import { type Reading, refusal, type UtilisationOptions } from './reading.ts';
import { seriesNamer } from './series-names.ts';
import { SeriesSet } from './series-set.ts';
import type { Stretches } from './stretches.ts';

/** The columns are judged by this many rows, or fewer if they are wide. */
const HEAD_ROWS = 30_000;
const HEAD_CELLS = 300_000;
const MAX_COLUMNS = 50_000;

/** An outline shows only so much. */
const SHOWN = { rows: 6, columns: 60, characters: 200, choices: 1000 };

export class SampleTable {
  private readonly reading: Reading;
  private readonly head: Row[] = [];
  private readonly hasNames: boolean;
  private columns: readonly Column[] = [];
  private series: SeriesSet | undefined;

  constructor(plain: Layout, source: string, options: UtilisationOptions, assumed: string[]) {
    const dialect = plain.tool
      ? undefined
      : DIALECTS.map((one) => one(plain, options)).find(Boolean);
    const layout = { ...plain, ...dialect };
    this.reading = { source, table: { ...layout, rows: this.head }, options, assumed };
    this.hasNames = layout.names.some((name) => name !== '');
    if (layout.names.length > MAX_COLUMNS)
      throw new InputError(
        `the table is over the limit of ${MAX_COLUMNS.toLocaleString('en-US')} columns; export one sample a line`,
        { source },
      );
    if (layout.tool) assumed.unshift(`this is the output of ${layout.tool}`);
    assumed.push(...(layout.notes ?? []));
  }

  add(row: Row): void {
    const { names, isRagged } = this.reading.table;
    if (
      row.cells.length > names.length &&
      this.hasNames &&
      !isRagged &&
      filledWidth(row) > names.length
    ) {
      throw refusal(
        this.reading,
        `this row has ${filledWidth(row)} cells but the header names ${names.length}; name every column or, if the numbers have decimal commas, quote them or separate cells with semicolons`,
        row.line,
      );
    }
    if (this.series) return this.series.add(row);
    const rows = this.head.push(copyOf(row));
    if (rows >= HEAD_ROWS || (rows >= 20 && rows * names.length >= HEAD_CELLS)) this.begin(false);
  }

  finish(): Stretches {
    if (this.head.length === 0)
      throw refusal(this.reading, 'there are no samples here; export a period that has data');
    const series = this.series ?? this.begin(true);
    series.reportUnsplit();
    return loopOfSeries(this.reading, this.columns, series);
  }

  outline(): Outline {
    const { tool, names, isJson } = this.reading.table;
    const shown = (cells: readonly string[]): string[] =>
      cells.slice(0, SHOWN.columns).map((cell) => cell.slice(0, SHOWN.characters));
    const references = (kinds: readonly string[]): string[] =>
      this.columns
        .filter(({ kind }) => kinds.includes(kind))
        .slice(0, SHOWN.choices)
        .map(({ reference }) => reference);
    const all = this.series?.all ?? [];
    return {
      format: tool ? `the output of ${tool}` : isJson ? 'a list of JSON records' : 'a table',
      header: shown(names.map((name, column) => name || `${column + 1}`)),
      rows: this.head
        .slice(0, SHOWN.rows)
        .map(({ cells }) => shown(names.map((_, column) => cells[column] ?? ''))),
      choices: {
        ...noChoices(UTILISATION_OPTIONS.filter(({ name }) => name !== 'sheet')),
        column: references(['number', 'missing']),
        timeColumn: [...references(['time', 'number']), 'none'],
        seriesColumn: [...references(['text', 'number']), 'none'],
        series: all.length > 1 ? all.slice(0, SHOWN.choices).map(seriesNamer(all)) : [],
      },
    };
  }

  private begin(isWhole: boolean): SeriesSet {
    this.columns = describeColumns(this.reading);
    this.series = new SeriesSet(this.reading, this.columns, isWhole);
    for (const row of this.head) this.series.add(row);
    return this.series;
  }
}
