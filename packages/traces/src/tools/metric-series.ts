/** The table that the readers of monitoring services share: a row for each series and time. */
import { flatMapped, isObject, textOf } from '../json/fields.ts';
import type { Findings, JsonTable } from '../json/json-records.ts';

export interface MetricSeries {
  /** What tells it from the others, such as `{ host: 'web1' }`. */
  readonly labels: Readonly<Record<string, unknown>>;
  /** What it measures, such as `system.cpu.idle`; empty if the file does not say. */
  readonly measure: string;
  readonly unit?: string;
  readonly points: readonly (readonly [time: unknown, value: unknown])[];
}

/** A tool's signature is looked for in this many of its series. */
export const HEAD_SERIES = 20;

/** The plain values of an object. */
export function labelsIn(value: unknown): Record<string, unknown> {
  const entries = isObject(value) ? Object.entries(value) : [];
  return Object.fromEntries(entries.filter(([, label]) => typeof label !== 'object'));
}

export function metricTable(
  tool: string,
  series: Iterable<MetricSeries>,
  findings?: Findings,
): JsonTable {
  const records = flatMapped(series, ({ labels, measure, unit = '', points }) => {
    const name = Object.entries(labels)
      .filter(([, value]) => textOf(value) !== '')
      .map(([label, value]) => `${label}=${textOf(value)}`)
      .join(',');
    // A series with no points has one empty row, so that it is not left out unseen.
    const rows = points.length > 0 ? points : [[]];
    return rows.map(([time, value]) => [time, value, name, measure, unit]);
  });
  return {
    tool,
    names: ['timestamp', 'value', 'series', 'measure', 'unit'],
    values: ['value'],
    labels: ['series'],
    findings,
    records,
  };
}
