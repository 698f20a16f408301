/** Checks a spec and reads its inputs, giving the plan that a campaign stores. */
import { InputError } from '@softsweep/input';
import { combinations, dimensionsOf } from '../axes.ts';
import type { Catalogue } from '../catalogue.ts';
import { type GoalChange, isChange } from '../goal/change.ts';
import { Grid } from '../grid.ts';
import { InputLibrary } from '../input-library.ts';
import type { Contents, Surroundings } from '../inputs.ts';
import { LIMITS } from '../limits.ts';
import { countPoints, type Plan } from '../plan.ts';
import { columnName } from '../rows/columns.ts';
import type { Study } from '../study.ts';
import type { Chart } from '../vocabulary.ts';
import { chartChoices, sectionsOf } from './format.ts';
import { mergeOverrides } from './overrides.ts';
import { parseSpec, specText } from './parse-spec.ts';
import { InputPlanner } from './plan-inputs.ts';
import { readDimensions, repeatWarning } from './read-dimensions.ts';
import { readGoal, textWithGoal } from './read-goal.ts';
import { readSettings, textWithOverrides } from './settings.ts';
import { SpecNode } from './spec-node.ts';
import { readStudy, translated } from './spec-study.ts';
import { unusedWarnings } from './unused-variables.ts';
import { readColumnName } from './values.ts';
import { readVariables, variableOf } from './variables.ts';
import { asWritten } from './written.ts';

const MAX_WARNINGS = 20;

export interface SpecSource extends Surroundings {
  readonly bytes: Uint8Array;
  /** What messages call it. */
  readonly source: string;
  /** The campaign's name if the spec gives none. */
  readonly fallbackName?: string;
  readonly encoding?: string;
  /** Overrides, each `name=value[,value]` or `name=from..to:count`. */
  readonly set?: readonly string[];
  /** The overrides that its text already holds, if it is an earlier campaign's. */
  readonly overridden?: readonly string[];
  /** A change to the spec's goal. */
  readonly goal?: GoalChange;
}

export interface CompiledSpec {
  readonly name: string;
  /** The spec's text, with the overrides applied. */
  readonly text: string;
  /** What was overridden, each as `name=value`. */
  readonly overrides: readonly string[];
  /** The spec's study, with its variables among the parameters. */
  readonly study: Study;
  readonly plan: Plan;
  readonly contents: Contents;
  readonly warnings: readonly string[];
}

function readChart(node: SpecNode | undefined, study: Study): Chart {
  const choices: Record<string, readonly string[]> = chartChoices(study);
  const entries = [...(node?.entries(Object.keys(choices)) ?? [])];
  return Object.fromEntries(
    entries.map(([key, value]) => [key, readColumnName(value, choices[key]!)]),
  );
}

function checkConstraints(grid: Grid, given: ReadonlyMap<string, SpecNode>, root: SpecNode): void {
  for (const constraint of grid.study.constraints ?? []) {
    const { parameters: names } = constraint;
    const columns = grid.study.parameters
      .filter(({ name }) => names.includes(name))
      .map(columnName);
    const { place } = names.flatMap((name) => given.get(name) ?? [])[0] ?? root;
    for (const point of combinations(grid, dimensionsOf(grid, columns))) {
      const problem = constraint.problem(point);
      if (problem) throw new InputError(problem, place);
    }
  }
}

/** Drops repeats and cuts the rest short, since every value of a long list may raise a warning. */
function fewOf(warnings: readonly string[]): string[] {
  const distinct = [...new Set(warnings)];
  const left = distinct.length - MAX_WARNINGS;
  return left > 1
    ? [...distinct.slice(0, MAX_WARNINGS), `${left} more warnings are left out`]
    : distinct;
}

export async function compileSpec(catalogue: Catalogue, spec: SpecSource): Promise<CompiledSpec> {
  const warnings: string[] = [];
  const written = specText(spec.bytes, spec.source, spec.encoding, warnings);
  const text = translated(written, spec.source, catalogue, warnings);
  const { root, document } = parseSpec(text, spec.source, warnings);
  const declared = readStudy(root, catalogue);
  const sections = root.entries(sectionsOf(declared));

  const settings = readSettings(sections, declared, spec.set ?? [], warnings);
  const { parameters: given, overrides } = settings;
  const variables = readVariables(settings.variables, declared);
  const study = asWritten(
    {
      ...declared,
      parameters: [...declared.parameters, ...variables.map(({ parameter }) => parameter)],
    },
    (name) => {
      const node = given.get(name);
      return node && (variableOf(node, variables)?.node ?? node);
    },
  );

  const libraries = new Map<string | undefined, InputLibrary>();
  for (const kind of study.inputs)
    libraries.set(
      kind.section,
      new InputLibrary(kind, sections.get(kind.section), spec, libraries),
    );
  const nodes = new Map(
    declared.parameters.map((parameter) => [
      parameter,
      given.get(parameter.name) ??
        new SpecNode(parameter.name, parameter.default, { source: spec.source }),
    ]),
  );
  const dimensions = await readDimensions(nodes, variables, libraries, sections.get('zip'));
  if (countPoints({ dimensions }) > LIMITS.points) {
    throw new InputError(
      `the grid has ${countPoints({ dimensions })} points, over the limit of ${LIMITS.points}; use fewer values, or zip parameters`,
      sections.get('parameters')?.place ?? root.place,
    );
  }

  const planner = new InputPlanner(dimensions, variables);
  for (const [{ name, section, default: fallback }, node] of nodes) {
    const library = libraries.get(section);
    if (!library) continue;
    await planner.add(name, node, library);
    if (!given.has(name) && library.defined.some((defined) => defined !== fallback)) {
      warnings.push(
        `the spec defines ${section} but chooses none, so ${fallback} is used; add ${name}: ${library.defined[0]} under parameters`,
      );
    }
  }
  const inInputs = new Set([...libraries.values()].flatMap((one) => [...one.variablesUsed]));
  for (const library of libraries.values()) await library.checkUnused(planner.bindingAt());

  const { inputs, contents } = planner;
  const imported = [...libraries.values()]
    .flatMap((library) => library.imported)
    .map(({ contents: own, ...rest }) => {
      for (const [hash, bytes] of own) contents.set(hash, bytes);
      return rest;
    });
  const plan: Plan = {
    study: study.name,
    modelVersion: study.modelVersion,
    dimensions,
    inputs,
    imported,
    chart: readChart(sections.get('chart'), study),
  };
  const grid = new Grid(plan, study);
  checkConstraints(grid, given, root);
  const rules = readGoal(sections.get('goal'), spec.goal, grid, warnings);
  const goal = rules?.goal ?? null;
  warnings.push(...unusedWarnings(variables, plan, inInputs, rules));
  warnings.push(...dimensions.flatMap((dimension) => repeatWarning(dimension, study) ?? []));
  const name = sections.get('name');
  const asRun = overrides.length > 0 ? textWithOverrides({ root, document }, overrides) : text;
  return {
    name: name && !name.isEmpty ? name.label() : (spec.fallbackName ?? study.title),
    text: isChange(spec.goal) ? textWithGoal(asRun, goal) : asRun,
    overrides: mergeOverrides(
      spec.overridden ?? [],
      overrides.map((override) => override.text),
    ),
    study,
    plan: goal ? { ...plan, goal } : plan,
    contents,
    warnings: fewOf(warnings),
  };
}
