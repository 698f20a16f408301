/** Presets are ordinary specs, kept as files in `presets/`. */
import { readdirSync, readFileSync } from 'node:fs';
import { InputError, quote, suggestName } from '@softsweep/traces';
import { countPoints } from './plan.ts';
import { compileSpec, type SpecSource } from './spec/compile-spec.ts';
import { parseSpec } from './spec/parse-spec.ts';
import { dataFolder } from './data-folder.ts';

const FOLDER = dataFolder('presets');

export interface PresetSummary {
  readonly name: string;
  readonly title: string;
  readonly study: string;
  readonly points: number;
  readonly description: string;
}

/** The main sweep first, then by name. */
export function presetNames(): string[] {
  const names = readdirSync(FOLDER).map((file) => file.replace(/\.yaml$/, ''));
  return names.sort(
    (one, other) => Number(other === 'table2') - Number(one === 'table2') || (one < other ? -1 : 1),
  );
}

export function presetText(name: string): string {
  if (!presetNames().includes(name)) {
    throw new InputError(`${quote(name)} is not a preset; ${suggestName(name, presetNames())}`);
  }
  return readFileSync(new URL(`${name}.yaml`, FOLDER), 'utf8');
}

export function presetSource(name: string): SpecSource {
  return { bytes: Buffer.from(presetText(name)), source: `preset ${name}` };
}

export function listPresets(): Promise<PresetSummary[]> {
  return Promise.all(
    presetNames().map(async (name) => {
      const { name: title, plan, text } = await compileSpec(presetSource(name));
      const description = parseSpec(text, name).root.required('description', '...').text();
      return { name, title, study: plan.study, points: countPoints(plan), description };
    }),
  );
}
