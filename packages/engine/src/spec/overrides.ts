/** The values of `--set`: `name=a`, `name=a,b`, `name=FROM..TO:POINTS[:log]`, or a range as a spec has it. */
import { InputError, type Place, quote } from '@softsweep/input';
import { itemText, splitList } from '../rows/lists.ts';
import { warnOfThousands } from './misreadings.ts';
import { parseSpec } from './parse-spec.ts';
import { SpecNode } from './spec-node.ts';

/** Both ends start as numbers do, so that a path such as `../day.csv` is no range. */
const RANGE = /^([-+]?\.?\d[^,:]*?)\s*\.{2,3}\s*([-+]?\d[^,:]*)(?::([^:]*))?(?::(.*))?$/s;

/** `1..8` gives every whole number. More than this is likelier a range that lacks its count. */
const MAX_COUNTED = 1000;

function impliedCount(from: string, to: string): string | undefined {
  const count = Math.abs(Number(to) - Number(from)) + 1;
  const areWhole = [from, to].every((end) => /^-?\d+$/.test(end));
  return areWhole && count <= MAX_COUNTED ? String(count) : undefined;
}

function shortRange(
  key: string,
  [, from = '', to = '', points, spacing]: RegExpExecArray,
  place: Place,
): Record<string, string | undefined> {
  if (points !== undefined) return { from, to, points, spacing };
  const count = impliedCount(from, to);
  if (count) return { from, to, points: count };
  const range = `${key}=${from}..${to}`;
  throw new InputError(
    `say how many values the range has, as in ${range}:5, or ${range}:5:log for equal ratios`,
    place,
  );
}

function bracedRange(text: string, place: Place): Record<string, string> {
  try {
    // A colon needs a space after it in YAML, but on a command line nobody types one.
    const { root } = parseSpec(text.replace(/[:=]/g, ': '), place.source);
    return Object.fromEntries([...root.entries()].map(([field, node]) => [field, node.text()]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError('write a range as {from: 1, to: 100, points: 5}, or as 1..100:5', place);
  }
}

/** What a spec already says of the name that a setting gives. */
export interface Known {
  /** It stands for quantities. */
  readonly takesRange: boolean;
  /** The values that the spec lists for it. One of them needs no quotes, even if it holds a comma. */
  readonly listed: readonly unknown[];
}

/** The node is named as the setting names it. */
export function parseOverride(
  setting: string,
  knownOf: (key: string) => Known,
  warnings: string[],
): SpecNode {
  const place = { source: `--set ${quote(setting)}` };
  const [, key, bracketed, bare] = /^\s*([^=]*?)\s*=\s*(?:\[(.*)\]|(.*?))\s*$/s.exec(setting) ?? [];
  const text = bracketed ?? bare;
  if (key === undefined || text === undefined) {
    throw new InputError(
      'write name=value, name=value,value for several values, or name=from..to:count for a range',
      place,
    );
  }
  const nodeOf = (name: string, value: string, isQuoted = false): SpecNode =>
    new SpecNode(name, value.trim(), place, warnings, isQuoted);
  const { takesRange, listed } = knownOf(key);
  if (listed.includes(text)) return nodeOf(key, text);
  const short = takesRange ? RANGE.exec(text) : null;
  if (short || (takesRange && text.startsWith('{'))) {
    const fields = Object.entries(short ? shortRange(key, short, place) : bracedRange(text, place));
    const entries = fields.flatMap(([field, value]): [string, SpecNode][] =>
      value === undefined ? [] : [[field, nodeOf(field, value)]],
    );
    return new SpecNode(key, new Map(entries), place, warnings);
  }
  const items = splitList(text).map((item) => nodeOf(key, item.text, item.isQuoted));
  const list = new SpecNode(key, items, place, warnings);
  warnOfThousands(list, text);
  return list;
}

/** A value as `--set` takes it. Only to a variable do the quotes around a number matter. */
export function overrideText(name: string, node: SpecNode, isVariable: boolean): string {
  const textOf = (one: SpecNode | undefined): string =>
    typeof one?.value === 'string' ? one.value : '';
  const listedText = (one: SpecNode): string =>
    itemText({ text: textOf(one), isQuoted: isVariable && one.isQuoted });
  if (!node.isMap) return `${name}=${node.items().map(listedText).join(',')}`;
  const [from = '', to = '', points, spacing] = ['from', 'to', 'points', 'spacing'].map((field) =>
    textOf(node.entries().get(field)),
  );
  const range = `${name}=${from}..${to}`;
  if (spacing?.toLowerCase() === 'log') return `${range}:${points}:log`;
  return points === impliedCount(from, to) ? range : `${range}:${points}`;
}

/** What is overridden after a second round of overrides. Each is `name=value`. */
export function mergeOverrides(earlier: readonly string[], later: readonly string[]): string[] {
  return [...new Map([...earlier, ...later].map((text) => [text.split('=')[0], text])).values()];
}
