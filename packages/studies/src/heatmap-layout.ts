/** Chooses a heatmap's axes, and works out which cells the grid has and how many points fall in each. */
import { InputError, quote, suggestName } from '@softsweep/traces';
import { type Grid, valuesAt } from './grid.ts';
import { countPoints, type Plan } from './plan.ts';
import { type AxisColumn, axisColumns } from './rows/columns.ts';
import type { Chart, Metric, Point, Value } from './study.ts';

/** An axis with more values than this shows an even sample of them. */
export const MAX_AXIS_VALUES = 100;
const MAX_SHOWN = { x: MAX_AXIS_VALUES, y: MAX_AXIS_VALUES, panel: 32 } as const;
const ROLES = ['x', 'y', 'panel'] as const;
/** A derived axis with more combinations than this is not offered. */
const MAX_DERIVED = 1_000_000;

export type Role = (typeof ROLES)[number];

export interface VaryingAxis extends AxisColumn {
  /** Numbers in ascending order, then names in the spec's order. */
  readonly values: readonly Value[];
  /** The parameters that it is computed from; a parameter's own name. */
  readonly from: readonly string[];
}

export interface HeatmapRequest extends Chart {
  /** Axes held at one value, written as in a row. All the others are reduced to the worst case. */
  readonly fixed?: ReadonlyMap<string, string>;
}

export interface ShownAxis extends VaryingAxis {
  /** How many values the axis has in all. */
  readonly total: number;
}

export interface HeatmapLayout extends Readonly<Record<Role, ShownAxis | null>> {
  readonly metric: Metric;
  readonly fixed: Point;
  /** Each cell that has points: its place on the three axes, and how many. */
  readonly cells: readonly (Record<Role, number> & { readonly points: number })[];
}

function* combinations(grid: Grid, dimensions: Plan['dimensions']): Generator<Point> {
  const columns = dimensions.flat().map(({ column }) => column);
  const derived = grid.study.derived.filter(({ from }) =>
    from.every((name) => columns.includes(name)),
  );
  const size = countPoints({ dimensions });
  for (let index = 0; index < size; index++) {
    const point = valuesAt(dimensions, index);
    for (const axis of derived) point[axis.name] = axis.compute(point);
    yield point;
  }
}

function dimensionsOf({ plan }: Grid, columns: readonly string[]): Plan['dimensions'] {
  return plan.dimensions.filter((axes) => axes.some(({ column }) => columns.includes(column)));
}

export function varyingAxes(grid: Grid): VaryingAxis[] {
  return axisColumns(grid.study).flatMap((column) => {
    const from = grid.study.derived.find(({ name }) => name === column.name)?.from ?? [column.name];
    const dimensions = dimensionsOf(grid, from);
    if (countPoints({ dimensions }) > MAX_DERIVED) return [];
    const all = [
      ...new Set(Array.from(combinations(grid, dimensions), (point) => point[column.name]!)),
    ];
    const numbers = all
      .filter((value) => typeof value === 'number')
      .sort((one, other) => one - other);
    const values = [...numbers, ...all.filter((value) => typeof value === 'string')];
    return values.length > 1 ? [{ ...column, values, from }] : [];
  });
}

function named<Item extends { name: string }>(
  items: readonly Item[],
  role: string,
  wanted: string,
): Item {
  const item = items.find(({ name }) => name === wanted);
  if (item) return item;
  const names = items.map(({ name }) => name);
  throw new InputError(
    `${role} is ${quote(wanted)}, which this campaign cannot show; ${names.length > 0 ? suggestName(wanted, names) : 'leave it out'}`,
  );
}

