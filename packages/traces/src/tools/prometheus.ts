/** The answer to Prometheus's `query_range`. */
import { InputError } from '@softsweep/input';
import {
  eachOf,
  field,
  firstOf,
  flatMapped,
  headOf,
  isList,
  isObject,
  itemsOf,
  textOf,
} from '../json/fields.ts';
import type { JsonTool } from '../json/json-records.ts';
import { labelsIn, type MetricSeries, metricTable } from './metric-series.ts';

export const prometheus: JsonTool = (answer, source) => {
  const data = field(answer, 'data') ?? answer;
  const type = field(data, 'resultType');
  // `promtool query range -o json` prints the list of series alone.
  const first = firstOf(answer);
  const isBare = isObject(field(first, 'metric')) && isList(field(first, 'values'));
  if (type === undefined && !isBare) return undefined;
  if (!isBare && type !== 'matrix')
    throw new InputError('this Prometheus answer holds one instant; use query_range', { source });
  const results = eachOf(isBare ? answer : field(data, 'result'));

  function seriesOf(result: unknown): MetricSeries {
    const labels = labelsIn(field(result, 'metric'));
    const name = textOf(labels.__name__);
    if (name.endsWith('_total')) {
      const several =
        headOf(results, 2).length > 1
          ? ', and combine its series or pick one with the option series'
          : '';
      throw new InputError(
        `${name} is a counter, not a utilisation; query rate(${name}[5m])${several}`,
        { source },
      );
    }
    return {
      labels,
      measure: `${name} ${textOf(labels.mode)}`.trim(),
      points: itemsOf(field(result, 'values')).map((pair) => [itemsOf(pair)[0], itemsOf(pair)[1]]),
    };
  }
  return metricTable(
    'Prometheus',
    flatMapped(results, (result) => [seriesOf(result)]),
  );
};
