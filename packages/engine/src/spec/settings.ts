/** What a spec gives its parameters and variables, once the overrides are applied. */
import { isMap, Scalar } from 'yaml';
import { columnName, UNIT_ENDINGS } from '../rows/columns.ts';
import type { Study } from '../study.ts';
import { takesRange } from './format.ts';
import { type Known, overrideText, parseOverride } from './overrides.ts';
import type { ParsedSpec } from './parse-spec.ts';
import {
  entriesByName,
  inUnitOfKey,
  type Spellings,
  spellingsOf,
  unknownSetting,
} from './setting-names.ts';
import { SpecNode } from './spec-node.ts';
import { holdsText } from './variables.ts';

export interface Override {
  /** Where the spec's text has, or will have, the value. */
  readonly path: readonly [section: 'parameters' | 'variables', key: string];
  readonly node: SpecNode;
  /** As `name=value`, under the parameter's own name. */
  readonly text: string;
}

export interface Settings {
  readonly parameters: ReadonlyMap<string, SpecNode>;
  readonly variables: ReadonlyMap<string, SpecNode>;
  readonly overrides: readonly Override[];
}

export function parameterSpellings({ parameters }: Study): Spellings {
  return spellingsOf(parameters.map((parameter) => [parameter.name, columnName(parameter)]));
}

/** A variable's kind follows from its values, so any unit may end its name. */
function variableSpellings(names: Iterable<string>): Spellings {
  const endings = Object.values(UNIT_ENDINGS);
  return spellingsOf(
    [...names].flatMap((name) => endings.map((ending): [string, string] => [name, name + ending])),
  );
}

export function readSettings(
  sections: ReadonlyMap<string, SpecNode>,
  study: Study,
  set: readonly string[],
  warnings: string[],
): Settings {
  const section = sections.get('parameters');
  const ofParameters = parameterSpellings(study);
  const parameters = section ? entriesByName(section, ofParameters) : new Map<string, SpecNode>();
  const variables = new Map(sections.get('variables')?.entries());
  const spellings = new Map([...variableSpellings(variables.keys()), ...ofParameters]);
  for (const name of variables.keys()) spellings.set(name, name);
  const listedFor = (name = ''): readonly SpecNode[] =>
    (variables.get(name) ?? parameters.get(name))?.items() ?? [];
  const knownOf = (key: string): Known => ({
    takesRange: study.parameters.every((one) => one.name !== spellings.get(key) || takesRange(one)),
    listed: listedFor(spellings.get(key)).map(({ value }) => value),
  });

  const overrides = new Map<string, Override>();
  for (const setting of set) {
    const written = parseOverride(setting, knownOf, warnings);
    const key = written.name;
    const name = spellings.get(key);
    if (name === undefined) {
      const holder = new SpecNode('parameters', new Map([[key, written]]), written.place);
      throw unknownSetting(key, holder, spellings);
    }
    if (overrides.has(name)) {
      written.warn(
        `${name} is set more than once, and only the last counts; to sweep several values, give them in one, with commas between`,
      );
    }
    const given = new SpecNode(
      name,
      inUnitOfKey(written, key, name).value,
      written.place,
      warnings,
    );
    // A variable that the spec makes text stays text, since a shell takes the quotes away.
    const staysText = variables.has(name) && !given.isMap && holdsText(listedFor(name));
    const node = staysText
      ? given.withValue(given.items().map((item) => item.withValue(item.value, true)))
      : given;
    const path: Override['path'] =
      overrides.get(name)?.path ??
      (variables.has(name)
        ? ['variables', name]
        : ['parameters', parameters.get(name)?.name ?? name]);
    overrides.set(name, { path, node, text: overrideText(name, node, variables.has(name)) });
    (variables.has(name) ? variables : parameters).set(name, node);
  }
  return { parameters, variables, overrides: [...overrides.values()] };
}

function plainValue(node: SpecNode): unknown {
  if (node.isMap) return new Map([...node.entries()].map(([key, one]) => [key, plainValue(one)]));
  if (typeof node.value !== 'string') {
    const values = node.items().map(plainValue);
    return values.length === 1 ? values[0] : values;
  }
  return Object.assign(new Scalar(node.value), node.isQuoted && { type: Scalar.QUOTE_DOUBLE });
}

/** The spec as it was really run, with its comments. */
export function textWithOverrides(
  { document, root }: ParsedSpec,
  overrides: readonly Override[],
): string {
  for (const section of new Set(overrides.map(({ path }) => path[0]))) {
    if (isMap(document.get(section))) continue;
    // It is missing, or comes from an alias or a merge, and is then written out.
    const given = root.entries().get(section);
    document.set(section, document.createNode(given?.isMap ? plainValue(given) : {}));
  }
  for (const { path, node } of overrides) {
    // An anchor on the old value may be in use further down.
    const old = document.getIn(path, true) as { anchor?: string } | undefined;
    if (old?.anchor)
      throw node.refuse(
        `its value in the spec has the anchor &${old.anchor}, which other lines may use, so it cannot be overridden; edit the spec instead`,
      );
    document.setIn(path, document.createNode(plainValue(node), { flow: true }));
  }
  return document.toString({ flowCollectionPadding: false });
}
