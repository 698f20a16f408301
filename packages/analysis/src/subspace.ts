/** Finds the parameters of a point from its index, quickly enough for millions of points. */
import {
  combinations,
  countPoints,
  dimensionSize,
  dimensionsUnder,
  type Grid,
  MAX_LISTED,
  type Plan,
  type Value,
  valuesAt,
} from '@softsweep/engine';

/** Some of a grid's dimensions, whose combinations are numbered with the last varying fastest. */
export class Subspace {
  readonly size: number;
  readonly sizes: readonly number[];
  /** How far a point's index moves for one step along each dimension. */
  readonly strides: readonly number[];

  constructor({ dimensions: all }: Plan, dimensions: Plan['dimensions']) {
    const varying = dimensions.filter((axes) => dimensionSize(axes) > 1);
    this.size = countPoints({ dimensions });
    this.sizes = varying.map(dimensionSize);
    this.strides = varying.map((axes) =>
      countPoints({ dimensions: all.slice(all.indexOf(axes) + 1) }),
    );
  }

  /** The number of the combination that a point has. */
  numberOf(point: number): number {
    const { sizes, strides } = this;
    let number = 0;
    for (let place = 0; place < sizes.length; place++)
      number = number * sizes[place]! + (((point / strides[place]!) | 0) % sizes[place]!);
    return number;
  }

  /** The index of the first point that has a combination. */
  firstPointOf(number: number): number {
    const { sizes, strides } = this;
    let point = 0;
    let rest = number;
    for (let place = sizes.length - 1; place >= 0; place--) {
      point += (rest % sizes[place]!) * strides[place]!;
      rest = (rest / sizes[place]!) | 0;
    }
    return point;
  }
}

/**
 * A function of one parameter or derived axis, worked out once for each value and then looked up by point.
 * For a derived axis with too many combinations to list, it is worked out at each call.
 */
export function tabulate<Result>(
  grid: Grid,
  column: string,
  compute: (value: Value) => Result,
): (point: number) => Result {
  const dimensions = dimensionsUnder(grid, column);
  const subspace = new Subspace(grid.plan, dimensions);
  const derive = grid.study.derived.find(({ name }) => name === column)?.compute;
  if (subspace.size > MAX_LISTED)
    return (point) => compute(derive?.(valuesAt(dimensions, subspace.numberOf(point))) ?? NaN);
  const table = Array.from(combinations(grid, dimensions), (point) => compute(point[column]!));
  return (point) => table[subspace.numberOf(point)]!;
}
