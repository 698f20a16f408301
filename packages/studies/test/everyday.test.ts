/** Small files in the layouts that real tools write, each with its answer, read as `workload show` reads them. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readInputFile } from '@softsweep/engine';
import { fileAt } from '@softsweep/input';
import { BUILT_IN } from '@softsweep/studies';
import { expect, test } from 'vitest';

const kindOf = (section) => BUILT_IN.inputKinds.find((kind) => kind.section === section);
const CASES = ['everyday', 'observed'].flatMap((name) => {
  const folder = new URL(`../../traces/test/${name}/`, import.meta.url);
  return JSON.parse(readFileSync(new URL('answers.json', folder), 'utf8')).map((one) => ({
    ...one,
    path: fileURLToPath(new URL(one.file, folder)),
  }));
});

async function show(path, options) {
  const isTrace = await kindOf('traces').files.recognises(fileAt(path));
  const section = options.includes('environment') ? 'environments' : 'workloads';
  const kind = kindOf(isTrace ? 'traces' : section);
  const flags = options.flatMap((word, place) =>
    place % 2 ? [] : [[word.slice(2), options[place + 1]]],
  );
  const input = await readInputFile(
    kind,
    { ...fileAt(path), source: 'file' },
    Object.fromEntries(flags),
  );
  return { summary: kind.summarise(input), assumed: input.assumed.join('\n') };
}

test.each(CASES.map((one) => [[one.file, ...(one.options ?? [])].join(' '), one]))(
  '%s',
  async (_, { path, options = [], expect: figures, refusal, mentions = '' }) => {
    if (refusal) return expect(show(path, options)).rejects.toThrow(refusal);
    const { summary, assumed } = await show(path, options);
    for (const [name, wanted] of Object.entries(figures))
      expect(summary[name], name).toBeCloseTo(wanted, 7);
    expect(assumed).toContain(mentions);
  },
);
