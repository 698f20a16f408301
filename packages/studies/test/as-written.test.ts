/** What a spec or a command says is what is read, and is shown again in the same way. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  allColumns,
  declarationText,
  Grid,
  itemText,
  meetsFilter,
  parseFilter,
  reproduceCommand,
  showSetting,
  splitList,
  studyOfDeclaration,
} from '@softsweep/engine';
import { BUILT_IN } from '@softsweep/studies';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { compile, evaluate, gridOf } from './support.ts';

const folder = mkdtempSync(join(tmpdir(), 'softsweep-written-'));
afterAll(() => rmSync(folder, { recursive: true }));
const locateFile = (name) => join(folder, name);
for (const [release, busy] of Object.entries({ 2.1: 10, '2.10': 30, '2.20': 50 }))
  writeFileSync(locateFile(`cpu-${release}.csv`), `seconds,cpu\n0,${busy}\n60,${busy}\n`);

const releases = (values) => `study: avf-sofr
variables: { release: ${values} }
parameters: { workload: mine, trials: 0 }
workloads: { mine: { file: 'cpu-\${release}.csv' } }`;
const readsOf = async (spec, ...set) =>
  (await evaluate(spec, { locateFile, set, threads: 1 })).map(({ release, avf }) => [
    release,
    Math.round(100 * avf),
  ]);
const keysOf = async (spec, options) =>
  [...(await gridOf(spec, options)).tasks()].map(({ key }) => key);
const valuesOf = async (spec, column, ...set) =>
  [...(await gridOf(spec, { set })).tasks()].map(({ point }) => point[column]);

/** The values of the command's `--set` flags, as a shell passes them on. */
function settingsOf(command) {
  return command
    .split(' --set ')
    .slice(1)
    .map((word) => word.replace(/^'(.*)'$/s, '$1').replaceAll("'\\''", "'"));
}

describe('a number in quotes is text', () => {
  test.each(["['2.1', '2.10']", '["2.1", "2.10"]', '[2.1, 2.10]', '[2.1, !!str 2.10]'])(
    'so %s reads two files',
    async (values) => {
      expect(await readsOf(releases(values))).toEqual([
        ['2.1', 10],
        ['2.10', 30],
      ]);
    },
  );

  test('under --set too, and in the spec that is stored', async () => {
    for (const [values, set] of [
      ["['2.1']", 'release=2.20'],
      ['[3]', "release='2.20'"],
    ]) {
      const { text, overrides } = await compile(releases(values), { locateFile, set: [set] });
      expect(overrides).toEqual(['release="2.20"']);
      expect(await readsOf(releases(values), set)).toEqual([['2.20', 50]]);
      expect(await readsOf(text)).toEqual([['2.20', 50]]);
    }
  });

  test('but is still read as a number where one is needed, with the same keys', async () => {
    const spec = (count, life) => ({
      study: 'ecc',
      variables: { count, life },
      parameters: { words: '$count', mission: '$life' },
    });
    expect(await keysOf(spec(['8', '16'], '4h'))).toEqual(await keysOf(spec([8, 16], '4h')));
    expect(await valuesOf(spec(8, ['4h', '1d']), 'lifeHours')).toEqual([4, 24]);
  });
});

describe('a word with a comma', () => {
  const SITES = "study: ecc\nvariables: { site: ['Paris, TX', Lyon] }";

  test.each([
    ['site="Rome, NY",Lyon', ['Rome, NY', 'Lyon']],
    ["site=[Lyon, 'L''Isle, VD']", ['Lyon', "L'Isle, VD"]],
    ['site=Paris, TX', ['Paris, TX']],
    ["site=L'Isle,d'Or,cpu[0]", ["L'Isle", "d'Or", 'cpu[0]']],
  ])('is given by --set %s', async (set, sites) => {
    const { text, overrides } = await compile(SITES, { set: [set] });
    expect(await valuesOf(SITES, 'site', set)).toEqual(sites);
    expect(await valuesOf(SITES, 'site', ...overrides)).toEqual(sites);
    expect(await valuesOf(text, 'site')).toEqual(sites);
  });

  test('is found by a condition', async () => {
    const filter = parseFilter([(await compile(SITES)).study], 'site="Paris, TX",Rome');
    const met = ['Paris, TX', 'Paris', 'Rome'].map((site) => meetsFilter({ site }, filter));
    expect(met).toEqual([true, false, true]);
  });

  test('and any other comes back from a list as it went in', () => {
    const word = fc.string({ unit: fc.constantFrom(...`a1,'" [`) }).map((text) => text.trim());
    fc.assert(
      fc.property(fc.array(word, { minLength: 1 }), (words) => {
        const list = words.map((text) => itemText({ text, isQuoted: false })).join(',');
        expect(splitList(list).map(({ text }) => text)).toEqual(words);
      }),
      { seed: 1 },
    );
  });
});

