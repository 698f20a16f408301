/** A plan's points. Point i is computed from the plan and i, and never listed up front. */
import { sha256 } from './inputs.ts';
import { countPoints, dimensionSize, type Plan, type PlanInput } from './plan.ts';
import { studyNamed } from './registry.ts';
import { columnName } from './rows/columns.ts';
import { SpecNode } from './spec/spec-node.ts';
import { readValue } from './spec/values.ts';
import type { Point, Study, Value } from './study.ts';

/** A point, ready to be evaluated or looked up. */
export interface Task {
  readonly index: number;
  /** As the user sees it: inputs by name, and derived axes too. */
  readonly point: Point;
  /** As the study sees it: inputs by hash. */
  readonly resolved: Point;
  /** A hash of study, model version, values and input contents. Equal keys have equal results. */
  readonly key: string;
  readonly needs: readonly string[];
  readonly costSeconds: number;
}

/** The values at `index` of any set of dimensions, the last varying fastest. */
export function valuesAt(dimensions: Plan['dimensions'], index: number): Record<string, Value> {
  const values: Record<string, Value> = {};
  let rest = index;
  for (let position = dimensions.length - 1; position >= 0; position--) {
    const dimension = dimensions[position]!;
    const size = dimensionSize(dimension);
    for (const axis of dimension) values[axis.column] = axis.values[rest % size]!;
    rest = Math.floor(rest / size);
  }
  return values;
}

export class Grid {
  readonly plan: Plan;
  readonly study: Study;
  readonly size: number;
  private readonly columns: readonly string[];
  private readonly inputs = new Map<string, Map<Value, PlanInput>>();

  constructor(plan: Plan) {
    this.plan = plan;
    this.study = studyNamed(plan.study);
    this.size = countPoints(plan);
    this.columns = plan.dimensions
      .flat()
      .map(({ column }) => column)
      .sort();
    for (const input of plan.inputs) {
      const byName = this.inputs.get(input.column) ?? new Map<Value, PlanInput>();
      this.inputs.set(input.column, byName.set(input.name, input));
    }
  }

  costAt(index: number): number {
    return this.costOf(valuesAt(this.plan.dimensions, index));
  }

  /** At most `count` indexes, spread over the grid and in step with none of its dimensions. */
  sampleIndexes(count: number): number[] {
    if (this.size <= count) return Array.from({ length: this.size }, (_, index) => index);
    const goldenRatio = (1 + Math.sqrt(5)) / 2;
    return Array.from({ length: count }, (_, step) =>
      Math.floor(((step * goldenRatio) % 1) * this.size),
    );
  }

  /** The default of each parameter that varies by itself and takes its default somewhere in the grid. */
  defaults(): Point {
    const alone = this.plan.dimensions.flatMap((axes) =>
      axes.length === 1 && dimensionSize(axes) > 1 ? axes : [],
    );
    const entries = this.study.parameters.flatMap((parameter) => {
      const axis = alone.find(({ column }) => column === columnName(parameter));
      if (!axis || parameter.kind === 'input') return [];
      const value = readValue(
        new SpecNode(parameter.name, parameter.default, { source: this.study.name }),
        parameter,
      );
      return axis.values.includes(value) ? [[axis.column, value] as const] : [];
    });
    return Object.fromEntries(entries);
  }

  taskAt(index: number): Task {
    const point = valuesAt(this.plan.dimensions, index);
    const resolved = { ...point };
    const inputs = this.inputsOf(point);
    for (const { column, hash } of inputs) resolved[column] = hash;
    const identity = this.columns.map((column) => [column, resolved[column]]);
    const key = sha256(JSON.stringify([this.plan.study, this.plan.modelVersion, identity]));
    for (const axis of this.study.derived) point[axis.name] = axis.compute(point);
    const needs = inputs.flatMap((input) => input.needs);
    return { index, point, resolved, key, needs, costSeconds: this.costOf(point) };
  }

  *tasks(from = 0, to = this.size): Generator<Task> {
    for (let index = from; index < to; index++) yield this.taskAt(index);
  }

  private inputsOf(point: Point): PlanInput[] {
    return [...this.inputs].map(([column, byName]) => byName.get(point[column]!)!);
  }

  private costOf(point: Point): number {
    const bytes = this.inputsOf(point).reduce((sum, input) => sum + input.bytes, 0);
    return this.study.costSeconds(point, bytes);
  }
}
