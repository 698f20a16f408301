/** The answer to Netdata's `data` query, with a column for each dimension of a chart. */
import { field, flatMapped, isList, itemsOf, textOf } from '../json/fields.ts';
import type { JsonTool } from '../json/json-records.ts';
import type { Layout } from '../table/table.ts';
import type { Dialect } from './dialect.ts';

const STATES = /^(guest_nice|guest|steal|softirq|irq|user|system|nice|iowait|idle)$/i;

/** The chart `system.cpu` hides its idle time, so the other states are added up. */
function processorChart(names: readonly string[]): Partial<Layout> | undefined {
  const states = names.slice(1).filter((name) => name !== '');
  const has = (wanted: string): boolean => states.some((name) => name.toLowerCase() === wanted);
  if (
    !states.every((name) => STATES.test(name)) ||
    !(has('idle') || (has('user') && has('system')))
  )
    return undefined;
  return { unit: 'percent', values: has('idle') ? ['idle'] : [states.join('+')] };
}

export const netdata: JsonTool = (answer) => {
  const result = field(answer, 'result') ?? answer;
  const names = itemsOf(field(result, 'labels')).map((label) => textOf(label).trim());
  const rows = field(result, 'data');
  if (names[0]?.toLowerCase() !== 'time' || !isList(rows)) return undefined;
  // From the second version of the API, a point is a list that starts with its value.
  const valueOf = (point: unknown): unknown => (Array.isArray(point) ? itemsOf(point)[0] : point);
  return {
    tool: 'Netdata',
    names,
    labels: [],
    titles: [`unit ${textOf(field(answer, 'units') ?? field(answer, 'view', 'units'))}`],
    ...processorChart(names),
    records: flatMapped(rows, (row) => [
      Array.isArray(row) ? itemsOf(row).map(valueOf) : names.map((name) => field(row, name)),
    ]),
  };
};

/** The same chart as CSV, known by a state that other tools spell otherwise. */
export const netdataStates: Dialect = ({ names }) => {
  const isNetdata = /^time$/i.test(names[0] ?? '') && /^guest_nice$/i.test(names[1] ?? '');
  const chart = isNetdata ? processorChart(names) : undefined;
  return chart && { tool: 'Netdata', ...chart };
};
