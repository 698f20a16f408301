/** The answer to Graphite's `render` with `format=json`. A point has its value first. */
import { field, firstOf, flatMapped, isList, itemsOf, textOf } from '../json/fields.ts';
import type { JsonTool } from '../json/json-records.ts';
import { asQueried } from '../utilisation/measures.ts';
import { measureIn } from '../utilisation/vocabulary.ts';
import { type MetricSeries, metricTable } from './metric-series.ts';

/** A path starts with the host's name, which says nothing of what is measured. A function may have turned idle time round. */
function measureOf(target: string): string {
  const path = target.split(/[(),;]/).find((part) => /[a-z*]\.|\.[a-z]/i.test(part)) ?? target;
  const parts = path.split('.');
  const measure = measureIn(
    parts.slice(parts.length > 1 ? Math.max(1, parts.length - 2) : 0).join(' '),
  );
  return asQueried(measure, target);
}

function seriesOf(one: unknown): MetricSeries {
  const target = textOf(field(one, 'target'));
  return {
    labels: { target },
    measure: measureOf(target),
    points: itemsOf(field(one, 'datapoints')).map((pair) => [itemsOf(pair)[1], itemsOf(pair)[0]]),
  };
}

export const graphite: JsonTool = (answer) => {
  const list = isList(answer) ? answer : [answer];
  const first = firstOf(list);
  if (field(first, 'target') === undefined || !isList(field(first, 'datapoints'))) return undefined;
  return metricTable(
    'Graphite',
    flatMapped(list, (one) => [seriesOf(one)]),
  );
};
