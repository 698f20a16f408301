/** From a file's series to its loop: picks among them, and settles what their values and times mean. */
import { listOf } from '@softsweep/input';
import { parseNumber } from '../table/cells.ts';
import { cellAt } from '../table/table.ts';
import { choicesOf, type Column, columnLabel } from './columns.ts';
import { fleetStretches } from './fleet.ts';
import { numericTimeScale } from './numeric-times.ts';
import { pickSeries } from './pick-series.ts';
import { type Reading, refusal } from './reading.ts';
import type { SeriesSet } from './series-set.ts';
import type { Series } from './series.ts';
import { describeMs, MS_PER_HOUR, type TimeScale } from './steps.ts';
import { type Stretches, StretchWriter } from './stretches.ts';
import type { TimeCells } from './time-cells.ts';
import { inTimeOrder, type Scales } from './time-order.ts';
import { leadingTimeline, TimeReport } from './timeline.ts';
import { largestBeside } from './value-columns.ts';
import { chooseValueScale, type ValueScale } from './values.ts';
import { writtenTimeScale } from './written-times.ts';

/** The meaning of times is judged by this many samples. */
const EXAMPLES = 20_000;

function chooseTimeScale(reading: Reading, times: TimeCells, series: Series): TimeScale {
  const examples: Float64Array[] = [];
  series.samples.forEach((sample) => examples.push(sample.slice()), EXAMPLES);
  const example =
    (times.columns.length > 2 || times.inParts) && !times.days[0]?.stamp.isElapsed
      ? times.days[0]
      : undefined;
  reading.assumed.push(
    `times come from ${listOf(times.columns.map(columnLabel), 'and')}${example ? `, so the first is ${example.text}` : ''}`,
  );
  return times.areNumbers
    ? numericTimeScale(reading, examples, times.columns[0]!)
    : writtenTimeScale(reading, times.days, examples);
}

function mostlyRises({ table }: Reading, { index }: Column): boolean {
  const numbers = table.rows
    .slice(0, 2000)
    .map((row) => parseNumber(cellAt(row, index))?.value ?? NaN);
  const steps = (sign: number): number =>
    numbers.filter((value, row) => sign * (value - numbers[row - 1]!) > 0).length;
  return steps(1) > 5 * steps(-1);
}

function requireStep(reading: Reading, columns: readonly Column[], { identity }: Series): number {
  const { stepHours, timeColumn } = reading.options;
  const rising = columns.filter(
    (column) =>
      !reading.table.tool &&
      !identity.source.parts.includes(column) &&
      mostlyRises(reading, column),
  );
  const naming =
    rising.length > 0 ? `set the option timeColumn to ${choicesOf(reading, rising)}` : undefined;
  if (stepHours !== undefined) {
    const hint = naming && !timeColumn ? `; if the file has times of its own, ${naming}` : '';
    reading.assumed.push(
      `each row lasts ${describeMs(stepHours * MS_PER_HOUR)}, in the file's order${hint}`,
    );
    return stepHours;
  }
  throw refusal(
    reading,
    `there is no time column; give the time between samples with the option step (such as --step 300s)${naming ? `, or ${naming}` : ''}`,
  );
}

function evenStretches(
  reading: Reading,
  { samples }: Series,
  value: ValueScale,
  stepHours: number,
): Stretches {
  const writer = new StretchWriter(reading, samples.count);
  let held = NaN;
  samples.forEach((sample) => {
    const vulnerability = value(sample);
    if (!Number.isNaN(vulnerability)) held = vulnerability;
    if (!Number.isNaN(held)) writer.add(stepHours, held);
  });
  return writer.finish();
}

function timedStretches(reading: Reading, series: Series, scales: Scales): Stretches {
  const samples = inTimeOrder(reading, series, scales);
  const timeline = leadingTimeline(reading, samples);
  const { ms, values, stepMs, tailMs } = timeline;
  reading.assumed.push(`the last sample holds for the median step, ${describeMs(stepMs)}`);
  const report = new TimeReport();
  report.addOrder(samples);
  report.addGaps(timeline, tailMs + stepMs);
  report.tell(reading);
  const writer = new StretchWriter(reading, ms.length);
  values.forEach((vulnerability, index) => {
    const lengthMs = index + 1 < ms.length ? ms[index + 1]! - ms[index]! : tailMs + stepMs;
    writer.add(lengthMs / MS_PER_HOUR, vulnerability);
  });
  return writer.finish();
}

/** The loop of one series, whatever its values measure. */
export function stretchesOfSeries(
  reading: Reading,
  columns: readonly Column[],
  times: TimeCells,
  series: Series,
  value: ValueScale,
): Stretches {
  if (times.columns.length === 0)
    return evenStretches(reading, series, value, requireStep(reading, columns, series));
  return timedStretches(reading, series, { value, time: chooseTimeScale(reading, times, series) });
}

export function loopOfSeries(
  reading: Reading,
  columns: readonly Column[],
  { all, times }: SeriesSet,
): Stretches {
  const picked = pickSeries(reading, all);
  const longest = picked.reduce((most, series) =>
    series.samples.count > most.samples.count ? series : most,
  );
  const { measure, source } = longest.identity;
  const alike = all.filter(({ identity }) => identity.measure === measure);
  const evidence = { picked, alike, largestBeside: largestBeside(reading, columns, source) };
  const value = chooseValueScale(reading, evidence, all);
  if (reading.options.combine && picked.length === 1)
    reading.assumed.push(
      'there is only 1 machine to combine; if there are more, name their column with the option seriesColumn',
    );

  if (picked.length === 1) return stretchesOfSeries(reading, columns, times, longest, value);
  if (times.columns.length > 0) {
    const time = chooseTimeScale(reading, times, longest);
    return fleetStretches(reading, picked, longest, { value, time });
  }
  const stepHours = requireStep(reading, columns, longest);
  reading.assumed.push("the machines' first rows are taken to be at the same time");
  const time: TimeScale = { kind: 'steady', toMs: (_, index) => index * stepHours * MS_PER_HOUR };
  return fleetStretches(reading, picked, longest, { value, time });
}
