/** Whether the values are idle time, and what the user is told of that choice. */
import { quote } from '@softsweep/input';
import { warning } from '../warnings.ts';
import { type Reading, refusal } from './reading.ts';
import type { Series } from './series.ts';
import { measureIn, mentionsIdle, ONE_STATE, saysIdle, wordsOf } from './vocabulary.ts';

const AS_BUSY = 'set the option idle to false (--no-idle)';
const AS_IDLE = 'set the option idle (--idle)';

function namesIdleTime(picked: readonly Series[]): boolean {
  const { source, measure, labels } = picked[0]!.identity;
  const isLabelled = labels.some((label) => /[=_]idle$/i.test(label) && saysIdle(label));
  return (
    source.isIdle || saysIdle(measure) || (measure === '' && picked.length === 1 && isLabelled)
  );
}

/** A query keeps the label `mode="idle"` even if it subtracts from 1. Other states beside it show that it did not. */
function restsOnLabel({ identity }: Series, all: readonly Series[]): boolean {
  return (
    !identity.source.isIdle &&
    ['', 'idle'].includes(identity.measure) &&
    all.every((other) => other.identity.measure === identity.measure)
  );
}

function subjectOf(picked: readonly Series[]): string {
  const { source, measure } = picked[0]!.identity;
  if (picked.some(({ identity }) => identity.source !== source))
    return `each of ${picked.length} columns, from ${source.label},`;
  return measure === '' ? source.label : `${source.label} (${measure})`;
}

function reportIdle(
  { assumed, options }: Reading,
  picked: readonly Series[],
  all: readonly Series[],
  whole: number,
): void {
  const { source } = picked[0]!.identity;
  const isOpen = options.idle === undefined && !source.isIdle;
  assumed.push(
    `${subjectOf(picked)} is idle time, so the utilisation is what remains${isOpen ? `; if the query has already turned it into busy time, ${AS_BUSY}` : ''}`,
  );
  if (!isOpen || !restsOnLabel(picked[0]!, all)) return;
  const total = (of: (series: Series) => number): number =>
    picked.reduce((sum, series) => sum + of(series), 0);
  const idleShare = total(({ sum }) => sum) / total(({ values }) => values) / whole;
  if (idleShare < 0.5)
    assumed.push(
      warning(
        `only a label says that the values are idle time, and it leaves the machine ${Math.round(100 * (1 - idleShare))} % busy; a query such as 1 - rate(...) keeps that label, so ${AS_BUSY} if yours did that, and otherwise ${AS_IDLE}`,
      ),
    );
}

function reportBusy({ assumed, options, table }: Reading, picked: readonly Series[]): void {
  const { source, measure, labels } = picked[0]!.identity;
  const isUnnamed = table.names.includes('measure') && measureIn(measure) === '';
  const couldBeIdle =
    options.idle === undefined &&
    (isUnnamed || [source.label, measure, ...labels].some(mentionsIdle));
  assumed.push(
    `${subjectOf(picked)} is the utilisation${couldBeIdle ? `; if it is idle time, ${AS_IDLE}` : ''}`,
  );
  if (ONE_STATE.test(wordsOf(measure)))
    assumed.push(`${quote(measure)} may be only one part of the busy time`);
}

/** `whole` is the value that stands for all of the time. */
export function chooseIdle(
  reading: Reading,
  picked: readonly Series[],
  all: readonly Series[],
  whole: number,
): boolean {
  const { idle: given } = reading.options;
  const { source } = picked[0]!.identity;
  if (
    given === undefined &&
    source.parts.length > 1 &&
    source.isIdle &&
    source.parts.some(({ words }) => /\b(user|usr|us|system|sys|sy)\b/.test(words))
  )
    throw refusal(
      reading,
      `${source.label} adds idle time to busy time; name only one kind, or set the option idle`,
    );
  const idle = given ?? namesIdleTime(picked);
  if (idle) reportIdle(reading, picked, all, whole);
  else reportBusy(reading, picked);
  return idle;
}
