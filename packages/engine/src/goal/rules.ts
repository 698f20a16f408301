/** Checks a goal against a grid, and works out what each of its parts means there. */
import { InputError, listOf, type Place, quote } from '@softsweep/input';
import { combinations, dimensionsOf, type LinkedGroup, linkedGroups } from '../axes.ts';
import type { Grid } from '../grid.ts';
import { countPoints, dimensionSize, type Plan } from '../plan.ts';
import { allColumns, axisColumns, type Column, columnName } from '../rows/columns.ts';
import { parseFilter } from '../rows/filter.ts';
import { matchColumnName, suggestColumnName } from '../rows/names.ts';
import type { Goal } from '../vocabulary.ts';
import { type Condition, holds } from './holds.ts';
import { type OmissionTest, omissionTests } from './omissions.ts';

/** A verdict keeps a few numbers in memory for each design. */
const MAX_DESIGNS = 10_000_000;

export interface Cost {
  readonly column: Column;
  readonly isMetric: boolean;
  /** Its size counts, and not its sign. */
  readonly absolute: boolean;
  readonly better: 'smaller' | 'larger';
}

export interface GoalRules {
  readonly goal: Goal;
  /** A design is a combination of the first dimensions. Its cases are the combinations of the second. */
  readonly designDimensions: Plan['dimensions'];
  readonly caseDimensions: Plan['dimensions'];
  /** The conditions on metrics. */
  readonly limits: readonly Condition[];
  /** The ways in which a row can meet those only by what the method leaves out. */
  readonly omissions: readonly OmissionTest[];
  /** Conditions on parameters, which rule designs out. */
  readonly requirements: readonly Condition[];
  /** Conditions on the `forAll` axes, which choose the cases that count. */
  readonly scope: readonly Condition[];
  readonly costs: readonly Cost[];
}

export interface GoalOrigin {
  /** Where an entry of the goal was written. */
  placeOf?(field: keyof Goal, text?: string): Place | undefined;
  /** It is told how a condition was read, if it may have been misread. */
  readonly warnings?: string[];
}

/** The dimensions along which a parameter or a derived axis changes. */
export function dimensionsUnder(grid: Grid, name: string): Plan['dimensions'] {
  return dimensionsOf(grid, grid.study.derived.find((axis) => axis.name === name)?.from ?? [name]);
}

function findColumn({ study }: Grid, wanted: string, suggested: readonly Column[]): Column {
  const namesOf = (columns: readonly Column[]): string[] => columns.map(({ name }) => name);
  const name = matchColumnName(wanted, namesOf(allColumns(study)));
  const column = allColumns(study).find((known) => known.name === name);
  if (column) return column;
  throw new InputError(
    `the study has no such name; ${suggestColumnName(wanted, namesOf(suggested))}`,
  );
}

function readCaseAxis(grid: Grid, text: string): Plan['dimensions'] {
  const column = findColumn(grid, text, axisColumns(grid.study));
  if ('scale' in column)
    throw new InputError('this is a metric; name a parameter, and put limits on metrics in where');
  return dimensionsUnder(grid, column.name);
}

function readCost(
  grid: Grid,
  text: string,
  better: Cost['better'],
  cases: Plan['dimensions'],
): Cost {
  const [, inner] = /^\|(.*)\|$/.exec(text) ?? [];
  const column = findColumn(grid, inner ?? text, allColumns(grid.study));
  if (column.unit === 'text')
    throw new InputError('its values are names, which have no order; choose a number or a metric');
  const isMetric = 'scale' in column;
  const under = dimensionsUnder(grid, column.name).filter((axes) => dimensionSize(axes) > 1);
  if (under.length > 0 && under.every((axes) => cases.includes(axes)))
    throw new InputError(
      'the goal must hold at all its values, so it cannot tell designs apart; take it out of forAll, or choose another',
    );
  return { column, isMetric, absolute: inner !== undefined, better };
}

function readCondition({ study }: Grid, text: string, warnings?: string[]): Condition {
  const filter = parseFilter([study], text, warnings);
  return { text, filter, column: allColumns(study).find(({ name }) => name === filter.column)! };
}

/** If these conditions leave no case, they stay requirements, so that no design passes on no evidence. */
function scopeOf(grid: Grid, conditions: Condition[], cases: Plan['dimensions']): Condition[] {
  const under = ({ column }: Condition): Plan['dimensions'] => dimensionsUnder(grid, column.name);
  const isCaseOrConstant = (axes: Plan['dimensions'][number]): boolean =>
    cases.includes(axes) || dimensionSize(axes) === 1;
  const scope = conditions.filter(
    (one) => under(one).every(isCaseOrConstant) && under(one).some((axes) => cases.includes(axes)),
  );
  const leavesAny = ({ members, dimensions }: LinkedGroup<Condition>): boolean => {
    for (const point of combinations(grid, dimensions))
      if (members.every((one) => holds(one, point[one.column.name]!))) return true;
    return false;
  };
  return linkedGroups(scope, under).every(leavesAny) ? scope : [];
}

export function resolveGoal(grid: Grid, goal: Goal, origin: GoalOrigin = {}): GoalRules {
  const { plan, study } = grid;
  function read<Part>(field: keyof Goal, readOne: (text: string) => Part): Part[] {
    return goal[field].map((text) => {
      try {
        return readOne(text.trim());
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const problem = error.place ? error.message : `${field} ${quote(text)}: ${error.message}`;
        throw new InputError(problem, origin.placeOf?.(field, text));
      }
    });
  }

  if (goal.where.length === 0) {
    throw new InputError(
      `the goal has no condition; give it one such as '${study.chart.metric}<0.5'`,
      origin.placeOf?.('where'),
    );
  }
  const conditions = read('where', (text) => readCondition(grid, text, origin.warnings));
  const sampling = study.parameters.filter(({ isSampling }) => isSampling).map(columnName);
  const cases = [
    ...read('forAll', (text) => readCaseAxis(grid, text)).flat(),
    // A parameter that is zipped with a number of trials still tells designs apart.
    ...plan.dimensions.filter((axes) => axes.every(({ column }) => sampling.includes(column))),
  ];
  const designDimensions = plan.dimensions.filter((axes) => !cases.includes(axes));
  const designs = countPoints({ dimensions: designDimensions });
  if (designs > MAX_DESIGNS) {
    const varying = designDimensions.filter((axes) => dimensionSize(axes) > 1);
    throw new InputError(
      `the goal has ${designs} designs to judge, over the limit of ${MAX_DESIGNS}; put ${listOf(varying.map(([axis]) => axis!.column))} in forAll`,
      origin.placeOf?.('forAll'),
    );
  }
  const onParameters = conditions.filter(({ filter }) => filter.group === 'parameters');
  const scope = scopeOf(grid, onParameters, cases);
  const limits = conditions.filter(({ filter }) => filter.group === 'metrics');
  return {
    goal,
    designDimensions,
    caseDimensions: plan.dimensions.filter((axes) => cases.includes(axes)),
    limits,
    omissions: omissionTests(study, limits),
    requirements: onParameters.filter((condition) => !scope.includes(condition)),
    scope,
    costs: [
      ...read('minimise', (text) => readCost(grid, text, 'smaller', cases)),
      ...read('maximise', (text) => readCost(grid, text, 'larger', cases)),
    ],
  };
}