/** What was asked for; then the spec's choice, the study's, and any axis that is still unused. */
function chooseAxes(
  grid: Grid,
  axes: readonly VaryingAxis[],
  request: HeatmapRequest,
): Map<Role, VaryingAxis | null> {
  const chosen = new Map<Role, VaryingAxis | null>();
  for (const role of ROLES) {
    const wanted = request[role];
    if (wanted !== undefined)
      chosen.set(role, wanted === 'none' ? null : named(axes, role, wanted));
  }
  const isFree = (axis: VaryingAxis): boolean => {
    const used = dimensionsOf(
      grid,
      [...chosen.values()].flatMap((other) => other?.from ?? []),
    );
    return (
      !request.fixed?.has(axis.name) &&
      dimensionsOf(grid, axis.from).some(
        (dimension) => !used.includes(dimension) && dimension[0]!.values.length > 1,
      )
    );
  };
  const open = (): Role[] => ROLES.filter((role) => !chosen.has(role));
  for (const preference of [grid.plan.chart, grid.study.chart]) {
    for (const role of open()) {
      const axis = axes.find(({ name }) => name === preference[role]);
      if (axis && isFree(axis)) chosen.set(role, axis);
    }
  }
  for (const role of open()) chosen.set(role, axes.find(isFree) ?? null);
  // Panels of one row or one column each are better shown as a single map.
  const empty = (['x', 'y'] as const).find(
    (role) => !chosen.get(role) && request[role] === undefined,
  );
  if (empty && request.panel === undefined)
    chosen.set(empty, chosen.get('panel') ?? null).set('panel', null);
  return chosen;
}

export function thinAxis(axis: VaryingAxis, most: number): ShownAxis {
  const total = axis.values.length;
  const pick = (_: unknown, index: number): Value =>
    axis.values[Math.round((index * (total - 1)) / (most - 1))]!;
  return {
    ...axis,
    total,
    values: total > most ? Array.from({ length: most }, pick) : axis.values,
  };
}

/** Drops the steps of each dimension that the filter rules out, before any are combined. */
function narrow(
  dimensions: Plan['dimensions'],
  allowed: ReadonlyMap<string, ReadonlyMap<Value, number>>,
): Plan['dimensions'] {
  return dimensions.map((axes) => {
    const keep = axes[0]!.values.map((_, step) =>
      axes.every(({ column, values }) => allowed.get(column)?.has(values[step]!) ?? true),
    );
    return axes.map(({ column, values }) => ({
      column,
      values: values.filter((_, step) => keep[step]),
    }));
  });
}

export function layOutHeatmap(
  grid: Grid,
  axes: readonly VaryingAxis[],
  request: HeatmapRequest,
): HeatmapLayout {
  const metric = named(
    grid.study.metrics,
    'metric',
    request.metric ?? grid.plan.chart.metric ?? grid.study.chart.metric,
  );
  const chosen = chooseAxes(grid, axes, request);
  const [x = null, y = null, panel = null] = ROLES.map((role) => {
    const axis = chosen.get(role);
    return axis && thinAxis(axis, MAX_SHOWN[role]);
  });
  const shown = [x, y, panel].filter((axis) => axis !== null);
  const held = [...(request.fixed ?? [])].map(([name, text]): VaryingAxis => {
    const axis = named(axes, 'a fixed axis', name);
    const value = axis.values.find((known) => String(known) === text || known === Number(text));
    if (value === undefined)
      throw new InputError(
        `${name} is never ${quote(text)} in this campaign; ${suggestName(text, axis.values.slice(0, 100).map(String))}`,
      );
    return { ...axis, values: [value] };
  });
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

  const dimensions = dimensionsOf(
    grid,
    involved.flatMap(({ from }) => from),
  );
  const pointsEach = grid.size / countPoints({ dimensions });
  const cells = new Map<string, Record<Role | 'points', number>>();
  for (const point of combinations(grid, narrow(dimensions, places))) {
    if (!involved.every(({ name }) => places.get(name)!.has(point[name]!))) continue;
    const placeOn = (axis: ShownAxis | null): number =>
      axis ? places.get(axis.name)!.get(point[axis.name]!)! : 0;
    const place = { x: placeOn(x), y: placeOn(y), panel: placeOn(panel) };
    const key = `${place.x} ${place.y} ${place.panel}`;
    cells.set(key, { ...place, points: (cells.get(key)?.points ?? 0) + pointsEach });
  }
  const fixed = Object.fromEntries(held.map(({ name, values }) => [name, values[0]!]));
  return { metric, x, y, panel, fixed, cells: [...cells.values()] };
}
