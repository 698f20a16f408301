/** What the plans of some campaigns cover, which their rows alone do not show once they are filtered. */
import { quote, suggestName } from '@softsweep/input';
import type { Plan } from '../plan.ts';
import type { Study } from '../study.ts';
import type { Value } from '../vocabulary.ts';
import { axisColumns } from './columns.ts';
import { NEVER, showSetting, showValue } from './display.ts';
import type { Filter } from './filter.ts';
import { typedValue } from './typed-value.ts';

export type Coverage = Pick<Plan, 'study' | 'dimensions'>;

function valuesIn(plans: readonly Coverage[], column: string): Value[] {
  const axes = plans.flatMap(({ dimensions }) => dimensions.flat());
  return [...new Set(axes.flatMap((axis) => (axis.column === column ? axis.values : [])))];
}

/** The parameters that say which point a row is: those that vary, and among several studies each one's main axes. */
export function identifyingColumns(
  studies: readonly Study[],
  plans: readonly Coverage[],
): string[] {
  return studies.flatMap((study) => {
    const own = plans.filter((plan) => plan.study === study.name);
    const { x, y, panel } = study.chart;
    const isMain = (name: string): boolean => studies.length > 1 && [x, y, panel].includes(name);
    return axisColumns(study)
      .map(({ name }) => name)
      .filter((name) => isMain(name) || valuesIn(own, name).length > 1);
  });
}

function nearestOf(numbers: readonly number[], wanted: number): number {
  return numbers.reduce((best, one) =>
    Math.abs(one - wanted) < Math.abs(best - wanted) ? one : best,
  );
}

/** For each value that a filter names and no point has. An empty answer would otherwise read as a safe one. */
export function unmatchedWarnings(
  studies: readonly Study[],
  plans: readonly Coverage[],
  { column, operator, values, isInterval, written, slack = 0 }: Filter,
): string[] {
  const declared = studies.flatMap(axisColumns).filter(({ name }) => name === column);
  const axis = declared.find(({ unit }) => unit !== 'text') ?? declared[0];
  const parameter = axis?.parameter;
  if (!parameter || (operator !== '=' && operator !== '!=')) return [];
  const known = valuesIn(plans, column);
  const numbers = known.filter((value) => typeof value === 'number');
  const names = known.filter((value) => typeof value === 'string');
  return values.flatMap((value) => {
    if (typeof value === 'string') {
      if (names.includes(value)) return [];
      const remedy = names.length > 0 ? `; ${suggestName(value, names)}` : '';
      return `no result has ${parameter} = ${quote(value)}${remedy}`;
    }
    if (value === Infinity && isInterval && names.includes(NEVER)) return [];
    const missing = `no result has ${parameter} = ${showValue(value, { unit: axis.unit, written }, 10)}`;
    if (numbers.length === 0) return missing;
    const nearest = nearestOf(numbers, value);
    if (Math.abs(nearest - value) <= slack * nearest) return [];
    return `${missing}; the nearest is ${showSetting(nearest, axis, 6)} (${parameter}=${typedValue(nearest, axis)})`;
  });
}
