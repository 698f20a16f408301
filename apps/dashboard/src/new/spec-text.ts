/** The YAML text is the one truth. The form reads its fields from it and writes them back, keeping comments. */
import { itemText, splitList } from '@softsweep/engine/lists';
import {
  type Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  Scalar,
} from 'yaml';

export type Range = Readonly<Record<'from' | 'to' | 'points' | 'spacing', string>>;

/** Empty values mean the default. Each value is as it is typed, with the quotes that it needs. */
export type Setting = { readonly values: readonly string[] } | { readonly range: Range };

/** The sections of a spec that the form has fields for. */
export type Group = 'parameters' | 'variables';

export interface SpecView {
  readonly name: string;
  readonly study: string;
  setting(name: string, group?: Group): Setting;
  /** The names that a section such as `workloads` defines. */
  defined(section: string): string[];
  /** The parameter that is written on a line, if any. */
  parameterAt(line: number): string | undefined;
}

function parse(text: string, lineCounter?: LineCounter): Document {
  return parseDocument(text, { schema: 'failsafe', merge: true, lineCounter });
}

const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

function mappingOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
    ? (value as Record<string, unknown>)
    : {};
}

/** `node` is where the values are written, if their quotes matter. */
function typedValues(values: unknown, node: unknown): string[] {
  const items = isSeq(node) ? node.items : [node];
  return [values]
    .flat()
    .map((value, place) => {
      const item = items[place];
      return itemText({
        text: textOf(value),
        isQuoted: isScalar(item) && item.type !== Scalar.PLAIN,
      });
    })
    .filter(Boolean);
}

function scalarOf(typed: string): Scalar {
  const { text, isQuoted } = splitList(typed)[0]!;
  return Object.assign(new Scalar(text), isQuoted && { type: Scalar.QUOTE_DOUBLE });
}

/** Undefined while the text is not a YAML mapping. */
export function viewSpec(text: string): SpecView | undefined {
  const lineCounter = new LineCounter();
  const document = parse(text, lineCounter);
  let spec: Record<string, unknown>;
  try {
    if (document.errors.length > 0 || !isMap(document.contents)) return undefined;
    spec = mappingOf(document.toJS());
  } catch {
    return undefined;
  }
  const parameters = document.get('parameters');
  return {
    name: textOf(spec.name),
    study: textOf(spec.study),
    setting(name, group = 'parameters'): Setting {
      const value = mappingOf(spec[group])[name];
      if (typeof value !== 'object' || Array.isArray(value))
        return {
          values: typedValues(value, group === 'variables' && document.getIn([group, name], true)),
        };
      const { from, to, points, spacing } = mappingOf(value);
      return {
        range: {
          from: textOf(from),
          to: textOf(to),
          points: textOf(points),
          spacing: textOf(spacing) || 'linear',
        },
      };
    },
    defined: (section) => Object.keys(mappingOf(spec[section])),
    parameterAt(line): string | undefined {
      const lineOf = (node: unknown, end: 0 | 1): number =>
        isNode(node) && node.range ? lineCounter.linePos(node.range[end] - end).line : NaN;
      const pair =
        isMap(parameters) &&
        parameters.items.find(
          ({ key, value }) =>
            line === lineOf(key, 0) || (line > lineOf(key, 0) && line <= lineOf(value, 1)),
        );
      return pair && isScalar(pair.key) ? textOf(pair.key.value) : undefined;
    },
  };
}

function edit(text: string, change: (document: Document) => void): string {
  const document = parse(text);
  change(document);
  try {
    return document.toString({ lineWidth: 0 }).replace(/^( *\w+: )\[ (.*) \]/gm, '$1[$2]');
  } catch {
    // The edit removed an anchor that something else uses.
    return text;
  }
}

export function withName(text: string, name: string): string {
  return edit(text, (document) => document.set('name', name));
}

export function withSetting(
  text: string,
  name: string,
  setting: Setting,
  group: Group = 'parameters',
): string {
  return edit(text, (document) => {
    if (!isMap(document.get(group))) document.set(group, document.createNode({}));
    const settings = document.get(group);
    if (!isMap(settings)) return;
    settings.flow = false;
    const set = (value: unknown): void =>
      settings.set(name, document.createNode(value, { flow: true }));
    if ('range' in setting) set(setting.range);
    // A variable has no default, so it stays in the spec while its field is empty.
    else if (setting.values.length === 0 && group === 'parameters') settings.delete(name);
    else
      set(
        setting.values.length === 1 ? scalarOf(setting.values[0]!) : setting.values.map(scalarOf),
      );
  });
}

export function splitValues(typed: string): string[] {
  return splitList(typed).map(itemText).filter(Boolean);
}
