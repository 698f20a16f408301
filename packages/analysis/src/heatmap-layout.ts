/** Works out which cells a heatmap of a grid has, and which points fall in each. */
import {
  combinations,
  countPoints,
  dimensionSize,
  dimensionsOf,
  type Grid,
  type LinkedGroup,
  linkedGroups,
  type Metric,
  type Plan,
  type Point,
  type Value,
  type VaryingAxis,
} from '@softsweep/engine';
import { InputError } from '@softsweep/input';
import {
  chooseAxes,
  chooseMetric,
  fixedValues,
  type HeatmapRequest,
  type Role,
  ROLES,
} from './heatmap-request.ts';
import { MAX_AXIS_VALUES, type ShownAxis, thinAxis } from './shown-axis.ts';

const MAX_SHOWN = { x: MAX_AXIS_VALUES, y: MAX_AXIS_VALUES, panel: 32 } as const;

export interface HeatmapLayout extends Readonly<Record<Role, ShownAxis | null>> {
  readonly metric: Metric;
  readonly fixed: Point;
  /** Each cell that has points, with its place on the three axes and its number of points. */
  readonly cells: readonly (Record<Role, number> & { readonly points: number })[];
  /**
   * Lists the indexes of the heatmap's points. It gives undefined if there are more than `most`, if they
   * are the whole grid, or if a derived axis is shown or fixed.
   */
  readonly pointIndexes: (most: number) => number[] | undefined;
}

/** One number for a cell's places on the three axes. */
export function cellNumber(x: number, y: number, panel: number): number {
  return (panel * MAX_SHOWN.y + y) * MAX_SHOWN.x + x;
}

/** For each shown or fixed axis, by name, the place of each of its values. */
type Places = ReadonlyMap<string, ReadonlyMap<Value, number>>;

/** The steps of a dimension that the shown and fixed values allow. */
function allowedSteps(axes: Plan['dimensions'][number], places: Places): number[] {
  const steps = Array.from({ length: dimensionSize(axes) }, (_, step) => step);
  return steps.filter((step) =>
    axes.every(({ column, values }) => places.get(column)?.has(values[step]!) ?? true),
  );
}

function narrow(dimensions: Plan['dimensions'], places: Places): Plan['dimensions'] {
  return dimensions.map((axes) => {
    const steps = allowedSteps(axes, places);
    return axes.map(({ column, values }) => ({
      column,
      values: steps.map((step) => values[step]!),
    }));
  });
}

function indexesOf(
  { plan, size, study }: Grid,
  places: Places,
  most: number,
): number[] | undefined {
  const steps = plan.dimensions.map((axes) => allowedSteps(axes, places));
  const count = steps.reduce((product, { length }) => product * length, 1);
  // A derived axis is not a dimension of the grid, so its points must be found by value.
  if (count > most || count === size || study.derived.some(({ name }) => places.has(name)))
    return undefined;
  let indexes = [0];
  for (const [position, axes] of plan.dimensions.entries()) {
    const stride = dimensionSize(axes);
    const longer: number[] = [];
    for (const index of indexes) {
      for (const step of steps[position]!) longer.push(index * stride + step);
    }
    indexes = longer;
  }
  return indexes;
}

type CellCount = Record<Role | 'points', number>;

/** The cells that some linked axes make by themselves, with the number of combinations in each. */
function cellsAlong(
  grid: Grid,
  { members, dimensions }: LinkedGroup<VaryingAxis>,
  shown: Record<Role, ShownAxis | null>,
  places: Places,
): CellCount[] {
  const [x, y, panel] = ROLES.map((role) => members.find(({ name }) => name === shown[role]?.name));
  const cells = new Map<number, CellCount>();
  for (const point of combinations(grid, narrow(dimensions, places))) {
    if (!members.every(({ name }) => places.get(name)!.has(point[name]!))) continue;
    const placeOn = (axis: VaryingAxis | undefined): number =>
      axis ? places.get(axis.name)!.get(point[axis.name]!)! : 0;
    const cell = { x: placeOn(x), y: placeOn(y), panel: placeOn(panel), points: 1 };
    const key = cellNumber(cell.x, cell.y, cell.panel);
    cell.points += cells.get(key)?.points ?? 0;
    cells.set(key, cell);
  }
  return [...cells.values()];
}

/** No role is in both, and a place is 0 where it is in neither. */
function crossed(some: readonly CellCount[], others: readonly CellCount[]): CellCount[] {
  return some.flatMap((one) =>
    others.map((other) => ({
      x: one.x + other.x,
      y: one.y + other.y,
      panel: one.panel + other.panel,
      points: one.points * other.points,
    })),
  );
}

export function layOutHeatmap(
  grid: Grid,
  axes: readonly VaryingAxis[],
  request: HeatmapRequest,
): HeatmapLayout {
  const metric = chooseMetric(grid, request.metric, request.reduce);
  const chosen = chooseAxes(grid, axes, request);
  const [x = null, y = null, panel = null] = ROLES.map((role) => {
    const axis = chosen.get(role);
    return axis && thinAxis(axis, MAX_SHOWN[role]);
  });
  const shown = [x, y, panel].filter((axis) => axis !== null);
  const fixed = fixedValues(axes, request.fixed);
  const held = axes
    .filter(({ name }) => name in fixed)
    .map((axis) => ({ ...axis, values: [fixed[axis.name]!] }));
  const involved = [...shown, ...held];
  const places = new Map(
    involved.map(({ name, values }) => [
      name,
      new Map(values.map((value, place) => [value, place])),
    ]),
  );
  if (places.size < involved.length)
    throw new InputError(
      'an axis is used twice; choose a different one for x, y, panel and each fixed value',
    );

  const firstPlace = ({ dimensions }: LinkedGroup<VaryingAxis>): number =>
    Math.min(...dimensions.map((one) => grid.plan.dimensions.indexOf(one)));
  const groups = linkedGroups<VaryingAxis>(involved, ({ from }) => dimensionsOf(grid, from)).sort(
    (one, other) => firstPlace(one) - firstPlace(other),
  );
  const points =
    grid.size / countPoints({ dimensions: groups.flatMap((group) => group.dimensions) });
  const cells = groups
    .map((group) => cellsAlong(grid, group, { x, y, panel }, places))
    .reduce(crossed, [{ x: 0, y: 0, panel: 0, points }]);
  return {
    metric,
    x,
    y,
    panel,
    fixed,
    cells,
    pointIndexes: (most) => indexesOf(grid, places, most),
  };
}
