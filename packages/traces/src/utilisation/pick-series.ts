/** A file can hold several machines, processors or metrics. A workload is one series, or the mean of a fleet of them. */
import { countOf, listOf, quote } from '@softsweep/input';
import { choice, type Reading, refusal } from './reading.ts';
import { seriesMatching, seriesNamer } from './series-names.ts';
import type { Series } from './series.ts';
import { likeliest, wordsOf } from './vocabulary.ts';

/** How sysstat, Telegraf and Windows name the total over all processors. */
const ALL_PROCESSORS = /^(cpu|core)=(-1|all|cpu-total|total)$|=_total$/i;

function choicesOf(some: readonly Series[], among: readonly Series[] = some): string {
  const nameOf = seriesNamer(among);
  // A list is cut short, so only its start needs names.
  return listOf(some.map((series, place) => (place < 20 ? choice(nameOf(series)) : '')));
}

function measuresOf(some: readonly Series[]): string[] {
  return [...new Set(some.map(({ identity }) => identity.measure))];
}

/** Of different measures, the one that is a processor's utilisation, if only one is. */
function withLikeliestMeasure(some: readonly Series[]): readonly Series[] {
  const measures = measuresOf(some);
  const best = likeliest(measures.map((measure) => ({ measure, words: wordsOf(measure) })));
  // A series with no known measure may be the wanted one, or another machine.
  if (best.length !== 1 || measures.includes('')) return some;
  return some.filter(({ identity }) => identity.measure === best[0]!.measure);
}

function withTotals(some: readonly Series[]): readonly Series[] {
  const labelled = some.filter(({ identity }) =>
    identity.labels.some((label) => ALL_PROCESSORS.test(label)),
  );
  if (labelled.length > 0) return labelled;
  // vSphere numbers the processors as instances, and leaves the instance of their total empty.
  const isBlank = ({ identity }: Series): boolean =>
    identity.labels.some((label) => /^instance=$/i.test(label));
  const isNumbered = ({ identity }: Series): boolean =>
    identity.labels.some((label) => /^instance=\d+$/i.test(label));
  return some.some(isBlank) && some.every((one) => isBlank(one) || isNumbered(one))
    ? some.filter(isBlank)
    : some;
}

function refuseUnknown(reading: Reading, all: readonly Series[]): Error {
  const remedy = all[0]?.identity.labels[0]
    ? `use ${choicesOf(all)}`
    : 'it has one series, so leave the option out';
  return refusal(
    reading,
    `series is ${quote(reading.options.series ?? '')}, but the file has no such series; ${remedy}`,
  );
}

function refuseMixed(reading: Reading, some: readonly Series[]): Error {
  const first = measuresOf(some)[0];
  const [one, other] = [true, false].map((isFirst) =>
    some.filter(({ identity }) => (identity.measure === first) === isFirst),
  );
  const shared = one![0]!.identity.labels.find(
    (label) =>
      one!.every(({ identity }) => identity.labels.includes(label)) &&
      !other!.some(({ identity }) => identity.labels.includes(label)),
  );
  const measures = listOf(
    measuresOf(some).map((measure) => quote(measure || 'something unnamed')),
    'and',
  );
  const remedy = shared
    ? `keep one with the option series, such as ${choice(shared)}`
    : 'export one of them';
  return refusal(reading, `the series measure ${measures}, which have no common mean; ${remedy}`);
}

/** One series, unless the option `combine` is set. */
export function pickSeries(reading: Reading, all: readonly Series[]): readonly Series[] {
  const { series: wanted, combine } = reading.options;
  const matching = wanted === undefined ? all : seriesMatching(all, wanted);
  if (matching.length === 0) throw refuseUnknown(reading, all);
  const isFilled = (series: Series): boolean => series.values > 0 || series.fault !== undefined;
  const likely = withTotals(withLikeliestMeasure(matching));
  // Remarks can leave rows with a label and no time, which are no series.
  const present = likely.filter(
    (series) => isFilled(series) || (!combine && series.samples.count > 0),
  );
  const picked = present.length > 0 ? present : likely.slice(0, 1);
  const isMixed = measuresOf(picked).length > 1;
  if (picked.length > 1 && !combine) {
    const fleet = isMixed ? '' : ', or set combine to mean for the mean of all';
    throw refusal(
      reading,
      `the file holds ${picked.length.toLocaleString('en-US')} series; set the option series to ${choicesOf(picked, wanted === undefined ? picked : all)}${fleet}`,
    );
  }
  if (isMixed) throw refuseMixed(reading, picked);

  const kept = new Set(picked);
  const empty = likely.filter(
    (series) => !kept.has(series) && (combine !== undefined || reading.table.isJson),
  );
  if (empty.length > 0)
    reading.assumed.push(
      `left out ${empty.length} series with no value, from ${seriesNamer(all)(empty[0]!)}`,
    );
  if (likely.length < all.length) {
    const taken =
      picked.length > 1
        ? `${picked.length} series, such as ${seriesNamer(all)(picked[0]!)},`
        : `the series ${seriesNamer(all)(picked[0]!)}`;
    reading.assumed.push(`took ${taken} and left ${countOf(all.length - likely.length, 'other')}`);
  }
  return picked;
}
