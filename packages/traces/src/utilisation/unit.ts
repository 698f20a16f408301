/** Whether values are percent or fractions. What the file states outranks a guess from their size. */
import { quote } from '@softsweep/input';
import type { UtilisationUnit } from '../options/utilisation-options.ts';
import { type Reading, refusal } from './reading.ts';
import { HAS_PERCENT_SIGN, LINE, type Series, VALUE } from './series.ts';
import { unitNamedIn, wordsOf } from './vocabulary.ts';

/** Monitors round, and divide by an interval that they did not keep exactly. */
export const OVERSHOOT = 0.02;

const FRACTION = /^(10\^2\.%|percentunit)$/i;
const OTHER_UNIT =
  /^([kmgt]i?|kilo|mega|giga|tera)?(b|bps|bytes?|bits?|hz|hertz)\b|^(milli|micro|nano)?(seconds?|cores?)$|^(watts?|celsius|joules?)$|^(bytes|bits|count)(per|\/)second$/i;
/** What services write where a metric was given no unit. */
const NO_UNIT = /^(none|unspecified|1)$/i;
const UNIT_TITLE = /^\W*units?\W+?(\w.*|%.*)$/i;

type Choice = [unit: UtilisationUnit, reason: string];

export interface Evidence {
  /** The series to be read, and all those that measure the same. */
  readonly picked: readonly Series[];
  readonly alike: readonly Series[];
  /** The largest value in the columns that must have the same unit. */
  readonly largestBeside: number;
}

function largestOf(some: readonly Series[]): number {
  return some.reduce((most, { largestBare }) => Math.max(most, largestBare), 0);
}

function unitTexts(reading: Reading, picked: readonly Series[]): string[] {
  const title = reading.table.titles
    ?.map((text) => UNIT_TITLE.exec(text)?.[1]?.trim())
    .find(Boolean);
  const texts = picked.flatMap(({ units }) => (units.length > 0 ? units : (title ?? [])));
  return [...new Set(texts)];
}

function statedUnit(reading: Reading, texts: readonly string[]): Choice | undefined {
  const other = texts.find((text) => OTHER_UNIT.test(text));
  if (other && reading.options.processors === undefined) {
    throw refusal(
      reading,
      `the file gives the unit ${quote(other)}, which is not a utilisation; export a percentage, or set the option unit if it is one`,
    );
  }
  const units = new Set(
    texts.flatMap((text) =>
      FRACTION.test(text) ? 'fraction' : (unitNamedIn(wordsOf(text)) ?? []),
    ),
  );
  if (units.size > 1)
    throw refusal(
      reading,
      'some values are in percent and some in fractions; export them in one unit',
    );
  const [unit] = units;
  return unit && [unit, `as the file's unit, ${quote(texts[0]!)}, says`];
}

function namedUnit({ identity: { source, measure } }: Series, largest: number): Choice | undefined {
  const inHeader = source.parts.map(({ words }) => unitNamedIn(words)).find(Boolean);
  const unit = inHeader ?? unitNamedIn(wordsOf(measure));
  const isDoubtful = unit === 'percent' && largest > 0 && largest <= 1;
  const doubt = isDoubtful
    ? ', though none is above 1; if they are fractions, set the option unit'
    : '';
  return unit && [unit, `as the ${inHeader ? 'header' : "metric's name"} says${doubt}`];
}

function signedUnit(reading: Reading, picked: readonly Series[]): Choice {
  const doubtful = largestOf(picked) <= 1 && picked.find(({ largestBare }) => largestBare > 0);
  if (!doubtful) return ['percent', 'as their % signs say'];
  let bare: Float64Array | undefined;
  doubtful.samples.forEach((sample) => {
    if (!sample[HAS_PERCENT_SIGN] && sample[VALUE]! > 0) bare ??= sample.slice();
  });
  throw refusal(
    reading,
    `"${bare![VALUE]}" has no % sign, though other values do; set the option unit to percent or fraction for such values`,
    bare![LINE],
  );
}

function guessedUnit({ options: { processors = 1 } }: Reading, evidence: Evidence): Choice {
  const full = Math.max(1, processors) * (1 + OVERSHOOT);
  const largest = largestOf(evidence.picked);
  if (largest > full) {
    const doubt =
      largest < 1.1 * full ? '; if they are fractions that overshoot, set the option unit' : '';
    return ['percent', `since the largest is ${largest}${doubt}`];
  }
  const elsewhere = Math.max(largestOf(evidence.alike), evidence.largestBeside);
  if (elsewhere > full) return ['percent', `since the file's other series reach ${elsewhere}`];
  if (evidence.alike.some(({ percentSigns }) => percentSigns > 0))
    return ['percent', "as the % signs of the file's other series say"];
  const bound = `${largest > Math.max(1, processors) ? 'much ' : ''}above ${Math.max(1, processors)}`;
  return ['fraction', `since none is ${bound}; if they are percent, set the option unit`];
}

export function chooseUnit(reading: Reading, evidence: Evidence): Choice {
  const { options, table } = reading;
  const { picked } = evidence;
  if (options.unit) return [options.unit, 'as the option unit says'];
  const texts = unitTexts(reading, picked);
  const stated = statedUnit(reading, texts);
  if (stated) return stated;
  if (table.unit) return [table.unit, 'as the tool writes them'];
  const [unit, reason] =
    namedUnit(picked[0]!, largestOf(picked)) ??
    (picked.some(({ percentSigns }) => percentSigns > 0)
      ? signedUnit(reading, picked)
      : guessedUnit(reading, evidence));
  // People do publish percentages under a unit such as Count, so it is doubted and not refused.
  const strange = texts.find((text) => !NO_UNIT.test(text) && !OTHER_UNIT.test(text));
  const doubt = strange
    ? `; the file gives the unit ${quote(strange)}, so check that this is a utilisation`
    : '';
  return [unit, reason + doubt];
}
