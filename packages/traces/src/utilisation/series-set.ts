/** Sorts a file's rows into its series, as they stream past. */
import { cellAt, detached, type Row } from '../table/table.ts';
import type { Column } from './columns.ts';
import { turnsIn } from './grouping.ts';
import { findLabelColumns, MEASURE } from './label-columns.ts';
import { Pages } from './packed-rows.ts';
import { type Reading, refusal } from './reading.ts';
import { Series, type SeriesIdentity } from './series.ts';
import { TimeCells } from './time-cells.ts';
import { findTimeColumns } from './time-columns.ts';
import { UnsplitNames } from './unsplit-names.ts';
import { findValueSources, type ValueSource } from './value-columns.ts';
import { CPU, measureIn, saysIdle, wordsOf } from './vocabulary.ts';

const MAX_SERIES = 300_000;
const MAX_PACKED_BYTES = 600 * 2 ** 20;
const UNIT = /^((metric|value) )?units?( ?name)?$/;
/** These name what is measured only if they tell series apart; otherwise they are a machine's passing state. */
const PERHAPS_MEASURE = /^((cpu )?state|type|name|label)$/;

/** A column that has not changed yet. It stays at its first text until time shows that it names a machine. */
interface Dormant {
  readonly column: Column;
  readonly first: string;
  isAwake: boolean;
}

/** A column such as `name` may hold a machine's name, `idle-worker` say, so it counts only if every word is a measure's. */
function measureOf({ words }: Column, cell: string): string {
  if (!PERHAPS_MEASURE.test(words)) return cell;
  const isMeasure =
    measureIn(cell) === wordsOf(cell) &&
    (!/^(name|label)$/.test(words) || CPU.test(wordsOf(cell)) || saysIdle(cell));
  return isMeasure ? cell : '';
}

export class SeriesSet {
  readonly all: Series[] = [];
  readonly times: TimeCells;
  private readonly reading: Reading;
  private readonly sources: readonly ValueSource[];
  private readonly labels: readonly Column[];
  private readonly dormant: readonly Dormant[];
  private readonly unsplit: readonly UnsplitNames[];
  private readonly measures: readonly Column[];
  private readonly unit: Column | undefined;
  private readonly turns: number;
  private readonly pages = new Pages();
  /** For each text of the label columns, a series for each source. */
  private readonly byKey = new Map<string, Series[]>();
  private last: { key: string; series: Series[] } | undefined;
  private lastRow: Row | undefined;
  private rows = 0;

  constructor(reading: Reading, columns: readonly Column[], isWhole: boolean) {
    const { table } = reading;
    const time = findTimeColumns(reading, columns);
    const timeColumns = time.columns;
    this.reading = reading;
    this.times = new TimeCells(reading, time);
    this.sources = findValueSources(reading, columns, timeColumns);
    const used = new Set([...timeColumns, ...this.sources.flatMap(({ parts }) => parts)]);
    const spare = columns.filter((column) => !used.has(column));
    const {
      labels,
      dormant,
      unsplit = [],
    } = findLabelColumns(reading, { all: columns, spare }, this.times, isWhole);
    this.labels = labels;
    this.unsplit = unsplit.map((column) => new UnsplitNames(column));
    this.dormant = dormant.map((column) => ({
      column,
      first: cellAt(table.rows[0]!, column.index),
      isAwake: false,
    }));
    this.unit = spare.find(({ words, kind }) => UNIT.test(words) && kind !== 'number');
    this.measures = spare.filter(
      (column) =>
        column.words === 'measure' ||
        (labels.includes(column) &&
          (MEASURE.test(column.words) || PERHAPS_MEASURE.test(column.words))),
    );
    this.turns = table.takesTurns ? turnsIn(table.rows.map((row) => this.times.roughTime(row))) : 1;
    if (this.turns > 1)
      reading.assumed.push(
        `no column names the device, but the rows come ${this.turns} at a time, so they were numbered as index`,
      );
  }

  add(row: Row): void {
    if (this.dormant.length > 0) this.watchDormant(row);
    const key = this.keyOf(row);
    if (key !== this.last?.key)
      this.last = { key, series: this.byKey.get(key) ?? this.open(key, row) };
    const hasTime = this.times.read(row);
    for (const series of this.last.series) {
      series.add(row, this.times, hasTime);
      if (this.unit && hasTime) series.addUnit(cellAt(row, this.unit.index));
    }
    for (const names of this.unsplit) names.add(row);
    this.rows++;
    if (this.pages.bytes > MAX_PACKED_BYTES)
      throw refusal(
        this.reading,
        `the samples are over the limit of ${MAX_PACKED_BYTES / 2 ** 20} MB once packed; export fewer, or round their values`,
        row.line,
      );
  }

  /** Warns of the first column that may have told series apart, once all the rows are in. */
  reportUnsplit(): void {
    if (!this.dormant.some(({ isAwake }) => isAwake))
      this.unsplit.some((names) => names.tell(this.reading));
  }

  private keyOf(row: Row): string {
    const { labels, dormant, turns } = this;
    let key = labels.length > 0 ? cellAt(row, labels[0]!.index) : '';
    for (let place = 1; place < labels.length; place++)
      key += `\n${cellAt(row, labels[place]!.index)}`;
    for (const { column, first, isAwake } of dormant) {
      const cell = isAwake ? cellAt(row, column.index) : first;
      if (cell !== first) key += `\n${column.index} ${cell}`;
    }
    return turns > 1 ? `${key}\n${this.rows % turns}` : key;
  }

  /** In a file sorted by machine, time starts again where the machine changes. */
  private watchDormant(row: Row): void {
    const { lastRow, times, reading } = this;
    this.lastRow = row;
    if (!lastRow) return;
    for (const dormant of this.dormant) {
      const { index } = dormant.column;
      if (dormant.isAwake || cellAt(row, index) === cellAt(lastRow, index)) continue;
      if (this.keyOf(row) !== this.keyOf(lastRow)) return;
      const [first, before, now] = [reading.table.rows[0]!, lastRow, row].map((one) =>
        times.roughTime(one),
      );
      dormant.isAwake =
        (before! - first!) * (now! - before!) < 0 || reading.options.combine !== undefined;
    }
  }

  private open(key: string, row: Row): Series[] {
    const text = (column: Column): string => detached(cellAt(row, column.index));
    const label = (column: Column, cell: string): string[] =>
      column.words === 'series' && cell.includes('=')
        ? cell.split(/,(?=[^,=()]+=)/)
        : [`${column.name || column.reference}=${cell}`];
    const labels = [
      ...this.labels.flatMap((column) => label(column, text(column))),
      ...this.dormant.flatMap(({ column, first, isAwake }) =>
        label(column, isAwake ? text(column) : first),
      ),
      ...(this.turns > 1 ? [`index=${this.rows % this.turns}`] : []),
    ];
    const measure = this.measures
      .map((column) => measureOf(column, text(column)))
      .join(' ')
      .trim();
    const opened = this.sources.map((source) => {
      const own = this.sources.length > 1 ? [`column=${source.parts[0]!.reference}`] : [];
      const identity: SeriesIdentity = {
        labels: [...labels, ...own],
        measure: measure || (this.reading.table.measure ?? ''),
        source,
      };
      return new Series(identity, this.pages);
    });
    for (const series of opened) this.all.push(series);
    if (this.all.length > MAX_SERIES)
      throw refusal(
        this.reading,
        `the file is over the limit of ${MAX_SERIES.toLocaleString('en-US')} series; export fewer, or name the right column with the option seriesColumn`,
        row.line,
      );
    this.byKey.set(detached(key), opened);
    return opened;
  }
}
