/** Samples to segments: a sample holds until the next one's time, the last for the median step. */
import type { Segment } from '@softsweep/models';
import { countOf, quote } from '../input-error.ts';
import { cellAt, type Row } from '../table/table.ts';
import { type Column, columnLabel } from './columns.ts';
import { readNumericTimes } from './numeric-times.ts';
import { type Reading, refusal, rowName } from './reading.ts';
import { describeMs, medianStep, MS_PER_HOUR } from './steps.ts';
import { readWrittenTimes } from './written-times.ts';

/** A step this many times the median is reported as a gap. */
const GAP_STEPS = 1.5;

interface Sample {
  readonly row: Row;
  readonly text: string;
  readonly ms: number;
  readonly vulnerability: number;
}

export function evenSegments(reading: Reading, values: readonly (number | undefined)[]): Segment[] {
  const { stepHours } = reading.options;
  if (stepHours === undefined) {
    throw refusal(
      reading,
      'there is no time column; give the time between samples with the option step (such as --step 300s), or name the column with the option timeColumn',
    );
  }
  reading.assumed.push(
    `each row lasts ${describeMs(stepHours * MS_PER_HOUR)}, in the file's order`,
  );
  let held: number | undefined;
  return values.flatMap((value) => {
    held = value ?? held;
    return held === undefined ? [] : [{ hours: stepHours, vulnerability: held }];
  });
}

function inTimeOrder(reading: Reading, samples: readonly Sample[]): Sample[] {
  const sorted = samples.toSorted((one, other) => one.ms - other.ms);
  if (sorted.some((sample, index) => sample !== samples[index]))
    reading.assumed.push('rows were put in time order');
  const distinct = sorted.filter((sample, index) => {
    const before = sorted[index - 1];
    if (before?.ms !== sample.ms) return true;
    if (before.vulnerability === sample.vulnerability) return false;
    throw refusal(
      reading,
      `the time ${quote(sample.text)} has another value on ${rowName(reading, before.row)}; export one series with full UTC times, or set the options timeColumn to none and step`,
      sample.row,
    );
  });
  if (distinct.length < sorted.length)
    reading.assumed.push(`dropped ${countOf(sorted.length - distinct.length, 'repeated row')}`);
  return distinct;
}

function usualStepMs(reading: Reading, samples: readonly Sample[]): number {
  const { stepHours } = reading.options;
  const givenMs = stepHours && stepHours * MS_PER_HOUR;
  const stepMs = medianStep(samples.map(({ ms }) => ms)) ?? givenMs;
  if (stepMs === undefined) {
    throw refusal(
      reading,
      'there is only one sample; say how long it lasts with the option step',
      samples[0]?.row,
    );
  }
  if (givenMs && Math.abs(givenMs / stepMs - 1) > 0.05) {
    throw refusal(
      reading,
      `step is ${describeMs(givenMs)}, but the file's times are ${describeMs(stepMs)} apart; leave step out, or set the option timeColumn to none`,
    );
  }
  return stepMs;
}

export function timedSegments(
  reading: Reading,
  rows: readonly Row[],
  values: readonly (number | undefined)[],
  columns: readonly Column[],
): Segment[] {
  const cells = rows.flatMap((row, index) => {
    const vulnerability = values[index];
    const text = columns.map((column) => cellAt(row, column.index)).join(' ');
    return vulnerability === undefined ? [] : [{ row, text, vulnerability }];
  });
  reading.assumed.push(`times come from ${columns.map(columnLabel).join(' and ')}`);
  const times =
    columns[0]!.kind === 'number'
      ? readNumericTimes(reading, cells, columns[0]!)
      : readWrittenTimes(reading, cells);
  const samples = inTimeOrder(
    reading,
    cells.map((cell, index) => ({ ...cell, ms: times[index]! })),
  );
  const stepMs = usualStepMs(reading, samples);
  const lengthsMs = samples.map(({ ms }, index) =>
    index + 1 < samples.length ? samples[index + 1]!.ms - ms : stepMs,
  );

  reading.assumed.push(`the last sample holds for the median step, ${describeMs(stepMs)}`);
  const gapsMs = lengthsMs.filter((ms) => ms > GAP_STEPS * stepMs);
  if (gapsMs.length > 0) {
    const longestMs = gapsMs.reduce((most, ms) => Math.max(most, ms));
    const before = samples[lengthsMs.indexOf(longestMs)]!;
    reading.assumed.push(
      `the value before holds across ${countOf(gapsMs.length, 'gap')}; the longest is ${describeMs(longestMs)}, after ${rowName(reading, before.row)}`,
    );
  }
  return samples.map(({ vulnerability }, index) => ({
    hours: lengthsMs[index]! / MS_PER_HOUR,
    vulnerability,
  }));
}
