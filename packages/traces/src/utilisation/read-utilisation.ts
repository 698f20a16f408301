import type { Segment } from '@softsweep/models';
import { findTable } from '../table/delimited-table.ts';
import { jsonTable, looksLikeJson } from '../table/json-table.ts';
import { splitRows } from '../table/split-rows.ts';
import { decodeText } from '../text/decode-text.ts';
import { describeColumns, findTimeColumns, findValueColumn } from './columns.ts';
import { type Reading, refusal, type UtilisationOptions } from './reading.ts';
import { pickSeries } from './series.ts';
import { evenSegments, timedSegments } from './timeline.ts';
import { readValues } from './values.ts';

export interface Utilisation {
  readonly segments: readonly Segment[];
  /** Every choice that the file left open, in words. */
  readonly assumed: readonly string[];
}

/**
 * Reads a record of utilisation over time, recognising its layout by content. Throws an InputError
 * that names the option to set wherever a guess could give a wrong number.
 */
export function readUtilisation(
  bytes: Uint8Array,
  source: string,
  options: UtilisationOptions = {},
): Utilisation {
  const { text, guessedCodePage } = decodeText(bytes, source, options.encoding);
  const assumed = guessedCodePage
    ? ['the text is not Unicode, and was read as Windows-1252 (the option encoding overrides this)']
    : [];
  const isJson = looksLikeJson(text);
  const table = isJson
    ? jsonTable(text, source)
    : findTable(splitRows(text, source, options.decimal), source, assumed);
  const reading: Reading = { source, table, isJson, options, assumed };
  if (table.rows.length === 0)
    throw refusal(reading, 'there are no samples here; export a period that has data');

  const columns = describeColumns(reading);
  const times = findTimeColumns(reading, columns);
  const value = findValueColumn(reading, columns, times);
  const series = pickSeries(reading, columns, { times, value });
  const values = readValues(reading, series, value);
  const segments =
    times.length > 0
      ? timedSegments(reading, series.rows, values, times)
      : evenSegments(reading, values);
  return { segments, assumed };
}
