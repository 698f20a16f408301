/** Which column of a table holds the flux. */
import { countOf } from '@softsweep/input';
import { parseNumber } from '../table/cells.ts';
import { cellAt } from '../table/table.ts';
import { choicesOf, type Column, columnLabel, namedColumn } from '../utilisation/columns.ts';
import { refusal, rowName } from '../utilisation/reading.ts';
import { findTimeColumns } from '../utilisation/time-columns.ts';
import { numericColumns } from '../utilisation/value-columns.ts';
import { wordsOf } from '../utilisation/vocabulary.ts';
import type { FluxReading } from './flux-table.ts';

const FLUX = /\b(flux|protons?|neutrons?|ions?|particles?)\b/;
const FLAG = /\b(flags?|qual|quality|dqf|status)\b|^s$/;
/** Where the craft is, what the channel is, or how uncertain its reading is. */
const NOT_FLUX =
  /\b(lat|latitude|lon|long|longitude|alt|altitude|height|pressure|rigidity|energy|satellite|err|error|sigma|uncertainty|pos[xyz])\b/;
/** Added up over time, or a logarithm: neither is proportional to the rate of strikes. */
const NOT_PROPORTIONAL = /\b(fluence|cumulative|log|log10|ln)\b/;

function namedFluxColumn(reading: FluxReading, columns: readonly Column[], name: string): Column {
  const words = wordsOf(name);
  const starting = columns.filter((column) => `${column.words} `.startsWith(`${words} `));
  const isShortened = starting.length === 1 && /\p{L}/u.test(name);
  return isShortened ? starting[0]! : namedColumn(reading, columns, 'column', name);
}

export function chooseFluxColumn(reading: FluxReading, columns: readonly Column[]): Column {
  const { column: wanted } = reading.options;
  if (wanted !== undefined) return namedFluxColumn(reading, columns, wanted);
  // Numbers with separators between their thousands have so far been taken for text.
  const grouped = columns.filter(
    ({ kind, words, index }) =>
      kind === 'text' &&
      FLUX.test(words) &&
      reading.table.rows.some((row) => /^\d/.test(cellAt(row, index))),
  );
  const numeric = [
    ...numericColumns(reading, columns, findTimeColumns(reading, columns).columns),
    ...grouped,
  ];
  const plausible = numeric.filter(
    ({ words }) => ![FLAG, NOT_FLUX, NOT_PROPORTIONAL].some((pattern) => pattern.test(words)),
  );
  const named = plausible.filter(({ words }) => FLUX.test(words));
  const best = named.length > 0 ? named : plausible;
  if (best.length === 1) return best[0]!;
  const offered = [best, numeric, columns].find((some) => some.length > 0)!;
  throw refusal(
    reading,
    `it is not clear which column is the flux; set the option column to ${choicesOf(reading, offered)}`,
  );
}

/** Says which column was taken, and what in the file speaks against its values. */
export function reportFluxColumn(
  reading: FluxReading,
  columns: readonly Column[],
  flux: Column,
): void {
  const { assumed, table } = reading;
  assumed.push(`${columnLabel(flux)} is the flux`);
  if (NOT_PROPORTIONAL.test(flux.words))
    assumed.push(
      'its name suggests a running total or a logarithm, but it is read as a plain flux',
    );

  const flags = columns.filter((column) => column !== flux && FLAG.test(column.words));
  const channelOf = ({ name }: Column): string | undefined => name.split(/[_ ]/, 1)[0];
  // SWPC's lists have a status, S, before each group of channels.
  const flag =
    flags.length === 1
      ? flags[0]
      : (flags.find((one) => channelOf(one) === channelOf(flux)) ??
        flags.findLast(({ words, index }) => words === 's' && index < flux.index));
  if (!flag) return;
  const flagged = table.rows.filter((row) => parseNumber(cellAt(row, flag.index))?.value);
  if (flagged.length > 0)
    assumed.push(
      `${columnLabel(flag)} is not 0 in ${countOf(flagged.length, 'row')}, from ${rowName(reading, flagged[0]!.line)}; their values are used all the same`,
    );
}
