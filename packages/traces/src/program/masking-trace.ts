/** The run-length text format for masking traces from other simulators: see docs/workloads.md. */
import { type CoreUnit, RunProfiler, UNITS } from '@softsweep/microarch';
import { parseFrequencyHz } from '@softsweep/models';
import { InputError, listOf, quote } from '../input-error.ts';
import { matchName, suggestName } from '../nearest-name.ts';
import { cleanCell, parseNumber } from '../table/cells.ts';
import { forEachLine } from '../text/lines.ts';
import type { UserFile } from '../unpacked-stream.ts';
import type { Measurement } from './measurement.ts';

const DEFAULT_FREQUENCY_HZ = 2e9;
const COLUMNS = ['cycles', ...UNITS] as const;

function cellsOf(text: string): string[] {
  const uncommented = text.replace(/#.*/, '').replaceAll('"', '');
  // With semicolons or blanks between the cells, a comma is a decimal comma.
  const separator = /;|[^,\s]\s+[^,\s]/.test(uncommented) ? /[;\s]+/ : /[,\s]+/;
  return uncommented.split(separator).filter(Boolean).map(cleanCell);
}

function isHeader(cells: readonly string[]): boolean {
  return (
    cells.some((cell) => /^cycles$/i.test(cell)) && cells.some((cell) => matchName(cell, UNITS))
  );
}

export function looksLikeMaskingTrace(head: string): boolean {
  return head
    .split(/[\r\n]+/, 50)
    .map(cellsOf)
    .some(isHeader);
}

export async function readMaskingTrace(file: UserFile): Promise<Measurement> {
  const { source } = file;
  let frequencyHz: number | undefined;
  let columns: ('cycles' | CoreUnit)[] = [];
  let profiler: RunProfiler | undefined;

  function readPreamble(text: string, cells: readonly string[], line: number): void {
    if (isHeader(cells)) {
      columns = cells.map((cell, index) => {
        const name = matchName(cell, COLUMNS);
        if (!name)
          throw new InputError(
            `${quote(cell)} is not a column of a masking trace; ${suggestName(cell, COLUMNS)}`,
            { source, line },
          );
        if (cells.findIndex((other) => matchName(other, COLUMNS) === name) < index)
          throw new InputError(`the column ${name} appears twice; keep one`, { source, line });
        return name;
      });
      profiler = new RunProfiler(frequencyHz ?? DEFAULT_FREQUENCY_HZ);
    } else if (/^["\s]*(freq|clock)/i.test(text)) {
      const written = cells
        .slice(1)
        .filter((cell) => cell !== '=')
        .join(' ');
      frequencyHz = parseFrequencyHz(written.replace(',', '.'));
      if (!frequencyHz || frequencyHz < 0)
        throw new InputError(
          `frequency is ${quote(written)}; give it with its unit, such as 2GHz`,
          { source, line },
        );
    }
  }

  function readRun(cells: readonly string[], line: number, into: RunProfiler): void {
    if (cells.length !== columns.length) {
      throw new InputError(
        `this line has ${cells.length} values, not ${columns.length}; give ${listOf(columns, 'and')}`,
        { source, line },
      );
    }
    const valueOf = (name: (typeof COLUMNS)[number]): number => {
      const cell = cells[columns.indexOf(name)] ?? '0';
      const number = parseNumber(cell);
      const value = number ? number.value / (number.hasPercentSign ? 100 : 1) : NaN;
      const isValid =
        name === 'cycles'
          ? Number.isSafeInteger(into.cycles + value) && value > 0 && !/[.,]\d{3}$/.test(cell)
          : value >= 0 && value <= 1;
      if (isValid) return value;
      const remedy =
        name === 'cycles'
          ? 'give a whole number of 1 or more, with no separator'
          : 'give a share from 0 to 1';
      throw new InputError(`${name} is ${quote(cell)}; ${remedy}`, { source, line });
    };
    into.push({ cycles: valueOf('cycles'), vulnerabilities: UNITS.map(valueOf) });
  }

  await forEachLine(file, (text, line) => {
    const cells = cellsOf(text);
    if (!profiler) readPreamble(text, cells, line);
    else if (cells.length > 0) readRun(cells, line, profiler);
  });
  if (!profiler || profiler.cycles === 0)
    throw new InputError('the masking trace has no runs; add a line for each run of cycles', {
      source,
    });
  const absent = UNITS.filter((unit) => !columns.includes(unit));
  return {
    profile: profiler.finish(),
    assumed: [
      `a masking trace of ${profiler.cycles.toLocaleString('en-US')} cycles at ${(frequencyHz ?? DEFAULT_FREQUENCY_HZ) / 1e9} GHz${frequencyHz ? '' : ', since it has no frequency line'}`,
      'it has no instructions, so dataflow masking is the same as conservative',
      ...(absent.length > 0
        ? [`it has no column for ${listOf(absent)}, taken as never vulnerable`]
        : []),
    ],
  };
}
