/** The answer to `timeSeries.list` in Google Cloud Monitoring. */
import { InputError } from '@softsweep/input';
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
import type { JsonTool } from '../json/json-records.ts';
import { HEAD_SERIES, labelsIn, type MetricSeries, metricTable } from './metric-series.ts';

/** Where no unit is stated, the agent's utilisation is in percent, and that of Google's services is a fraction. */
function unitOf(type: string, stated: string): string {
  const isOwn = /^(?!custom|external|workload).*\/utilization$/.test(type);
  if (!isOwn || !['', '1'].includes(stated)) return stated;
  return type.startsWith('agent.') ? 'percent' : 'fraction';
}

export const googleMonitoring: JsonTool = (answer, source) => {
  const list = eachOf(field(answer, 'timeSeries') ?? (isList(answer) ? answer : [answer]));
  const hasPoints = (one: unknown): unknown => field(firstOf(field(one, 'points')), 'interval');
  if (!headOf(list, HEAD_SERIES).some(hasPoints)) return undefined;
  function seriesOf(one: unknown): MetricSeries {
    const type = textOf(field(one, 'metric', 'type'));
    if (
      field(one, 'metricKind') === 'CUMULATIVE' ||
      (/usage_time$/.test(type) && field(one, 'metricKind') === 'DELTA')
    ) {
      throw new InputError(
        `${type} counts processor time and is not a utilisation; list compute.googleapis.com/instance/cpu/utilization`,
        { source },
      );
    }
    const own = labelsIn(field(one, 'metric', 'labels'));
    return {
      labels: { ...own, ...labelsIn(field(one, 'resource', 'labels')), type },
      measure: `${type.split('/').slice(-2).join('/')} ${textOf(own.cpu_state)}`.trim(),
      unit: unitOf(type, textOf(field(one, 'unit')) || textOf(field(answer, 'unit'))),
      points: itemsOf(field(one, 'points')).map((point) => [
        field(point, 'interval', 'endTime'),
        field(point, 'value', 'doubleValue') ?? field(point, 'value', 'int64Value'),
      ]),
    };
  }
  const series = flatMapped(list, (one) => [seriesOf(one)]);
  return { ...metricTable('Google Cloud Monitoring', series), mayBurst: true };
};
