/** `--set name=value[,value]`. */
import { InputError, quote } from '@softsweep/traces';
import { type Document, isMap } from 'yaml';
import { SpecNode } from './spec-node.ts';

export function parseOverrides(
  settings: readonly string[],
  known: readonly string[],
): ReadonlyMap<string, SpecNode> {
  const entries = settings.map((setting): [string, SpecNode] => {
    const place = { source: `--set ${quote(setting)}` };
    const [, name, values] = /^\s*([^=]*?)\s*=\s*\[?(.*?)\]?\s*$/s.exec(setting) ?? [];
    if (name === undefined || values === undefined) {
      throw new InputError('write name=value or name=value,value, such as components=2,8', place);
    }
    const items = values.split(',').map((value) => new SpecNode(name, value.trim(), place));
    return [name, new SpecNode(name, items, place)];
  });
  return new SpecNode('parameters', new Map(entries), { source: '--set' }).entries(known);
}

/** The spec as it was really run, with its comments. */
export function textWithOverrides(
  document: Document,
  overrides: ReadonlyMap<string, SpecNode>,
): string {
  if (!isMap(document.get('parameters'))) document.set('parameters', document.createNode({}));
  for (const [name, node] of overrides) {
    const values = node.items().map((item) => item.text());
    const value = document.createNode(values.length === 1 ? values[0] : values, { flow: true });
    // An anchor on the old value may be in use further down.
    const old = document.getIn(['parameters', name], true) as { anchor?: string } | undefined;
    if (old?.anchor)
      throw node.refuse(`the spec gives it the anchor &${old.anchor}; edit the spec instead`);
    document.setIn(['parameters', name], value);
  }
  return document.toString({ flowCollectionPadding: false });
}
