/** The samples of one machine, processor or metric, as they were written, and what was seen on the way. */
import { quote } from '@softsweep/input';
import { isMissing, parseNumber, UNCALCULATED } from '../table/cells.ts';
import { cellAt, detached, type Row } from '../table/table.ts';
import { columnLabel } from './columns.ts';
import { PackedRows, type Pages } from './packed-rows.ts';
import type { TimeCells } from './time-cells.ts';
import type { ValueSource } from './value-columns.ts';

/** The places of a sample's fields. */
export const VALUE = 0;
export const TIME = 1;
export const LINE = 2;
export const DAY = 3;
export const HAS_PERCENT_SIGN = 4;

const MAX_UNITS = 10;
/** A share of time above this is a counter that has wrapped round. */
const MAX_WAIT = 1e6;
const CALCULATE = 'open the workbook in a spreadsheet, recalculate it and save it';

const sample = new Float64Array(5);

/** Something to refuse the file for, but only if this series is the one to be read. */
export interface Fault {
  readonly problem: string;
  readonly line: number;
}

export interface SeriesIdentity {
  /** Such as `host=web1`. */
  readonly labels: readonly string[];
  /** What it measures, where the file says. */
  readonly measure: string;
  readonly source: ValueSource;
}

export class Series {
  readonly identity: SeriesIdentity;
  readonly samples: PackedRows;
  /** How many samples have a value, and their sum. */
  values = 0;
  sum = 0;
  percentSigns = 0;
  /** The largest value that has no percent sign. */
  largestBare = 0;
  /** The sum of each of the source's `waits`. */
  readonly waitSums: number[];
  /** Every unit that its rows state. */
  readonly units: string[] = [];
  usesPoints = false;
  /** The first value, such as `1,234`, whose comma could mark thousands. */
  grouped: { readonly text: string; readonly line: number } | undefined;
  fault: Fault | undefined;

  constructor(identity: SeriesIdentity, pages: Pages) {
    this.identity = identity;
    this.samples = new PackedRows(pages, sample.length);
    this.waitSums = identity.source.waits.map(() => 0);
  }

  /** `times` has just read the row, and `hasTime` is its answer. */
  add(row: Row, times: TimeCells, hasTime: boolean): void {
    const value = this.readValue(row);
    const hasValue = !Number.isNaN(value);
    if (!hasTime) {
      if (!hasValue) return;
      // It outranks an earlier fault, which may be only that the first time is no formula.
      if (times.textOf(row).includes(UNCALCULATED) && !this.fault?.problem.endsWith(CALCULATE))
        this.fault = { problem: `the time is ${UNCALCULATED}; ${CALCULATE}`, line: row.line };
      this.fault ??= timeFault(row, times);
      return;
    }
    if (hasValue) this.count(value, row);
    sample[VALUE] = value;
    sample[TIME] = times.time;
    sample[LINE] = row.line;
    sample[DAY] = times.day;
    this.samples.push(sample);
  }

  addUnit(text: string): void {
    const { units } = this;
    if (text !== '' && !units.includes(text) && units.length < MAX_UNITS)
      units.push(detached(text));
  }

  private readValue(row: Row): number {
    let sum = 0;
    for (const column of this.identity.source.parts) {
      const text = cellAt(row, column.index);
      const number = parseNumber(text);
      if (!number) {
        if (!this.fault && !isMissing(text)) {
          const problem =
            text === UNCALCULATED
              ? `${columnLabel(column)} holds ${text}; ${CALCULATE}`
              : `${columnLabel(column)} holds ${quote(text)}; give a number, or leave the cell empty`;
          this.fault = { problem, line: row.line };
        }
        return NaN;
      }
      this.usesPoints ||= text.includes('.');
      if (text[text.length - 4] === ',' && /^[1-9]\d{0,2},\d{3}$/.test(text))
        this.grouped ??= { text: detached(text), line: row.line };
      sample[HAS_PERCENT_SIGN] = number.hasPercentSign ? 1 : 0;
      sum += number.value;
    }
    return sum;
  }

  private count(value: number, row: Row): void {
    this.values++;
    this.sum += value;
    if (sample[HAS_PERCENT_SIGN]) this.percentSigns++;
    else if (value > this.largestBare) this.largestBare = value;
    const { waits } = this.identity.source;
    for (let place = 0; place < waits.length; place++) {
      const wait = parseNumber(cellAt(row, waits[place]!.index))?.value ?? 0;
      if (wait < MAX_WAIT) this.waitSums[place]! += wait;
    }
  }
}

function timeFault(row: Row, times: TimeCells): Fault {
  const remedy = times.areNumbers
    ? 'give a number, as the other rows do'
    : 'write it like 2024-01-31 14:25:00, or set the options timeColumn to none and step';
  return { problem: `the time is ${quote(times.textOf(row))}; ${remedy}`, line: row.line };
}
