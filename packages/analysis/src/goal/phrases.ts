/** The parts of a verdict's sentences. */
import { axisColumns, type Condition, type GoalRules, type Study } from '@softsweep/engine';
import { showNumber, showValue } from '@softsweep/engine/display';
import { listOf } from '@softsweep/input';
import { nounOf } from '../wording.ts';
import { caseLabel, namingColumns, tightestOf } from './design.ts';
import { type Measure, showFigure, showLimit, shownColumn } from './figures.ts';
import { directionOf } from './margin.ts';
import type { GoalTally } from './tally.ts';

const RELATIONS = {
  '<': 'under',
  '<=': 'at most',
  '>': 'over',
  '>=': 'at least',
  '=': '=',
  '!=': 'other than',
} as const;

export function showAmount(value: number, measure: Measure): string {
  return showValue(value, shownColumn(measure));
}

function conditionPhrase(condition: Condition): string {
  const { column, filter } = condition;
  const { absolute, operator, values } = filter;
  const operands = listOf(values.map((value) => showLimit(condition, value)));
  if (!absolute) return `${nounOf(column)} ${RELATIONS[operator]} ${operands}`;
  const relation = ['beyond', RELATIONS[operator], 'within'][directionOf(condition) + 1]!;
  return `${nounOf(column)} ${relation} ±${operands}`;
}

function allOf(conditions: readonly Condition[]): string {
  return listOf(conditions.map(conditionPhrase), 'and');
}

/** `FIT under 100`, then `reach`, then the conditions that choose the cases. */
export function conditionsPhrase({ limits, requirements, scope }: GoalRules, reach = ''): string {
  const needs = [...limits, ...requirements];
  if (needs.length === 0) return allOf(scope);
  return allOf(needs) + reach + (scope.length > 0 ? `, given ${allOf(scope)}` : '');
}

/** `FIT under 100, for every value of trace`. */
export function goalPhrase(rules: GoalRules, study: Study): string {
  const names = namingColumns(rules.caseDimensions);
  const cases = axisColumns(study)
    .filter(({ name }) => names.includes(name))
    .map(nounOf);
  return conditionsPhrase(
    rules,
    cases.length > 0 ? `, for every value of ${listOf(cases, 'and')}` : '',
  );
}

/** How far a value is from the limit, or nothing if no figure would say. */
function distancePhrase(condition: Condition, value: number): string {
  const limit = condition.filter.values[0] as number;
  if (directionOf(condition) === 0 || !Number.isFinite(value - limit)) return '';
  if (value === limit) return 'exactly at the limit';
  const side =
    directionOf(condition) > 0
      ? `${value < limit ? 'under' : 'over'} the limit`
      : `${value < limit ? 'below' : 'above'} the minimum`;
  const factor = value > 0 && limit > 0 ? Math.max(value / limit, limit / value) : NaN;
  if (factor >= 2)
    return Number.isFinite(factor) ? `a factor of ${showNumber(factor, 2)} ${side}` : '';
  const gap = 100 * Math.abs(value - limit);
  const { unit } = condition.column;
  const points = showNumber(gap, 2);
  if (unit === 'error' || unit === 'ratio')
    return `${points} percentage point${points === '1' ? '' : 's'} ${side}`;
  return factor > 0 ? `${showNumber(100 * (Math.abs(value - limit) / limit), 2)} % ${side}` : '';
}

/** `its FIT is 29 at worst (trace = gzip), a factor of 3.4 under the limit`, or nothing. */
export function marginPhrase(tally: GoalTally, design: number): string {
  const tightest = tightestOf(tally, design);
  if (!tightest) return '';
  const { condition, value, signed, point } = tightest;
  const { column } = condition;
  const amount = showFigure(condition, signed);
  const where = caseLabel(tally, point);
  const worst = where && ` at worst${tally.isComplete(design) ? '' : ' so far'} (${where})`;
  return [`its ${nounOf(column)} is ${amount}${worst}`, distancePhrase(condition, value)]
    .filter(Boolean)
    .join(', ');
}