describe("YAML's merge key", () => {
  const shift = (second) => `study: avf-sofr
parameters: { workload: shift }
workloads:
  shift:
    segments:
      - &work { duration: 8h, busy: 1 }
      - &rest { duration: 2h, busy: 0 }
      - ${second}`;

  test.each([
    ['{ <<: *work, busy: 0.1 }', '{ duration: 8h, busy: 0.1 }'],
    ['{ busy: 0.1, <<: *work }', '{ duration: 8h, busy: 0.1 }'],
    ['{ <<: [*rest, *work] }', '{ duration: 2h, busy: 0 }'],
    ['{ <<: { <<: *work, duration: 1h } }', '{ duration: 1h, busy: 1 }'],
  ])('reads %s as %s', async (merged, plain) => {
    expect(await keysOf(shift(merged))).toEqual(await keysOf(shift(plain)));
  });

  test('takes only mappings', async () => {
    await expect(compile(shift('{ <<: work }'))).rejects.toThrow(/:8: << is work; merge a mapping/);
  });

  test.each([
    'parameters: { <<: { words: 8, wordBits: 4 } }',
    '<<: { parameters: { wordBits: 4 } }',
  ])('is overridden in %s, and stored as it was run', async (line) => {
    const { text } = await compile(`study: ecc\n${line}`, { set: ['words=16'] });
    const plain = { study: 'ecc', parameters: { words: 16, wordBits: 4 } };
    expect(await keysOf(text)).toEqual(await keysOf(plain));
  });
});

describe('a value is shown as it was written', () => {
  const SPEC = {
    study: 'ecc',
    variables: { life: ['10000h', '90 minutes', '1w'] },
    parameters: {
      bitRate: { from: '0.001 FIT', to: '0.003 FIT', points: 3 },
      scrubInterval: ['10 min', '1.1min', 'none'],
      mission: '$life',
    },
  };

  test('by a process that has only the stored campaign', async () => {
    const { plan, study } = await compile(SPEC);
    const stored = studyOfDeclaration(BUILT_IN, JSON.parse(declarationText(study)));
    const columnOf = (name) => allColumns(stored).find((column) => column.name === name);
    const shown = (name) =>
      plan.dimensions
        .flat()
        .find(({ column }) => column === name)
        .values.map((value) => showSetting(value, columnOf(name)));
    expect(shown('bitRatePerHour')).toEqual(['0.001 FIT', '0.002 FIT', '0.003 FIT']);
    expect(shown('scrubIntervalHours')).toEqual(['10 min', '1.1 min', 'none']);
    expect(shown('missionHours')).toEqual(['10,000 h', '90 min', '1 week']);
    expect(showSetting(5e-9, columnOf('maxBitRatePerHour'))).toBe('5 FIT');
  });

  test('in the command that reproduces a point', async () => {
    const { plan, study } = await compile(SPEC);
    expect(reproduceCommand('x', new Grid(plan, study), 0)).toBe(
      'softsweep eval campaign:x --set bitRate=0.001FIT --set mission=10000h --set scrubInterval=10min --set life=10000h',
    );
    // As for a campaign that was stored with no word of its units.
    expect(reproduceCommand('x', new Grid(plan, BUILT_IN.named('ecc')), 0)).toContain('=10min');
  });

  test.each([
    SPEC,
    { study: 'ecc', parameters: { mission: { from: '1s', to: '7y', points: 9, spacing: 'log' } } },
    "study: ecc\nvariables: { site: ['Paris, TX', L'Isle] }",
    releases("['2.1', '2.10']"),
    releases('[2.10, 2.20]'),
  ])('which gives that very point, case %#', async (spec) => {
    const grid = await gridOf(spec, { locateFile });
    for (const { index, key, point } of grid.tasks()) {
      const set = settingsOf(reproduceCommand('x', grid, index));
      const again = [...(await gridOf(spec, { locateFile, set })).tasks()];
      expect(again).toMatchObject([{ key, point }]);
    }
  });
});
