/** CloudWatch's `get-metric-data`, and the CSV of its console. `get-metric-statistics` gives plain records. */
import { quote } from '@softsweep/input';
import { field, isList, itemsOf, textOf } from '../json/fields.ts';
import { Findings, type JsonTool } from '../json/json-records.ts';
import { hasNextPage, problemsIn } from '../json/reply-status.ts';
import { measureOfLabel } from '../utilisation/measures.ts';
import type { Dialect } from './dialect.ts';
import { type MetricSeries, metricTable } from './metric-series.ts';

/** Neither layout has a unit, but these metrics are always in percent. */
const IN_PERCENT = /CPUUtilization|cpu_usage_/;

function* seriesIn(
  results: Iterable<unknown>,
  isLastPage: boolean,
  { problems }: Findings,
): Generator<MetricSeries> {
  // The command line joins its pages into one list, in which a later result completes an earlier.
  const unfinished = new Map<string, string>();
  for (const result of results) {
    const [id = '', label = '', status = ''] = ['Id', 'Label', 'StatusCode'].map((key) =>
      textOf(field(result, key)),
    );
    const name = quote(label || id);
    if (status === 'PartialData') unfinished.set(`${id} ${label}`, name);
    else unfinished.delete(`${id} ${label}`);
    if (!['', 'Complete', 'PartialData'].includes(status))
      problems.add(`${quote(status)} for ${name}`);
    for (const problem of problemsIn(result)) problems.add(`${problem} for ${name}`);
    const values = itemsOf(field(result, 'Values'));
    yield {
      labels: { Label: label, Id: id },
      measure: measureOfLabel(label),
      unit: IN_PERCENT.test(label) ? 'Percent' : '',
      points: itemsOf(field(result, 'Timestamps')).map((time, index) => [time, values[index]]),
    };
  }
  if (isLastPage)
    for (const name of unfinished.values()) problems.add(`"PartialData" (truncated) for ${name}`);
}

export const cloudWatch: JsonTool = (answer) => {
  const results = field(answer, 'MetricDataResults');
  if (!isList(results)) return undefined;
  const findings = new Findings();
  return metricTable('CloudWatch', seriesIn(results, !hasNextPage(answer), findings), findings);
};

export const cloudWatchConsole: Dialect = ({ names, titles = [] }) => {
  const fullLabels = titles.find((title) => /^full label\b/i.test(title));
  if (!/^label$/i.test(names[0] ?? '') || fullLabels === undefined) return undefined;
  return { tool: 'CloudWatch', unit: IN_PERCENT.test(fullLabels) ? 'percent' : undefined };
};
