import { defineStudy } from '@softsweep/engine';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { resultsTable } from '../src/output/results-table.ts';
import { tableText } from '../src/output/table.ts';

const COLUMNS = [
  { title: 'name' },
  { title: 'failureProbability', alignRight: true },
  { title: 'description' },
  { title: 'maxScrubIntervalHours', alignRight: true },
  { title: 'tags', canGoBelow: true },
];
const ROWS = [
  ['α', '9.289×10⁻⁵', `${'words of a sentence '.repeat(8)}${'y'.repeat(70)}`, '43 s', 'one, two'],
  ['名前', '1', '幅の広い文字'.repeat(9), '∞', ''],
];

const tally = (text) =>
  [...text.replace(/\s/g, '')].reduce(
    (counts, one) => counts.set(one, (counts.get(one) ?? 0) + 1),
    new Map(),
  );

test('at every width a table fits, and keeps every character', async () => {
  const whole = await tableText(COLUMNS, ROWS, Infinity);
  expect(whole.trimEnd().split('\n')).toHaveLength(3);
  for (let room = 20; room <= 320; room += 3) {
    const text = await tableText(COLUMNS, ROWS, room);
    expect(
      Math.max(...text.split('\n').map((line) => stringWidth(line))),
      text,
    ).toBeLessThanOrEqual(room);
    const shown = tally(text);
    expect(
      [...tally(whole)].filter(([one, count]) => !(shown.get(one) >= count)),
      text,
    ).toEqual([]);
    expect(text).toContain('9.289×10⁻⁵');
  }
});

test('a table that is split repeats the columns that say which row is which', async () => {
  const columns = ['key', 'first', 'second'].map((title) => ({ title, alignRight: true }));
  expect(await tableText(columns, [['1', '1000000000', '2000000000']], 20)).toBe(
    'key       first\n  1  1000000000\n\nkey      second\n  1  2000000000\n',
  );
});

test('a doubt is shown once, as a footnote, even if its column was not chosen', async () => {
  const study = defineStudy({
    name: 'square',
    modelVersion: 1,
    parameters: { side: { kind: 'number', default: '1' } },
    metrics: { area: {} },
    evaluate: () => ({ metrics: {} }),
  });
  const rows = [1, 2, 3].map((side) => ({
    side,
    area: side ** 2,
    note: side > 1 ? 'Rough' : null,
  }));
  const { text } = await resultsTable(
    { studies: [study], columns: ['side', 'area', 'note'], batches: [rows], identifying: ['side'] },
    { chosen: ['area'], mentioned: [] },
    80,
  );
  expect(text).toBe('area  note\n   1\n   4  [1]\n   9  [1]\n\n[1]  Rough\n');
});

test('rows share one footnote for a doubt, and a remark is kept out of it', async () => {
  const study = defineStudy({
    name: 'square',
    modelVersion: 1,
    parameters: { side: { kind: 'number', default: '1' } },
    metrics: { area: { headline: true }, volume: {} },
    evaluate: () => ({ metrics: {} }),
  });
  const remark = 'Not applicable: volume, since it is flat';
  const rows = [1, 2, 3].map((side) => ({ side, note: `it is off by ${side} %. ${remark}` }));
  const columns = ['side', 'area', 'volume', 'note'];
  const tableOf = (some, chosen) =>
    resultsTable(
      { studies: [study], columns, batches: [some], identifying: ['side'] },
      { chosen, mentioned: [] },
      80,
    );
  expect(await tableOf(rows, ['side'])).toEqual({
    text: 'side  note\n   1  [1]\n   2  [1]\n   3  [1]\n\n[1]  it is off by 1 to 3 %\n',
    remarks: [],
  });
  expect((await tableOf(rows, ['volume'])).remarks).toEqual([`${remark}.`]);
  expect((await tableOf(rows, ['note'])).text).toContain('[3]  it is off by 3 %\n');
  expect((await tableOf(rows.slice(2), ['note'])).text).toBe(
    `note    it is off by 3 %\nremark  ${remark}\n`,
  );
});
