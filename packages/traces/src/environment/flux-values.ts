/** Tells readings of flux from the numbers that archives write in place of a missing one. */
import { countOf, listOf } from '@softsweep/input';
import { refusal, rowName } from '../utilisation/reading.ts';
import { HAS_PERCENT_SIGN, LINE, type Series, VALUE } from '../utilisation/series.ts';
import type { ValueScale } from '../utilisation/values.ts';
import { warning } from '../warnings.ts';
import { attributeOf, type FluxReading } from './flux-table.ts';

/** NOAA's text lists say `# Missing data: -1.00e+05`. */
const DECLARED =
  /^\W*(?:missing|fill)[ _]?(?:data)? ?(?:values?)? *[:=] *([+-]?[\d.]+(?:e[+-]?\d+)?)/i;
/** netCDF and CDF fill their gaps with numbers beyond this. */
const HUGE = 1e30;
/** A positive row of nines is a mark, more likely than a reading, if no reading comes within this factor. */
const FAR_ABOVE = 10;
/** A ground monitor's counts stay within this share of their usual level. */
const STEADY = 0.25;
const NOTABLE_SHARE = 0.01;
const MONITOR = /^$|\b(counts?|cps|cpm|neutrons?|monitor|r?(un)?corr\w*)\b/;

function isNines(value: number): boolean {
  return value >= 999 && /^9+(\.9+)?$/.test(String(value));
}

function isUsualMark(value: number): boolean {
  return isNines(-value) || value === -1e5 || Math.abs(value) >= HUGE;
}

function declaredMarks(reading: FluxReading, { identity }: Series): number[] {
  const { name } = identity.source.parts[0]!;
  const texts = [
    ...['missing_value', '_FillValue'].map((attribute) => attributeOf(reading, name, attribute)),
    ...reading.heading.map((line) => DECLARED.exec(line.slice(0, 200))?.[1]),
  ];
  return texts.map((text) => parseFloat(text ?? '')).filter(Number.isFinite);
}

function markTest(reading: FluxReading, series: Series): (value: number) => boolean {
  const { missing } = reading.options;
  if (missing === 'none') return () => false;
  const marks = [...declaredMarks(reading, series), missing];
  return (value) => marks.includes(value) || isUsualMark(value);
}

function refuseLoneNines(reading: FluxReading, series: Series, fluxOf: ValueScale): void {
  let nines = { flux: 0, line: 0 };
  let largestOther = 0;
  series.samples.forEach((sample) => {
    const flux = fluxOf(sample);
    if (!isNines(flux)) largestOther = flux > largestOther ? flux : largestOther;
    else if (flux > nines.flux) nines = { flux, line: sample[LINE]! };
  });
  if (nines.flux <= FAR_ABOVE * largestOther) return;
  throw refusal(
    reading,
    `${series.identity.source.label} holds ${nines.flux}, far above the rest, which looks like a mark for a missing value; set the option missing to ${nines.flux} if it is, or to none`,
    nines.line,
  );
}

/** In orbit a flux falls to 0 by degrees. A steady one that drops to 0 is an instrument that has stopped. */
function warnOfZeros(reading: FluxReading, series: Series, fluxOf: ValueScale): void {
  const levels: number[] = [];
  const zeros = { count: 0, line: Infinity };
  series.samples.forEach((sample) => {
    const flux = fluxOf(sample);
    if (flux > 0) levels.push(flux);
    if (flux !== 0) return;
    zeros.count++;
    zeros.line = Math.min(zeros.line, sample[LINE]!);
  });
  if (levels.length === 0 || zeros.count < NOTABLE_SHARE * levels.length) return;
  const sorted = Float64Array.from(levels).sort();
  const quantile = (share: number): number => sorted[Math.floor(share * sorted.length)]!;
  const usual = quantile(0.5);
  const isSteady = quantile(0.1) > (1 - STEADY) * usual && quantile(0.9) < (1 + STEADY) * usual;
  // One level and 0 is how people write a burst by hand.
  const isMeasured =
    sorted[0] !== sorted.at(-1) || MONITOR.test(series.identity.source.parts[0]!.words);
  if (!isSteady || !isMeasured) return;
  reading.assumed.push(
    warning(
      `the flux is 0 in ${countOf(zeros.count, 'row')}, from ${rowName(reading, zeros.line)}, and otherwise stays near ${usual}, as when a monitor is out of service; set the option missing to 0 if those readings are missing, or to none if they are real`,
    ),
  );
}

/** Gives each sample's flux in the file's unit, or NaN. Refuses a negative flux, and reports what is missing. */
export function fluxValues(reading: FluxReading, series: Series): ValueScale {
  const { fault, identity, samples } = series;
  const { label } = identity.source;
  if (fault) throw refusal(reading, fault.problem, fault.line);
  const isMark = markTest(reading, series);
  const fluxOf: ValueScale = (sample) =>
    isMark(sample[VALUE]!) ? NaN : sample[VALUE]! / (sample[HAS_PERCENT_SIGN] ? 100 : 1);

  const marks = new Set<string>();
  const missing = { count: 0, line: Infinity };
  samples.forEach((sample) => {
    const [written, flux] = [sample[VALUE]!, fluxOf(sample)];
    if (flux < 0 || flux >= HUGE)
      throw refusal(
        reading,
        `${label} holds ${written}, but a flux cannot be ${flux < 0 ? 'negative' : 'that large'}; correct it, or if it marks a missing value, set the option missing to ${written}`,
        sample[LINE],
      );
    if (!Number.isNaN(flux)) return;
    missing.count++;
    missing.line = Math.min(missing.line, sample[LINE]!);
    marks.add(Number.isNaN(written) ? 'no number' : String(written));
  });
  if (missing.count === samples.count)
    throw refusal(reading, `every value in ${label} is missing; export a period that has data`);
  if (reading.options.missing === undefined) refuseLoneNines(reading, series, fluxOf);
  if (reading.options.missing !== 'none') warnOfZeros(reading, series, fluxOf);
  if (missing.count > 0)
    reading.assumed.push(
      `the flux is missing (${listOf([...marks])}) in ${countOf(missing.count, 'row')}, from ${rowName(reading, missing.line)}: the previous value is used there, and rows before the first value are dropped`,
    );
  return fluxOf;
}
