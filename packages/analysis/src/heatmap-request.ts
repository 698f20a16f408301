/** Settles what a heatmap shows: its metric, its axes and the values that it holds fixed. */
import {
  axisColumns,
  type Chart,
  countPoints,
  dimensionsOf,
  type Grid,
  matchColumnName,
  MAX_LISTED,
  type Metric,
  type Point,
  suggestColumnName,
  type VaryingAxis,
} from '@softsweep/engine';
import { InputError, listOf, quote, suggestName } from '@softsweep/input';

export const ROLES = ['x', 'y', 'panel'] as const;

export type Role = (typeof ROLES)[number];

/** Which of several errors stands for them all: the largest in size, or the furthest to one side. */
export const REDUCTIONS = ['worst', 'optimistic', 'pessimistic'] as const;

export interface HeatmapRequest extends Chart {
  readonly reduce?: (typeof REDUCTIONS)[number];
  /** Axes held at one value, written as in a row. All the others are reduced to the worst case. */
  readonly fixed?: ReadonlyMap<string, string>;
}

function named<Item extends { name: string }>(
  items: readonly Item[],
  role: string,
  wanted: string,
): Item {
  const names = items.map(({ name }) => name);
  const found = matchColumnName(wanted, names);
  const item = items.find(({ name }) => name === found);
  if (item) return item;
  throw new InputError(
    `${role} is ${quote(wanted)}, which this campaign cannot show; ${names.length > 0 ? suggestColumnName(wanted, names) : 'leave it out'}`,
  );
}

/** Says why a derived axis that was asked for is missing from those on offer. */
function refuseUnlisted(grid: Grid, request: HeatmapRequest): void {
  const names = axisColumns(grid.study).map(({ name }) => name);
  const asked = [...ROLES.flatMap((role) => request[role] ?? []), ...(request.fixed?.keys() ?? [])];
  for (const { name, from } of grid.study.derived) {
    const count = countPoints({ dimensions: dimensionsOf(grid, from) });
    if (count <= MAX_LISTED || !asked.some((text) => matchColumnName(text, names) === name))
      continue;
    throw new InputError(
      `${name} comes from ${count.toLocaleString('en-US')} combinations of ${listOf(from)}, and a chart can list at most ${MAX_LISTED.toLocaleString('en-US')}; choose those parameters instead`,
    );
  }
}

/** Each role takes the axis that was asked for, or else the spec's choice, the study's, or any unused axis. */
export function chooseAxes(
  grid: Grid,
  axes: readonly VaryingAxis[],
  request: HeatmapRequest,
): Map<Role, VaryingAxis | null> {
  refuseUnlisted(grid, request);
  const chosen = new Map<Role, VaryingAxis | null>();
  for (const role of ROLES) {
    const wanted = request[role];
    if (wanted !== undefined)
      chosen.set(role, wanted === 'none' ? null : named(axes, role, wanted));
  }
  const held = [...(request.fixed?.keys() ?? [])].map((name) =>
    matchColumnName(
      name,
      axes.map((axis) => axis.name),
    ),
  );
  // Axes that step together count as one, so an axis is free only if it brings a new dimension.
  const isFree = (axis: VaryingAxis): boolean => {
    const used = dimensionsOf(
      grid,
      [...chosen.values()].flatMap((other) => other?.from ?? []),
    );
    return (
      !held.includes(axis.name) &&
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

/** For an error, `reduce` changes which value counts as the worst. */
export function chooseMetric(
  grid: Grid,
  wanted: string | undefined,
  reduce: HeatmapRequest['reduce'] = 'worst',
): Metric {
  const metric = named(
    grid.study.metrics,
    'metric',
    wanted ?? grid.plan.chart.metric ?? grid.study.chart.metric,
  );
  if (reduce === 'worst' || metric.unit !== 'error') return metric;
  const isPositive = (reduce === 'optimistic') === (metric.optimisticWhen !== 'negative');
  return { ...metric, worst: isPositive ? 'largest' : 'smallest' };
}

/** Finds each fixed value, written as in a row, on its axis. */
export function fixedValues(axes: readonly VaryingAxis[], fixed: HeatmapRequest['fixed']): Point {
  const entries = [...(fixed ?? [])].map(([wanted, text]) => {
    const { name, values } = named(axes, 'a fixed axis', wanted);
    const value = values.find((known) => String(known) === text || known === Number(text));
    if (value !== undefined) return [name, value] as const;
    throw new InputError(
      `${name} is never ${quote(text)} in this campaign; ${suggestName(text, values.slice(0, 100).map(String))}`,
    );
  });
  return Object.fromEntries(entries);
}
