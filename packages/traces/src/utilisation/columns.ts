/** A table's columns, and how options and messages name them. */
import { listOf, matchName, quote, suggestName } from '@softsweep/input';
import { type CellKind, columnKind, isMissing, parseNumber } from '../table/cells.ts';
import { cellAt, spread } from '../table/table.ts';
import { choice, type Reading, refusal } from './reading.ts';
import { wordsOf } from './vocabulary.ts';

export interface Column {
  readonly index: number;
  readonly name: string;
  /** The name in lower-case words. */
  readonly words: string;
  readonly kind: CellKind;
  /** What an option would call it: its name, or its number if the name is empty or shared. */
  readonly reference: string;
}

export function describeColumns({ table: { names, rows } }: Reading): Column[] {
  const uses = new Map<string, number>();
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  // Alone, `id` would be an identifier. Beside these two, it is vmstat's idle time.
  const hasStates = ['us', 'sy'].every((state) => names.some((name) => wordsOf(name) === state));
  return names.map((name, index) => ({
    index,
    name,
    words: hasStates && wordsOf(name) === 'id' ? 'idle' : wordsOf(name),
    kind: columnKind(rows, index),
    reference: name === '' || uses.get(name)! > 1 ? `${index + 1}` : name,
  }));
}

export function columnLabel({ name, index }: Column): string {
  return name === '' ? `column ${index + 1}` : `column ${quote(name)}`;
}

/** Each by its name. One that can only be chosen by number is shown with something that it holds. */
export function choicesOf({ table }: Reading, columns: readonly Column[]): string {
  const choices = listOf(
    columns.map(({ name, index, reference }) => {
      if (reference === name) return choice(name);
      const cell = table.rows.map((row) => cellAt(row, index)).find((text) => !isMissing(text));
      const holding = cell === undefined ? 'empty' : `starts with ${quote(cell)}`;
      return `${reference} (${name === '' ? '' : `${quote(name)}, `}${holding})`;
    }),
  );
  return table.misfit ? `${choices} (${table.misfit})` : choices;
}

function lookUp(columns: readonly Column[], wanted: string): Column[] {
  const name = matchName(wanted, [...new Set(columns.map((column) => column.name))]);
  const numbered = /^\s*\d+\s*$/.test(wanted) ? columns[Number(wanted) - 1] : undefined;
  const named = columns.filter((column) => column.name === name);
  return named.length === 0 && numbered ? [numbered] : named;
}

export function namedColumn(
  reading: Reading,
  columns: readonly Column[],
  option: string,
  wanted: string,
): Column {
  const found = lookUp(columns, wanted);
  if (found.length === 1) return found[0]!;
  if (found.length > 1) {
    throw refusal(
      reading,
      `${found.length} columns are named ${quote(wanted)}; set the option ${option} to the number of one: ${choicesOf(reading, found)}`,
    );
  }
  const names = columns.map(({ name }) => name).filter((name) => name !== '');
  const remedy =
    names.length > 0 ? suggestName(wanted, names) : `use ${choicesOf(reading, columns)}`;
  throw refusal(reading, `${option} is ${quote(wanted)}, but there is no such column; ${remedy}`);
}

/** One column, or several joined by `+`. */
export function namedColumns(
  reading: Reading,
  columns: readonly Column[],
  option: string,
  wanted: string,
): Column[] {
  const parts = lookUp(columns, wanted).length > 0 ? [wanted] : wanted.split('+');
  const found = parts.map((part) => namedColumn(reading, columns, option, part.trim()));
  if (new Set(found).size < found.length)
    throw refusal(
      reading,
      `${option} is ${quote(wanted)}, which names a column twice; name each once`,
    );
  return found;
}

/** Some of a column's numbers, to judge it by. */
export function numbersIn({ table }: Reading, column: Column): number[] {
  return spread(table.rows, 200).flatMap(
    (row) => parseNumber(cellAt(row, column.index))?.value ?? [],
  );
}
