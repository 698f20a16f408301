/** The JSON of `sadf -j`, `mpstat -o JSON` and `iostat -o JSON`. */
import { InputError } from '@softsweep/input';
import { field, isList, isObject, itemsOf, textOf } from '../json/fields.ts';
import { type JsonTool, recordTable } from '../json/json-records.ts';

/** sadf gives a date and a time, and the others one text, or nothing. */
function timeOf(stamp: unknown): string {
  if (!isObject(stamp)) return textOf(stamp);
  const zone = field(stamp, 'utc') === 1 || field(stamp, 'tz') === 'UTC' ? ' UTC' : '';
  return `${textOf(field(stamp, 'date'))} ${textOf(field(stamp, 'time'))}${zone}`;
}

export const sysstatJson: JsonTool = (document, source) => {
  const hosts = field(document, 'sysstat', 'hosts');
  if (!isList(hosts)) return undefined;
  const records = itemsOf(hosts).flatMap((host) =>
    itemsOf(field(host, 'statistics')).flatMap((sample) => {
      const time = timeOf(field(sample, 'timestamp'));
      const loads = field(sample, 'cpu-load') ??
        field(sample, 'cpu-load-all') ?? [field(sample, 'avg-cpu')];
      return itemsOf(loads)
        .filter(isObject)
        .map((load) => ({
          ...(time && { time }),
          host: field(host, 'nodename'),
          // The states get the names that they have in the text.
          ...Object.fromEntries(
            Object.entries(load).map(([key, value]) => [
              /^cpu$/i.test(key) ? 'CPU' : `%${key.toLowerCase()}`,
              value,
            ]),
          ),
        }));
    }),
  );
  if (records.length === 0)
    throw new InputError(
      'this report of sysstat has no processor figures; export them with sadf -j -- -u',
      { source },
    );
  return {
    ...recordTable(records),
    tool: 'sysstat',
    values: ['%idle'],
    unit: 'percent',
    labels: ['host', 'CPU'],
    dateOrder: 'mdy',
  };
};
