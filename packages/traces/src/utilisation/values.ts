/** A column's cells as vulnerabilities in [0, 1]. */
import { countOf, quote } from '../input-error.ts';
import { isMissing, type NumberCell, parseNumber } from '../table/cells.ts';
import { cellAt, type Row } from '../table/table.ts';
import { type Column, columnLabel, IDLE } from './columns.ts';
import { type Reading, refusal, rowName, type UtilisationUnit } from './reading.ts';
import type { Series } from './series.ts';

/** Monitors round, and overshoot 0 and 100 % by a little. */
const OVERSHOOT = 0.001;

interface Sample extends NumberCell {
  readonly row: Row;
  readonly text: string;
}

function readSample(reading: Reading, row: Row, column: Column): Sample | undefined {
  const text = cellAt(row, column.index);
  if (isMissing(text)) return undefined;
  const number = parseNumber(text);
  if (number) return { ...number, row, text };
  throw refusal(
    reading,
    `${columnLabel(column)} holds ${quote(text)}; give a number, or leave the cell empty`,
    row,
  );
}

function checkDecimalMarks(reading: Reading, samples: readonly Sample[]): void {
  const grouped = samples.find(({ text }) => /^[1-9]\d{0,2},\d{3}$/.test(text));
  const { decimal } = reading.options;
  const usesPoints = decimal ? decimal === 'point' : samples.some(({ text }) => text.includes('.'));
  if (grouped && usesPoints) {
    throw refusal(
      reading,
      `${quote(grouped.text)} reads as thousands among numbers with decimal points; correct it, or set the option decimal to comma`,
      grouped.row,
    );
  }
}

function chooseUnit(
  reading: Reading,
  column: Column,
  samples: readonly Sample[],
): [UtilisationUnit, reason: string] {
  if (reading.options.unit) return [reading.options.unit, 'as the option unit says'];
  const bare = samples.filter(({ hasPercentSign }) => !hasPercentSign);
  const largest = bare.reduce((most, { value }) => Math.max(most, value), 0);
  if (/%|\b(pct|percent\w*)\b/.test(column.words)) {
    const doubt =
      largest > 0 && largest <= 1
        ? ', though none is above 1; if they are fractions, set the option unit'
        : '';
    return ['percent', `as the header says${doubt}`];
  }
  if (/\b(fraction|ratio)\b/.test(column.words)) return ['fraction', 'as the header says'];
  if (bare.length < samples.length) {
    const doubtful = largest <= 1 && bare.find(({ value }) => value > 0);
    if (!doubtful) return ['percent', 'as their % signs say'];
    throw refusal(
      reading,
      `${quote(doubtful.text)} has no % sign, though other values do; set the option unit to percent or fraction for such values`,
      doubtful.row,
    );
  }
  // Sums of floating-point shares end a hair above 1.
  if (largest <= 1 + 1e-9)
    return ['fraction', 'since none is above 1; if they are percent, set the option unit'];
  const doubt = largest < 1.1 ? '; if they are fractions that overshoot, set the option unit' : '';
  return ['percent', `since the largest is ${largest}${doubt}`];
}

function outOfRange(
  reading: Reading,
  column: Column,
  samples: readonly Sample[],
  bad: Sample,
  unit: UtilisationUnit,
): Error {
  const neverFalls =
    samples.length > 5 &&
    samples.every(({ value }, index) => index === 0 || value >= samples[index - 1]!.value);
  const remedy = neverFalls
    ? 'it only grows, like a counter: export its rate (in Prometheus, rate())'
    : 'correct it, divide a sum by its number of processors, or name another column with the option column';
  const range = unit === 'percent' ? '0 to 100 %' : '0 to 1';
  return refusal(
    reading,
    `${columnLabel(column)} holds ${bad.text}, which is not a utilisation (${range}); ${remedy}`,
    bad.row,
  );
}

/** One entry for each row; undefined where the cell is missing. */
export function readValues(
  reading: Reading,
  { rows, labels }: Series,
  column: Column,
): (number | undefined)[] {
  const { assumed, options } = reading;
  const cells = rows.map((row) => readSample(reading, row, column));
  const samples = cells.filter((cell) => cell !== undefined);
  if (samples.length === 0) {
    throw refusal(
      reading,
      `${columnLabel(column)} has no usable sample: every value is empty, NaN or infinite; export a period that has data`,
      rows[0],
    );
  }
  checkDecimalMarks(reading, samples);
  const [unit, reason] = chooseUnit(reading, column, samples);
  const fractionOf = ({ value, hasPercentSign }: Sample): number =>
    hasPercentSign || unit === 'percent' ? value / 100 : value;
  const beyond = (margin: number): Sample[] =>
    samples.filter((sample) => Math.abs(fractionOf(sample) - 0.5) > 0.5 + margin);
  const [bad] = beyond(OVERSHOOT);
  if (bad) throw outOfRange(reading, column, samples, bad, unit);

  const idle =
    options.idle ?? (IDLE.test(column.words) || labels.some((label) => /[=_]idle$/i.test(label)));
  assumed.push(
    idle
      ? `${columnLabel(column)} is idle time, so the utilisation is what remains`
      : `${columnLabel(column)} is the utilisation`,
  );
  assumed.push(`values are ${unit === 'percent' ? 'percent' : 'fractions'}, ${reason}`);
  const clamped = beyond(0);
  if (clamped[0])
    assumed.push(
      `moved ${countOf(clamped.length, 'value')} just outside the range onto its edge, from ${rowName(reading, clamped[0].row)}`,
    );
  const firstMissing = rows[cells.indexOf(undefined)];
  if (firstMissing) {
    assumed.push(
      `no value in ${countOf(rows.length - samples.length, 'row')}, from ${rowName(reading, firstMissing)}: the value before holds, and rows before the first value are dropped`,
    );
  }
  return cells.map((cell) => {
    if (!cell) return undefined;
    const fraction = Math.min(1, Math.max(0, fractionOf(cell)));
    return idle ? 1 - fraction : fraction;
  });
}
