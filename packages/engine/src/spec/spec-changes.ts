/** How an edited spec differs from the one that it started as. */
import type { Study } from '../study.ts';
import { overrideText } from './overrides.ts';
import { parseSpec, specText } from './parse-spec.ts';
import { readSettings } from './settings.ts';
import type { SpecNode } from './spec-node.ts';

const SOURCE = 'the earlier spec';

interface Outline {
  readonly study: string;
  readonly sections: ReadonlyMap<string, SpecNode>;
}

function outlineOf(text: string): Outline {
  const { root } = parseSpec(specText(Buffer.from(text), SOURCE, undefined, []), SOURCE);
  return { study: root.required('study', 'NAME').text(), sections: root.entries() };
}

/** Each parameter and variable as `name=value`, by name. A parameter that is not given has its default. */
function settingTexts({ sections }: Outline, study: Study): Map<string, string> {
  const { parameters, variables } = readSettings(sections, study, [], []);
  const texts = new Map<string, string>();
  for (const { name, default: fallback } of study.parameters)
    texts.set(name, `${name}=${fallback}`);
  for (const [name, node] of [...parameters, ...variables])
    texts.set(name, overrideText(name, node, variables.has(name)));
  return texts;
}

/**
 * A `name=value` for each parameter or variable that differs, and a phrase for each section of
 * inputs that does. Specs of two studies have nothing to compare. `after` is a valid spec of `study`.
 */
export function specChanges(before: string, after: string, study: Study): string[] {
  const [earlier, later] = [outlineOf(before), outlineOf(after)];
  if (earlier.study !== later.study) return [];
  const declared = { ...study, parameters: study.parameters.filter((one) => !one.isVariable) };
  const old = settingTexts(earlier, declared);
  const settings = [...settingTexts(later, declared)].flatMap(([name, text]) =>
    old.get(name) === text ? [] : text,
  );
  const contentOf = ({ sections }: Outline, name: string): string | undefined =>
    JSON.stringify(sections.get(name)?.plain());
  const edited = ['zip', ...study.inputs.map(({ section }) => section)].filter(
    (name) => contentOf(earlier, name) !== contentOf(later, name),
  );
  return [...settings, ...edited.map((name) => `${name} edited`)];
}
