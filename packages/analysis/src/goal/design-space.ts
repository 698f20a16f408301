/** The points of a grid as designs, each with the same cases. There may be too many cases to list. */
import {
  type Condition,
  dimensionsUnder,
  type GoalRules,
  type Grid,
  holds,
  linkedGroups,
  type Plan,
  type Value,
} from '@softsweep/engine';
import { InputError } from '@softsweep/input';
import { Subspace, tabulate } from '../subspace.ts';

/** Case dimensions, and the conditions that choose among their combinations, whatever the others are. */
interface Factor {
  readonly dimensions: Plan['dimensions'];
  readonly tests: readonly ((point: number) => boolean)[];
}

export class DesignSpace {
  readonly designs: Subspace;
  /** The number of cases that count. */
  readonly cases: number;
  private readonly factors: readonly Factor[];
  private readonly scope: Factor['tests'];
  private readonly grid: Grid;
  private readonly rules: GoalRules;

  constructor(grid: Grid, rules: GoalRules) {
    this.grid = grid;
    this.rules = rules;
    this.designs = new Subspace(grid.plan, rules.designDimensions);
    const under = ({ column }: Condition): Plan['dimensions'] =>
      dimensionsUnder(grid, column.name).filter((axes) => rules.caseDimensions.includes(axes));
    const chosen = linkedGroups(rules.scope, under).map(({ members, dimensions }) => ({
      dimensions,
      tests: members.map((one) => this.lookUp(one.column.name, (value) => holds(one, value))),
    }));
    const whole = rules.caseDimensions
      .filter((axes) => !chosen.some(({ dimensions }) => dimensions.includes(axes)))
      .map((axes) => ({ dimensions: [axes], tests: [] }));
    this.factors = [...chosen, ...whole];
    this.scope = chosen.flatMap(({ tests }) => tests);
    this.cases = this.factors.reduce((product, factor) => {
      let count = 0;
      this.forEachOffset([factor], () => count++);
      return product * count;
    }, 1);
  }

  counts(point: number): boolean {
    for (const isInScope of this.scope) if (!isInScope(point)) return false;
    return true;
  }

  /** As many as `cases`, in the grid's order. */
  pointsOf(design: number): number[] {
    let points = [this.designs.firstPointOf(design)];
    for (const factor of this.factors) {
      const offsets: number[] = [];
      this.forEachOffset([factor], (offset) => offsets.push(offset));
      points = points.flatMap((point) => offsets.map((offset) => point + offset));
    }
    return points.sort((one, other) => one - other);
  }

  /** For each design, the largest value over its cases of a function of one parameter. No result is needed. */
  largestOver(column: string, compute: (value: Value) => number): Float64Array {
    const { grid, rules, designs } = this;
    const valueAt = this.lookUp(column, compute);
    const under = dimensionsUnder(grid, column);
    const choices = new Subspace(
      grid.plan,
      under.filter((axes) => rules.designDimensions.includes(axes)),
    );
    const factors = this.factors.filter(({ dimensions }) =>
      dimensions.some((axes) => under.includes(axes)),
    );
    const byChoice = new Float64Array(choices.size).fill(-Infinity);
    this.forEachOffset(factors, (offset) => {
      for (let choice = 0; choice < byChoice.length; choice++) {
        const value = valueAt(choices.firstPointOf(choice) + offset);
        byChoice[choice] = Math.max(byChoice[choice]!, value);
      }
    });
    return new Float64Array(designs.size).map(
      (_, design) => byChoice[choices.numberOf(designs.firstPointOf(design))]!,
    );
  }

  /** Added to a design's first point, the offsets give each combination of these factors that counts. */
  private forEachOffset(factors: readonly Factor[], visit: (offset: number) => void): void {
    const combinations = new Subspace(
      this.grid.plan,
      factors.flatMap(({ dimensions }) => dimensions),
    );
    const tests = factors.flatMap((factor) => factor.tests);
    for (let number = 0; number < combinations.size; number++) {
      const offset = combinations.firstPointOf(number);
      if (tests.every((isInScope) => isInScope(offset))) visit(offset);
    }
  }

  /** With no value for a derived axis, every design would seem to break a condition on it. */
  private lookUp<Result>(
    column: string,
    compute: (value: Value) => Result,
  ): (point: number) => Result {
    const { name, derived } = this.grid.study;
    if (derived.some((axis) => axis.name === column && !axis.compute)) {
      throw new InputError(
        `the goal uses ${column}, which in so large a campaign only the code of the study ${name} can give; name its module in SOFTSWEEP_STUDIES`,
      );
    }
    return tabulate(this.grid, column, compute);
  }
}
