/** A spec's `goal`. */
import type { Place } from '@softsweep/input';
import { parseDocument } from 'yaml';
import { changedGoal, GOAL_FIELDS, type GoalChange } from '../goal/change.ts';
import { type GoalRules, resolveGoal } from '../goal/rules.ts';
import type { Grid } from '../grid.ts';
import type { Goal } from '../vocabulary.ts';
import type { SpecNode } from './spec-node.ts';

/** The spec's goal with the change made, once it is checked against the grid. */
export function readGoal(
  node: SpecNode | undefined,
  change: GoalChange | undefined,
  grid: Grid,
  warnings: string[],
): GoalRules | undefined {
  if (change === null) return undefined;
  const fields = node?.entries(GOAL_FIELDS);
  const itemsOf = (field: keyof Goal): readonly SpecNode[] => fields?.get(field)?.items() ?? [];
  const textsOf = (field: keyof Goal): string[] => itemsOf(field).map((item) => item.label());
  const written = {
    where: textsOf('where'),
    forAll: textsOf('forAll'),
    minimise: textsOf('minimise'),
    maximise: textsOf('maximise'),
  };
  const goal = changedGoal(fields?.size ? written : null, change);
  const placeOf = (field: keyof Goal, text?: string): Place | undefined =>
    (text === undefined ? node : itemsOf(field).find((item) => item.value === text))?.place;
  return goal ? resolveGoal(grid, goal, { placeOf, warnings }) : undefined;
}

/** The spec as it was really run, with its comments. */
export function textWithGoal(text: string, goal: Goal | null): string {
  const document = parseDocument(text, { schema: 'failsafe' });
  const fields = Object.entries(goal ?? {})
    .filter(([, texts]) => texts.length > 0)
    .map(([field, texts]) => [field, document.createNode(texts, { flow: true })] as const);
  if (goal) document.set('goal', document.createNode(new Map(fields)));
  else document.delete('goal');
  return document.toString({ flowCollectionPadding: false });
}
