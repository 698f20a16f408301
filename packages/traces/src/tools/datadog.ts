/** The answers to Datadog's `v1/query` and `v2/query/timeseries`. */
import { InputError } from '@softsweep/input';
import { eachOf, field, firstOf, flatMapped, isList, itemsOf, textOf } from '../json/fields.ts';
import type { JsonTool } from '../json/json-records.ts';
import { type MetricSeries, metricTable } from './metric-series.ts';

/** Tags are written `host:web1`. */
function labelsOf(tags: readonly unknown[]): Record<string, string> {
  return Object.fromEntries(
    tags.map(textOf).map((tag) => {
      const [, name = 'scope', value = tag] = /^([^:]*):(.*)$/.exec(tag) ?? [];
      return [name, value];
    }),
  );
}

function unitOf(series: unknown): string {
  return textOf(field(itemsOf(field(series, 'unit'))[0], 'name'));
}

function firstVersion(one: unknown): MetricSeries {
  const metric = textOf(field(one, 'metric'));
  // An expression such as `100 - avg:system.cpu.idle{*}` may have turned idle time round.
  const expression = textOf(field(one, 'expression')).replace(
    /\{[^}]*\}|\b(avg|sum|min|max):/g,
    '',
  );
  return {
    labels: { metric, ...labelsOf(textOf(field(one, 'scope')).split(',')) },
    measure: /[-+*/]/.test(expression) ? expression : metric,
    unit: unitOf(one) || (/^system\.cpu\.(idle|user|system)$/.test(metric) ? 'percent' : ''),
    points: itemsOf(field(one, 'pointlist')).map((pair) => [itemsOf(pair)[0], itemsOf(pair)[1]]),
  };
}

/** The series and their values are two lists, side by side. */
function* secondVersion(attributes: unknown, source: string): Generator<MetricSeries> {
  const times = itemsOf(field(attributes, 'times'));
  const rows = eachOf(field(attributes, 'values'))[Symbol.iterator]();
  const mismatch = new InputError(
    'the lists series, times and values in this answer do not match in length; export it again',
    { source },
  );
  for (const one of eachOf(field(attributes, 'series'))) {
    const values = itemsOf(rows.next().value);
    if (values.length !== times.length) throw mismatch;
    const query = textOf(field(one, 'queryIndex'));
    yield {
      labels: { query, ...labelsOf(itemsOf(field(one, 'groupTags'))) },
      measure: `query ${query}`,
      unit: unitOf(one),
      points: times.map((time, at) => [time, values[at]]),
    };
  }
  if (!rows.next().done) throw mismatch;
}

export const datadog: JsonTool = (answer, source) => {
  const list = field(answer, 'series') ?? answer;
  if (isList(field(firstOf(list), 'pointlist')))
    return metricTable(
      'Datadog',
      flatMapped(eachOf(list), (one) => [firstVersion(one)]),
    );
  const attributes = field(answer, 'data', 'attributes');
  if (!isList(field(attributes, 'times'))) return undefined;
  return metricTable('Datadog', secondVersion(attributes, source));
};
