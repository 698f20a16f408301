/**
 * `variables` adds axes of the user's own. `$NAME` stands for one of them in the definition of an
 * input, or as the value of a parameter.
 */
import { InputError, suggestName } from '@softsweep/input';
import { allColumns, columnName, RESERVED_COLUMNS } from '../rows/columns.ts';
import { isNumeral } from '../rows/lists.ts';
import type { Study } from '../study.ts';
import type { Parameter, Value } from '../vocabulary.ts';
import { readRange } from './range.ts';
import type { SpecNode } from './spec-node.ts';
import { writtenValue } from './values.ts';
import { quantityOf, writtenOf } from './written.ts';

const REFERENCE = /\$(?:\{(\w+)\}|([a-z]\w*))/gi;
/** In the order in which they are tried. An integer may be a size, such as 32KB. */
const QUANTITIES = ['number', 'integer', 'duration', 'rate', 'frequency'] as const;

export interface Variable {
  readonly parameter: Parameter;
  readonly node: SpecNode;
  readonly values: readonly Value[];
  /** What `$NAME` becomes for a value: the text as the spec has it. */
  textOf(value: Value): string;
}

/** The text of each variable at one point, by name. */
export type Binding = ReadonlyMap<string, string>;

function amountOf(node: SpecNode, kind: Parameter['kind']): number | undefined {
  // 1609m could be metres as well as minutes, so it stays a word, for the place where it is used to read.
  return /\d ?m$/.test(node.text()) ? undefined : quantityOf(node, kind);
}

/** The kind of quantity that most of these are. What is left over are words, such as `none`. */
function kindOf(items: readonly SpecNode[]): Parameter['kind'] {
  const counts = QUANTITIES.map(
    (kind) => items.filter((item) => amountOf(item, kind) !== undefined).length,
  );
  const most = Math.max(...counts);
  return most > 0 ? QUANTITIES[counts.indexOf(most)]! : 'choice';
}

/**
 * A number in quotes is text, as `'2.10'` is. JSON must quote whatever has a unit, so `"4h"` is still a
 * duration. Numbers or quoted values that would be taken for one another are text too, since each may name a file.
 */
export function holdsText(items: readonly SpecNode[]): boolean {
  const values = items.filter(({ value }) => typeof value === 'string' && value !== '');
  if (values.some((item) => item.isQuoted && isNumeral(item.text()))) return true;
  const kind = kindOf(values);
  if (kind === 'choice') return false;
  const spellings = new Map<number, string>();
  return values.some((item) => {
    const text = item.text();
    const amount = item.isQuoted || isNumeral(text) ? amountOf(item, kind) : undefined;
    if (amount === undefined) return false;
    const earlier = spellings.get(amount) ?? text;
    spellings.set(amount, text);
    return earlier !== text;
  });
}

function readVariable(name: string, node: SpecNode): Variable {
  const items = node.isMap ? ['from', 'to'].map((end) => node.required(end, '1')) : node.items();
  if (items.length === 0) throw node.refuse('give it a value, a list or a range');
  const kind = !node.isMap && holdsText(items) ? 'choice' : kindOf(items);
  if (node.isMap && kind === 'choice')
    throw node.refuse(
      'a range takes numbers, durations, rates or frequencies; list other values one by one',
    );
  const listed = items.map(
    (item) => (kind === 'choice' ? undefined : amountOf(item, kind)) ?? item.label(),
  );
  const words = listed.filter((value) => typeof value === 'string');
  const parameter: Parameter = {
    name,
    label: name,
    help: 'A variable of the spec.',
    kind,
    default: items[0]!.text(),
    words: words.length > 0 ? [...new Set(words)] : undefined,
    isVariable: true,
    written: writtenOf(node, kind, { keepsTexts: true }),
  };
  if (node.isMap) {
    // A variable's limits are those of the places where it is used.
    const values = readRange(node, { ...parameter, min: -Infinity });
    return { parameter, node, values, textOf: (value) => writtenValue(value, kind) };
  }
  const texts = new Map(listed.map((value, index) => [value, items[index]!.text()]));
  return { parameter, node, values: listed, textOf: (value) => texts.get(value)! };
}

export function readVariables(nodes: ReadonlyMap<string, SpecNode>, study: Study): Variable[] {
  const taken = new Set([
    ...RESERVED_COLUMNS,
    ...[...study.parameters, ...allColumns(study)].map(({ name }) => name),
  ]);
  return [...nodes].map(([name, node]) => {
    if (!/^[a-z]\w{0,59}$/i.test(name))
      throw new InputError('name a variable with letters and digits, a letter first', node.place);
    const variable = readVariable(name, node);
    for (const used of new Set([name, columnName(variable.parameter)])) {
      if (taken.has(used) || used in Object.prototype)
        throw new InputError(
          `the results already have a column named ${used}; give the variable another name`,
          node.place,
        );
      taken.add(used);
    }
    return variable;
  });
}

/** The variable that a parameter's whole value stands for, if it stands for one. */
export function variableOf(node: SpecNode, variables: readonly Variable[]): Variable | undefined {
  const [only, another] = node.items();
  const [, name] = (typeof only?.value === 'string' && /^\$\{?(\w+)\}?$/.exec(only.value)) || [];
  if (name === undefined || variables.length === 0) return undefined;
  if (another) throw node.refuse(`give $${name} by itself, and list the values under variables`);
  const variable = variables.find(({ parameter }) => parameter.name === name);
  if (!variable)
    throw unknownVariable(
      only!,
      name,
      variables.map(({ parameter }) => parameter.name),
    );
  return variable;
}

function unknownVariable(node: SpecNode, name: string, known: readonly string[]): InputError {
  return node.refuse(`the spec has no variable ${name}; ${suggestName(name, known)}`);
}

/** The node with each `$NAME` replaced. The names that it used are added to `used`. */
export function substitute(node: SpecNode, binding: Binding, used: Set<string>): SpecNode {
  const { value } = node;
  if (binding.size === 0) return node;
  if (typeof value === 'string') {
    return node.withValue(
      value.replace(REFERENCE, (_, braced: string | undefined, bare: string) => {
        const name = braced ?? bare;
        if (!binding.has(name)) throw unknownVariable(node, name, [...binding.keys()]);
        used.add(name);
        return binding.get(name)!;
      }),
    );
  }
  return node.withValue(
    node.isMap
      ? new Map([...node.entries()].map(([key, entry]) => [key, substitute(entry, binding, used)]))
      : node.items().map((item) => substitute(item, binding, used)),
  );
}
