/**
 * Reads a record of particle flux over time. Its tables and times are those of a utilisation file, but its
 * values have no upper limit and no unit that softsweep could know.
 */
import { listOf, noChoices, type Outline, quote, type UserFile } from '@softsweep/input';
import { type FluxSegment, meanFlux } from '@softsweep/models';
import { type Column, describeColumns } from '../utilisation/columns.ts';
import { stretchesOfSeries } from '../utilisation/loop-of-series.ts';
import { choice, refusal } from '../utilisation/reading.ts';
import { seriesMatching, seriesNamer } from '../utilisation/series-names.ts';
import { SeriesSet } from '../utilisation/series-set.ts';
import type { Series } from '../utilisation/series.ts';
import { warning } from '../warnings.ts';
import { chooseFluxColumn, reportFluxColumn } from './flux-column.ts';
import { FLUX_OPTIONS, type FluxOptions } from './flux-options.ts';
import { withPlainNumbers } from './flux-separators.ts';
import { attributeOf, type FluxReading, readFluxTable } from './flux-table.ts';
import { fluxValues } from './flux-values.ts';

export interface FluxRecord {
  /** One for each sample that has a value. */
  readonly segments: readonly FluxSegment[];
  /** Every choice that the file left open, in words. */
  readonly assumed: readonly string[];
}

const PHYSICAL_UNIT = /\b(per|c?m ?2|cm|sr|[kmg]e ?v|pfu|counts?|cps|cpm|hz)\b|%/;

function outlineOf({ table }: FluxReading, columns: readonly Column[]): Outline {
  const shown = columns.slice(0, 60);
  const references = (...kinds: string[]): string[] =>
    columns.filter(({ kind }) => kinds.includes(kind)).map(({ reference }) => reference);
  return {
    format: 'a table of flux',
    header: shown.map(({ reference }) => reference.slice(0, 200)),
    rows: table.rows
      .slice(0, 6)
      .map(({ cells }) => shown.map(({ index }) => cells[index]?.slice(0, 200) ?? '')),
    choices: {
      ...noChoices(FLUX_OPTIONS),
      column: references('number'),
      timeColumn: [...references('time', 'number'), 'none'],
    },
  };
}

function pickSeries(reading: FluxReading, all: readonly Series[]): Series {
  const { series: wanted } = reading.options;
  const filled = all.filter(({ samples, fault }) => samples.count > 0 || fault);
  const matching = wanted === undefined ? filled : seriesMatching(filled, wanted);
  const nameOf = seriesNamer(filled);
  if (matching.length === 1) {
    if (filled.length > 1)
      reading.assumed.push(`took the series ${nameOf(matching[0]!)}, of ${filled.length}`);
    return matching[0]!;
  }
  if (filled.length === 0) throw refusal(reading, 'no row has both a time and a flux; add them');
  if (filled.length === 1) throw refusal(reading, 'there is only one series; leave series out');
  const names = filled.map((series, place) => (place < 20 ? choice(nameOf(series)) : ''));
  throw refusal(
    reading,
    `the file holds ${filled.length} series; set the option series to ${listOf(names)}`,
  );
}

/** The factor from the file's values to a relative flux. */
function scaleOf(reading: FluxReading, column: Column, ownMean: number): number {
  const { mean, reference } = reading.options;
  const unit = attributeOf(reading, column.name, 'units');
  const rounded = (value: number): number => Number(value.toPrecision(6));
  const own = `${rounded(ownMean)}${unit ? ` in ${quote(unit)}` : ''}`;
  if (mean !== undefined) {
    reading.assumed.push(`the flux is scaled from a mean of ${own} to a mean of ${mean}`);
    return mean / ownMean;
  }
  if (reference !== undefined) {
    reading.assumed.push(
      `the flux is divided by ${reference}, so its mean of ${own} becomes ${rounded(ownMean / reference)}`,
    );
    return 1 / reference;
  }
  const doubt =
    unit || PHYSICAL_UNIT.test(column.words)
      ? warning(
          'the column has a unit, so the unscaled flux is right only if the rates were given at a flux of 1 in that unit; otherwise set the option mean or reference',
        )
      : 'the option mean or reference scales them';
  reading.assumed.push(
    `the values are not scaled, so they multiply the rates by ${own} on average`,
    doubt,
  );
  return 1;
}

/** `onOutline` is told what the table holds, even if its values are then refused. */
export async function readFlux(
  file: UserFile,
  options: FluxOptions = {},
  onOutline?: (outline: Outline) => void,
): Promise<FluxRecord> {
  const written = await readFluxTable(file, options);
  const named = describeColumns(written);
  onOutline?.(outlineOf(written, named));
  if (options.mean !== undefined && options.reference !== undefined)
    throw refusal(written, 'mean and reference each set the scale; remove one');

  const chosen = chooseFluxColumn(written, named);
  const reading: FluxReading = {
    ...written,
    table: { ...written.table, rows: withPlainNumbers(written, chosen) },
    options: { ...options, column: chosen.reference },
  };
  const columns = describeColumns(reading);
  const column = columns[chosen.index]!;
  reportFluxColumn(reading, columns, column);
  const set = new SeriesSet(reading, columns, true);
  for (const row of reading.table.rows) set.add(row);
  set.reportUnsplit();
  const series = pickSeries(reading, set.all);
  const stretches = stretchesOfSeries(
    reading,
    columns,
    set.times,
    series,
    fluxValues(reading, series),
  );

  const own = Array.from(stretches.hours, (hours, index) => ({
    hours,
    flux: stretches.vulnerabilities[index]!,
  }));
  const ownMean = meanFlux(own);
  if (!(ownMean > 1e-40))
    throw refusal(reading, `${series.identity.source.label} is 0 throughout; name another column`);
  const scale = scaleOf(reading, column, ownMean);
  return {
    segments: own.map(({ hours, flux }) => ({ hours, flux: flux * scale })),
    assumed: reading.assumed,
  };
}
