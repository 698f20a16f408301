/** The axes along which a campaign's points differ. */
import type { Grid } from './grid.ts';
import { type Axis, countPoints, type Plan, valuesAt } from './plan.ts';
import { axisColumns } from './rows/columns.ts';
import type { Described, varyingAxisSchema } from './schemas.ts';
import type { Point } from './vocabulary.ts';

/** A derived axis with more combinations than this has too many to list, and no chart offers it. */
export const MAX_LISTED = 1_000_000;

export type VaryingAxis = Described<typeof varyingAxisSchema>;

/** Every point of these dimensions, with the derived axes that can be computed from them alone. */
export function* combinations(grid: Grid, dimensions: Plan['dimensions']): Generator<Point> {
  const columns = dimensions.flat().map(({ column }) => column);
  const derived = grid.study.derived.filter(({ from }) =>
    from.every((name) => columns.includes(name)),
  );
  const size = countPoints({ dimensions });
  for (let index = 0; index < size; index++) {
    const point = valuesAt(dimensions, index);
    for (const { name, compute } of derived) if (compute) point[name] = compute(point);
    yield point;
  }
}

/** The dimensions in which any of these columns lies. */
export function dimensionsOf({ plan }: Grid, columns: readonly string[]): Plan['dimensions'] {
  return plan.dimensions.filter((axes) => axes.some(({ column }) => columns.includes(column)));
}

export interface LinkedGroup<Member> {
  readonly members: readonly Member[];
  readonly dimensions: Plan['dimensions'];
}

/**
 * Groups things that depend on some dimensions, so that no two groups share one. Each group's
 * combinations can then be gone through alone, which takes their sum where all would take their product.
 */
export function linkedGroups<Member>(
  members: readonly Member[],
  under: (member: Member) => Plan['dimensions'],
): LinkedGroup<Member>[] {
  let groups: LinkedGroup<Member>[] = [];
  for (const member of members) {
    const own = under(member);
    const linked = groups.filter(({ dimensions }) => dimensions.some((axes) => own.includes(axes)));
    const joined = {
      members: [...linked.flatMap((group) => group.members), member],
      dimensions: [...new Set([...linked.flatMap(({ dimensions }) => dimensions), ...own])],
    };
    groups = [...groups.filter((group) => !linked.includes(group)), joined];
  }
  return groups;
}

/** The columns that are zipped with this one, and that have each value with only one of its values. */
function leadersOf(grid: Grid, column: string): string[] {
  const [zipped = []] = dimensionsOf(grid, [column]);
  const own = zipped.find((axis) => axis.column === column);
  const settles = ({ values }: Axis): boolean => {
    const paired = new Map(values.map((value, step) => [value, own?.values[step]]));
    return values.every((value, step) => paired.get(value) === own?.values[step]);
  };
  return zipped.filter((axis) => axis !== own && settles(axis)).map((axis) => axis.column);
}

export function varyingAxes(grid: Grid): VaryingAxis[] {
  return axisColumns(grid.study).flatMap((column) => {
    const from = grid.study.derived.find(({ name }) => name === column.name)?.from ?? [column.name];
    const dimensions = dimensionsOf(grid, from);
    if (countPoints({ dimensions }) > MAX_LISTED) return [];
    const all = [
      ...new Set(Array.from(combinations(grid, dimensions), (point) => point[column.name]!)),
    ];
    const numbers = all
      .filter((value) => typeof value === 'number')
      .sort((one, other) => one - other);
    const values = [...numbers, ...all.filter((value) => typeof value === 'string')];
    if (values.length < 2) return [];
    const follows = leadersOf(grid, column.name);
    return [{ ...column, values, from, ...(follows.length > 0 && { follows }) }];
  });
}

/** The values that every point has. A derived axis that `varyingAxes` could not list is not among them. */
export function constantValues(grid: Grid, axes: readonly VaryingAxis[]): Point {
  const isConstant = ([name, value]: [string, Point[string]]): boolean => {
    if (axes.some((axis) => axis.name === name)) return false;
    const derived = grid.study.derived.find((axis) => axis.name === name);
    if (!derived) return true;
    const dimensions = dimensionsOf(grid, derived.from);
    const [first] = combinations(grid, dimensions);
    // The two differ if it is computed from a parameter that `from` leaves out, and that may vary.
    return countPoints({ dimensions }) <= MAX_LISTED && first![name] === value;
  };
  return Object.fromEntries(Object.entries(grid.taskAt(0).point).filter(isConstant));
}
