/** The values of the chosen series as vulnerabilities in [0, 1]. */
import { countOf, quote } from '@softsweep/input';
import type { UtilisationUnit } from '../options/utilisation-options.ts';
import { warning } from '../warnings.ts';
import { chooseIdle } from './idle-time.ts';
import { type Reading, refusal, rowName } from './reading.ts';
import { HAS_PERCENT_SIGN, LINE, type Series, VALUE } from './series.ts';
import { chooseUnit, type Evidence, OVERSHOOT } from './unit.ts';
import { reportWaits } from './waits.ts';

/** The smallest shared-core machines have an eighth of the processors that they may use. */
const MAX_BURST = 10;

/** Gives a sample's vulnerability, or NaN if it has no value. */
export type ValueScale = (sample: Float64Array) => number;

function checkSeries(
  reading: Reading,
  { fault, values, grouped, usesPoints, identity, samples }: Series,
): void {
  if (fault) throw refusal(reading, fault.problem, fault.line);
  if (values === 0) {
    let line: number | undefined;
    samples.forEach((sample) => (line = sample[LINE]), 1);
    throw refusal(
      reading,
      `${identity.source.label} has no usable sample: every value is empty, NaN or infinite; export a period that has data`,
      line,
    );
  }
  const { decimal } = reading.options;
  if (grouped && (decimal ? decimal === 'point' : usesPoints)) {
    throw refusal(
      reading,
      `${quote(grouped.text)} reads as thousands among numbers with decimal points; correct it, or set the option decimal to comma`,
      grouped.line,
    );
  }
}

function outOfRange(
  reading: Reading,
  series: Series,
  bad: Float64Array,
  unit: UtilisationUnit,
): Error {
  let [last, neverFalls] = [-Infinity, series.values > 5];
  series.samples.forEach((sample) => {
    if (sample[VALUE]! < last) neverFalls = false;
    if (!Number.isNaN(sample[VALUE])) last = sample[VALUE]!;
  });
  const { processors = 1 } = reading.options;
  const sum =
    'if it is a sum over processors, give their number with the option processors (such as --processors 4); otherwise ';
  const remedy =
    neverFalls && series.percentSigns === 0 && !reading.table.unit
      ? 'it only grows, like a counter: export its rate (in Prometheus, rate()), or if it is a sum over processors, give --processors'
      : `${bad[VALUE]! > 0 ? sum : ''}correct it, or name another column with the option column`;
  const range =
    unit === 'percent' || bad[HAS_PERCENT_SIGN]
      ? `0 to ${100 * processors} %`
      : `0 to ${processors}`;
  return refusal(
    reading,
    `${series.identity.source.label} holds ${bad[VALUE]}, which is not a utilisation (${range}); ${remedy}`,
    bad[LINE],
  );
}

/** Refuses values outside the range, and reports those near it and those that are missing. */
function checkValues(
  reading: Reading,
  picked: readonly Series[],
  fractionOf: ValueScale,
  unit: UtilisationUnit,
): void {
  const clamped = { count: 0, line: Infinity };
  const missing = { count: 0, line: Infinity };
  const bursts = { count: 0, line: Infinity };
  const highest = reading.table.mayBurst && unit === 'fraction' ? MAX_BURST : 0;
  for (const series of picked) {
    series.samples.forEach((sample) => {
      const beyond = Math.abs(fractionOf(sample) - 0.5) - 0.5;
      if (beyond <= 0) return;
      const isFar = beyond > OVERSHOOT + 1e-12;
      if (isFar && !(fractionOf(sample) > 1 && fractionOf(sample) <= highest))
        throw outOfRange(reading, series, sample, unit);
      const tally = isFar ? bursts : Number.isNaN(beyond) ? missing : clamped;
      tally.count++;
      tally.line = Math.min(tally.line, sample[LINE]!);
    });
  }
  if (clamped.count > 0)
    reading.assumed.push(
      `clamped ${countOf(clamped.count, 'value')} that lay just outside the range, starting at ${rowName(reading, clamped.line)}`,
    );
  if (bursts.count > 0)
    reading.assumed.push(
      warning(
        `the utilisation is above 1 in ${countOf(bursts.count, 'row')}, from ${rowName(reading, bursts.line)}, as when a shared-core machine bursts above its share, and counts as 1 there; for the share of whole processors, set the option processors to the most that it can reach`,
      ),
    );
  if (missing.count > 0) {
    reading.assumed.push(
      `no value in ${countOf(missing.count, 'row')}, from ${rowName(reading, missing.line)}: the previous value is used there, and rows before the first value are dropped`,
    );
  }
}

export function chooseValueScale(
  reading: Reading,
  evidence: Evidence,
  all: readonly Series[],
): ValueScale {
  const { assumed, options } = reading;
  const { picked } = evidence;
  for (const series of picked) checkSeries(reading, series);
  const [unit, reason] = chooseUnit(reading, evidence);
  const { processors = 1 } = options;
  const whole = (unit === 'percent' ? 100 : 1) * processors;
  const idle = chooseIdle(reading, picked, all, whole);
  assumed.push(`values are ${unit === 'percent' ? 'percent' : 'fractions'}, ${reason}`);
  if (processors !== 1) assumed.push(`values are divided by ${processors} processors`);

  const fractionOf: ValueScale = (sample) =>
    (sample[HAS_PERCENT_SIGN] || unit === 'percent' ? sample[VALUE]! / 100 : sample[VALUE]!) /
    processors;
  checkValues(reading, picked, fractionOf, unit);
  if (idle || picked[0]!.identity.source.parts.length > 1) reportWaits(reading, picked, all, whole);
  return (sample) => {
    const fraction = Math.min(1, Math.max(0, fractionOf(sample)));
    return idle ? 1 - fraction : fraction;
  };
}
