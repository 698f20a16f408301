/** Times written as dates and clock times. The order of a date's parts is settled by all the file's dates together. */
import { listOf, quote } from '@softsweep/input';
import { DATE_ORDERS } from '../options/utilisation-options.ts';
import { type DateOrder, LEAP_YEAR, stampMs } from '../table/stamp.ts';
import { isClockChangeDay } from './clock-changes.ts';
import { type Reading, refusal } from './reading.ts';
import { DAY, TIME } from './series.ts';
import { medianStep, MS_PER_DAY, sortedSteps, type TimeScale } from './steps.ts';
import type { Day } from './time-cells.ts';

const ORDER_NAMES: Record<DateOrder, string> = {
  dmy: 'day, month, year',
  mdy: 'month, day, year',
  ymd: 'year, month, day',
};

interface Candidate {
  readonly order: DateOrder;
  /** One for each of the file's days. */
  readonly midnights: number[];
}

function sameIntervals(one: Candidate, other: Candidate): boolean {
  const shift = one.midnights[0]! - other.midnights[0]!;
  return one.midnights.every((ms, day) => ms - other.midnights[day]! === shift);
}

function settleOrder(
  reading: Reading,
  candidates: readonly Candidate[],
  examples: readonly Float64Array[],
  open: Day,
): Candidate {
  const first = candidates[0]!;
  const ofTool = candidates.find(({ order }) => order === reading.table.dateOrder);
  if (candidates.length > 1 && candidates.every((other) => sameIntervals(first, other))) {
    // The order then matters only to whether the clocks were changed on one of these days.
    return (
      candidates.find(
        ({ order, midnights }) => order !== 'ymd' && midnights.some(isClockChangeDay),
      ) ?? first
    );
  }
  // In the wrong order, samples that run through midnight jump by a month or more.
  const runsOn = ({ midnights }: Candidate): boolean =>
    (medianStep(examples.map((sample) => midnights[sample[DAY]!]! + sample[TIME]!)) ?? 0) <
      MS_PER_DAY && (sortedSteps(midnights).at(-1) ?? 0) <= 27 * MS_PER_DAY;
  const unbroken = candidates.length > 1 ? candidates.filter(runsOn) : candidates;
  const isSettled =
    unbroken.length > 0 && unbroken.every((other) => sameIntervals(unbroken[0]!, other));
  const chosen = isSettled ? unbroken[0] : ofTool;
  if (!chosen) {
    const orders = listOf(candidates.map(({ order }) => order));
    throw refusal(
      reading,
      `the date in ${quote(open.text)} can be read in more than one order; set the option dateOrder to ${orders}`,
      open.line,
    );
  }
  const cause = isSettled
    ? 'since any other order leaves gaps of a month'
    : `as ${reading.table.tool} usually writes them`;
  const reason = candidates.length > 1 ? `, ${cause} (the option dateOrder overrides this)` : '';
  reading.assumed.push(`dates are ${ORDER_NAMES[chosen.order]}${reason}`);
  return chosen;
}

/** Dates with no year follow one another, so a step of over half a year has passed a New Year. */
function yearlessMidnights(reading: Reading, days: readonly Day[]): number[] {
  let [years, lastMonth] = [0, days[0]!.stamp.date![0]];
  const dates = days.map(({ stamp }) => {
    const [month, day] = stamp.date!;
    if (Math.abs(month - lastMonth) > 6) years += Math.sign(lastMonth - month);
    lastMonth = month;
    return { month, day, years };
  });
  const leapDay = dates.find(({ month, day }) => month === 2 && day === 29);
  const first = leapDay ? LEAP_YEAR - leapDay.years : LEAP_YEAR + 2;
  reading.assumed.push('dates have no year, so they are taken to follow one another');
  return dates.map(({ month, day, years: later }) => Date.UTC(first + later, month - 1, day));
}

function midnightsOf(
  reading: Reading,
  days: readonly Day[],
  examples: readonly Float64Array[],
): number[] {
  if (days.every(({ stamp }) => stamp.lacksYear)) return yearlessMidnights(reading, days);
  const open = days.find(({ stamp }) => !stamp.order);
  const { dateOrder } = reading.options;
  const orders = open && !dateOrder ? DATE_ORDERS : [dateOrder ?? 'ymd'];
  const readings = orders.map((order) => ({
    order,
    midnights: days.map(({ stamp }) => stampMs(stamp, order)),
  }));
  const candidates = readings.filter((one): one is Candidate => !one.midnights.includes(undefined));
  if (candidates.length === 0) {
    const bad = days[Math.max(...readings.map(({ midnights }) => midnights.indexOf(undefined)))]!;
    const order = open
      ? ` in the order of ${dateOrder ? `the option dateOrder, ${dateOrder}` : 'the rows before it'}`
      : '';
    throw refusal(reading, `${quote(bad.text)} is not a date${order}; correct it`, bad.line);
  }
  return (open ? settleOrder(reading, candidates, examples, open) : candidates[0]!).midnights;
}

/** `examples` are the first samples of one series. */
export function writtenTimeScale(
  reading: Reading,
  days: readonly Day[],
  examples: readonly Float64Array[],
): TimeScale {
  if (days.every(({ stamp }) => !stamp.date)) {
    if (days.some(({ stamp }) => stamp.isElapsed)) {
      reading.assumed.push('times are the hours, minutes and seconds that have elapsed');
      return { kind: 'steady', toMs: (sample) => sample[TIME]! };
    }
    reading.assumed.push(
      'times have no date, so neighbouring rows are taken to be under 12 hours apart',
    );
    return { kind: 'clock', toMs: (sample) => sample[TIME]! };
  }
  const undated = days.find(({ stamp }) => !stamp.date);
  if (undated)
    throw refusal(
      reading,
      `the time ${quote(undated.text)} has no date, though others do; add it`,
      undated.line,
    );
  const yearless = days.find(({ stamp }) => stamp.lacksYear);
  if (yearless && !days.every(({ stamp }) => stamp.lacksYear))
    throw refusal(
      reading,
      `the time ${quote(yearless.text)} has no year, though others do; add it`,
      yearless.line,
    );
  const midnights = midnightsOf(reading, days, examples);
  return {
    kind: days.some(({ stamp }) => stamp.hasZone) ? 'steady' : 'local',
    toMs: (sample) => midnights[sample[DAY]!]! + sample[TIME]!,
  };
}
