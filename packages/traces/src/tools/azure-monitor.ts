/** Azure Monitor's metrics, from `az monitor metrics list`, the REST API, or its batch API. */
import { InputError, quote } from '@softsweep/input';
import {
  eachOf,
  field,
  firstOf,
  flatMapped,
  headOf,
  isList,
  itemsOf,
  textOf,
} from '../json/fields.ts';
import { Findings, type JsonTool } from '../json/json-records.ts';
import { HEAD_SERIES, type MetricSeries, metricTable } from './metric-series.ts';

/** Each point has the aggregations that were asked for. The likeliest to be wanted come first. */
const AGGREGATIONS = [['average'], ['total', 'count'], ['maximum'], ['minimum'], ['total']];

function nameOf(item: unknown): string {
  return textOf(field(item, 'name', 'value') ?? field(item, 'name'));
}

function isMetric(item: unknown): boolean {
  return (
    Boolean(field(item, 'name')) &&
    (isList(field(item, 'timeseries')) || field(item, 'errorCode') !== undefined)
  );
}

/** The batch API has a list of metrics for each resource. */
function metricsOf(item: unknown): readonly unknown[] {
  return isMetric(item) ? [item] : itemsOf(field(item, 'value')).filter(isMetric);
}

function pointsOf(
  metric: unknown,
  data: readonly unknown[],
  { notes }: Findings,
  source: string,
): MetricSeries['points'] {
  const isGiven = (name: string): boolean =>
    data.some((point) => typeof field(point, name) === 'number');
  const [aggregation = 'average', divisor] = AGGREGATIONS.find((keys) => keys.every(isGiven)) ?? [];
  if (aggregation === 'total' && !divisor && field(metric, 'unit') === 'Percent')
    throw new InputError(
      `${nameOf(metric)} has only its total, which adds up an unknown number of readings; ask for the aggregation Average`,
      { source },
    );
  if (aggregation !== 'average')
    notes.add(
      `${nameOf(metric)} has no average, so its ${aggregation} over each interval was ${divisor ? 'divided by its count' : 'taken'}`,
    );
  return data.map((point) => {
    const value = field(point, aggregation);
    return [
      field(point, 'timeStamp'),
      divisor && typeof value === 'number' ? value / Number(field(point, divisor)) : value,
    ];
  });
}

function* seriesOf(metric: unknown, findings: Findings, source: string): Generator<MetricSeries> {
  const [, group, resource] =
    /resourceGroups\/([^/]+).*\/([^/]+)\/providers\/Microsoft\.Insights\/metrics/i.exec(
      textOf(field(metric, 'id')),
    ) ?? [];
  const code = textOf(field(metric, 'errorCode'));
  if (!/^(success)?$/i.test(code))
    findings.problems.add(`${quote(code)} for ${quote(resource ?? nameOf(metric))}`);
  const all = field(metric, 'timeseries');
  for (const one of firstOf(all) === undefined ? [{}] : eachOf(all)) {
    const dimensions = itemsOf(field(one, 'metadatavalues')).map(
      (item) => [nameOf(item), field(item, 'value')] as const,
    );
    yield {
      labels: { resource, group, metric: nameOf(metric), ...Object.fromEntries(dimensions) },
      measure: nameOf(metric),
      unit: textOf(field(metric, 'unit')),
      points: pointsOf(metric, itemsOf(field(one, 'data')), findings, source),
    };
  }
}

export const azureMonitor: JsonTool = (answer, source) => {
  const list = isList(answer) ? answer : (field(answer, 'value') ?? field(answer, 'values'));
  const items = isMetric(answer) ? [answer] : eachOf(list);
  if (headOf(items, HEAD_SERIES).flatMap(metricsOf).length === 0) return undefined;
  const findings = new Findings();
  const series = flatMapped(flatMapped(items, metricsOf), (metric) =>
    seriesOf(metric, findings, source),
  );
  return metricTable('Azure Monitor', series, findings);
};
