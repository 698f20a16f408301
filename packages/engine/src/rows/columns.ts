/** A study's columns, as plain data that tables, filters and pages can use. */
import type { axisColumnSchema, Described } from '../schemas.ts';
import type { Study } from '../study.ts';
import type { Metric, Parameter, Unit } from '../vocabulary.ts';

export type AxisColumn = Described<typeof axisColumnSchema>;

/** What rows carry beside a study's own columns. */
export const RESERVED_COLUMNS = ['note', 'campaign', 'point', 'modelVersion', 'correction'];

export const UNIT_OF_KIND: Record<Parameter['kind'], Unit> = {
  number: 'plain',
  integer: 'count',
  duration: 'hours',
  rate: 'perHour',
  frequency: 'hertz',
  choice: 'text',
  input: 'text',
};

export const UNIT_ENDINGS: Partial<Record<Parameter['kind'], string>> = {
  duration: 'Hours',
  rate: 'PerHour',
  frequency: 'Hz',
};

/** In a row, the unit ends the name: `mission` is `missionHours`. */
export function columnName({ name, kind }: Parameter): string {
  return name + (UNIT_ENDINGS[kind] ?? '');
}

/** `missionHours` is `mission`, and a name that ends in no unit stays as it is. */
export function withoutUnit(name: string): string {
  const ending = Object.values(UNIT_ENDINGS).find((one) => name.endsWith(one) && name !== one);
  return ending ? name.slice(0, -ending.length) : name;
}

export function axisColumns(study: Study): AxisColumn[] {
  return [
    ...study.parameters.map((parameter) => ({
      name: columnName(parameter),
      label: parameter.label,
      help: parameter.help,
      unit: UNIT_OF_KIND[parameter.kind],
      parameter: parameter.name,
      ...(parameter.written && { written: parameter.written }),
    })),
    ...study.derived.map(({ name, label, help }) => ({
      name,
      label,
      help,
      unit: 'plain' as const,
    })),
  ];
}

export type Column = AxisColumn | Metric;

export function allColumns(study: Study): Column[] {
  return [...axisColumns(study), ...study.metrics];
}
