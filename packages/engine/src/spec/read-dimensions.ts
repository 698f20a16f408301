/** The values of a spec's parameters and variables, as the dimensions of its grid. */
import { listOf } from '@softsweep/input';
import type { InputLibrary } from '../input-library.ts';
import type { Axis } from '../plan.ts';
import { axisColumns, columnName } from '../rows/columns.ts';
import { showSetting } from '../rows/display.ts';
import type { Study } from '../study.ts';
import type { Parameter, Value } from '../vocabulary.ts';
import { readRange } from './range.ts';
import { inUnitOfKey } from './setting-names.ts';
import type { SpecNode } from './spec-node.ts';
import { readValue } from './values.ts';
import { type Variable, variableOf } from './variables.ts';
import { zipAxes } from './zip.ts';

async function readValues(
  node: SpecNode,
  parameter: Parameter,
  library: InputLibrary | undefined,
): Promise<Value[]> {
  if (node.isMap) return readRange(node, parameter);
  if (node.items().length === 0)
    throw node.refuse(`give a value, or remove the line to use the default, ${parameter.default}`);
  const values: Value[] = [];
  for (const item of node.items())
    values.push(...(library ? await library.namesOf(item) : [readValue(item, parameter)]));
  return values;
}

/** A parameter that is given as `$NAME` takes each of that variable's values in turn. */
async function followerValues(
  node: SpecNode,
  parameter: Parameter,
  variable: Variable,
  library: InputLibrary | undefined,
): Promise<Value[]> {
  const values: Value[] = [];
  for (const value of variable.values) {
    const item = inUnitOfKey(node.withValue(variable.textOf(value)), node.name, parameter.name);
    values.push(library ? await library.oneNameOf(item) : readValue(item, parameter));
  }
  return values;
}

export async function readDimensions(
  nodes: ReadonlyMap<Parameter, SpecNode>,
  variables: readonly Variable[],
  libraries: ReadonlyMap<string | undefined, InputLibrary>,
  zip: SpecNode | undefined,
): Promise<Axis[][]> {
  const axes = new Map<string, Axis>();
  const followers: [leader: string, axis: Axis][] = [];
  for (const [parameter, node] of nodes) {
    const column = columnName(parameter);
    const library = libraries.get(parameter.section);
    const variable = variableOf(node, variables);
    if (variable) {
      const values = await followerValues(node, parameter, variable, library);
      followers.push([variable.parameter.name, { column, values }]);
    } else {
      axes.set(parameter.name, { column, values: await readValues(node, parameter, library) });
    }
  }
  for (const { parameter, values } of variables)
    axes.set(parameter.name, { column: columnName(parameter), values });
  const dimensions = zipAxes(axes, zip);
  for (const [leader, axis] of followers)
    dimensions.find((dimension) => dimension.includes(axes.get(leader)!))!.push(axis);
  return dimensions;
}

/** For one dimension of a grid. Zipped parameters may repeat a value, so long as no whole step repeats. */
export function repeatWarning(dimension: readonly Axis[], study: Study): string | undefined {
  const steps = new Set<string>();
  const repeat = dimension[0]!.values.findIndex((_, step) => {
    const key = JSON.stringify(dimension.map(({ values }) => values[step]));
    return steps.size === steps.add(key).size;
  });
  if (repeat < 0) return undefined;
  const columns = axisColumns(study);
  const settings = dimension.map(({ column, values }) => {
    const axis = columns.find(({ name }) => name === column)!;
    return `${axis.parameter} = ${showSetting(values[repeat], axis, 6)}`;
  });
  return `${listOf(settings, 'and')} is listed twice, so its points appear twice; remove one`;
}
