/** A variable that is swept and changes nothing is most likely a `$NAME` that was forgotten. */
import type { GoalRules } from '../goal/rules.ts';
import { dimensionSize, type Plan } from '../plan.ts';
import { columnName } from '../rows/columns.ts';
import type { Variable } from './variables.ts';

/**
 * `inInputs` names the variables that stand in the definition of an input. A variable also has a use if
 * the goal limits or ranks by it, or if it steps together with something that has one, as a label does.
 */
export function unusedWarnings(
  variables: readonly Variable[],
  { dimensions }: Plan,
  inInputs: ReadonlySet<string>,
  rules: GoalRules | undefined,
): string[] {
  // Holding for all of a variable's values is no use of it, since they give the same results.
  const ofGoal = rules ? [...rules.requirements, ...rules.scope, ...rules.costs] : [];
  const idle = new Map(
    variables
      .filter(({ parameter }) => !inInputs.has(parameter.name))
      .map(({ parameter }) => [columnName(parameter), parameter.name]),
  );
  for (const { column } of ofGoal) idle.delete(column.name);
  return dimensions
    .filter((axes) => dimensionSize(axes) > 1 && axes.every(({ column }) => idle.has(column)))
    .flat()
    .map(({ column }) => idle.get(column)!)
    .map(
      (name) =>
        `nothing that the spec computes uses the variable ${name}, so its values all give the same results; write $${name} where it belongs`,
    );
}
