/** The YAML text is the one truth. The form reads its fields from it and writes them back, keeping comments. */
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';

export type Range = Readonly<Record<'from' | 'to' | 'points' | 'spacing', string>>;

/** Empty values mean the default. */
export type Setting = { readonly values: readonly string[] } | { readonly range: Range };

export interface SpecView {
  readonly name: string;
  readonly study: string;
  setting(parameter: string): Setting;
  /** The names that a section such as `workloads` defines. */
  defined(section: string): string[];
  /** The parameter that is written on a line, if any. */
  parameterAt(line: number): string | undefined;
}

function parse(text: string, lineCounter?: LineCounter): Document {
  return parseDocument(text, { schema: 'failsafe', lineCounter });
}

const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

function mappingOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
    ? (value as Record<string, unknown>)
    : {};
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
    setting(parameter): Setting {
      const value = mappingOf(spec.parameters)[parameter];
      if (typeof value !== 'object' || Array.isArray(value))
        return { values: [value].flat().map(textOf).filter(Boolean) };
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

export function withSetting(text: string, parameter: string, setting: Setting): string {
  return edit(text, (document) => {
    if (!isMap(document.get('parameters'))) document.set('parameters', document.createNode({}));
    const parameters = document.get('parameters');
    if (!isMap(parameters)) return;
    parameters.flow = false;
    if ('range' in setting)
      parameters.set(parameter, document.createNode(setting.range, { flow: true }));
    else if (setting.values.length === 0) parameters.delete(parameter);
    else
      parameters.set(
        parameter,
        document.createNode(setting.values.length === 1 ? setting.values[0] : setting.values, {
          flow: true,
        }),
      );
  });
}

export function splitValues(typed: string): string[] {
  return typed
    .split(',')
    .map((value) => value.trim())
    .filter(Boolean);
}
