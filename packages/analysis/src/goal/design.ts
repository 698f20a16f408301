/** One design of a tally, spelt out. */
import {
  axisColumns,
  type Condition,
  dimensionSize,
  type Plan,
  type Point,
  valuesAt,
} from '@softsweep/engine';
import { describePoint } from '../wording.ts';
import { showFigure } from './figures.ts';
import { marginOf } from './margin.ts';
import { type GoalTally, signOf } from './tally.ts';
import type { JudgedDesign } from './types.ts';

export interface WorstCase {
  readonly condition: Condition;
  /** What the condition compares: the metric, or its size. */
  readonly value: number;
  readonly signed: number;
  readonly point: number;
}

const knownNames = new WeakMap<Plan['dimensions'], string[]>();

/** The columns that tell combinations apart. Of zipped ones the first is enough, if its values all differ. */
export function namingColumns(dimensions: Plan['dimensions']): string[] {
  const names =
    knownNames.get(dimensions) ??
    dimensions
      .filter((axes) => dimensionSize(axes) > 1)
      .flatMap((axes) => {
        const distinct = axes.map(({ values }) => new Set(values).size);
        return distinct[0] === dimensionSize(axes)
          ? axes.slice(0, 1)
          : axes.filter((_, place) => distinct[place]! > 1);
      })
      .map(({ column }) => column);
  knownNames.set(dimensions, names);
  return names;
}

function valuesOf({ grid }: GoalTally, point: number, columns: readonly string[]): Point {
  const values = valuesAt(grid.plan.dimensions, point);
  return Object.fromEntries(columns.map((column) => [column, values[column]!]));
}

function labelAt(tally: GoalTally, point: number, dimensions: Plan['dimensions']): string {
  const values = valuesOf(tally, point, namingColumns(dimensions));
  return describePoint(values, axisColumns(tally.grid.study));
}

export function designLabel(tally: GoalTally, design: number): string {
  const point = tally.space.designs.firstPointOf(design);
  return labelAt(tally, point, tally.rules.designDimensions) || 'the only design';
}

/** It is empty if a design has only one case. */
export function caseLabel(tally: GoalTally, point: number): string {
  return labelAt(tally, point, tally.rules.caseDimensions);
}

function worstCasesOf({ worst }: GoalTally, design: number): WorstCase[] {
  return worst.map(({ condition, values, points, signs }) => ({
    condition,
    value: values[design]!,
    signed: signs[design]! * values[design]!,
    point: points[design]!,
  }));
}

/** Its worst case under the condition that leaves it the least margin. */
export function tightestOf(tally: GoalTally, design: number): WorstCase | undefined {
  const margin = tally.marginOf(design);
  return worstCasesOf(tally, design).find(
    ({ condition, value }) => !Number.isNaN(value) && marginOf(condition, value) === margin,
  );
}

export function judgedDesign(tally: GoalTally, design: number): JudgedDesign {
  const { designDimensions, caseDimensions, costs } = tally.rules;
  const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);
  const parameters = designDimensions.flat().map(({ column }) => column);
  const cases = caseDimensions.flatMap((axes) =>
    dimensionSize(axes) > 1 ? axes.map(({ column }) => column) : [],
  );
  return {
    label: designLabel(tally, design),
    parameters: valuesOf(tally, tally.space.designs.firstPointOf(design), parameters),
    standing: tally.standingOf(design),
    margin: orNull(tally.marginOf(design)),
    costs: costs.map((cost, place) => orNull(signOf(cost) * tally.prices[place]![design]!)),
    worst: worstCasesOf(tally, design).map(({ condition, value, signed, point }) => ({
      condition: condition.text,
      value: orNull(signed),
      shown: Number.isNaN(value) ? '–' : showFigure(condition, signed),
      at: Number.isNaN(value) ? {} : valuesOf(tally, point, cases),
      point: Number.isNaN(value) ? null : point,
    })),
  };
}
