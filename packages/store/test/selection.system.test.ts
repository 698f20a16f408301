import { Catalogue, compileSpec, defineStudy, selectRows } from '@softsweep/engine';
import {
  countResults,
  createCampaign,
  Database,
  knownKeys,
  loadCampaign,
  moveCampaign,
  prepareQuery,
  readResults,
  removeCampaign,
  resultScope,
  storeResults,
} from '@softsweep/store';
import fc from 'fast-check';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { newDatabaseUrl, sql } from '../../../test/support/place.ts';

const LIVES = [-2, -0.5, 0, 0.5, 2, Infinity, -Infinity, null];
const study = defineStudy({
  name: 'lamp',
  modelVersion: 1,
  parameters: {
    bulbs: { kind: 'integer', default: '1' },
    burn: { kind: 'duration', default: '1h', words: ['never', 'always', 'none'] },
    shade: { kind: 'choice', default: 'red', words: ['red', 'blue'] },
  },
  metrics: { lifeHours: {}, glow: {} },
  evaluate: ({ bulbs, burnHours }) => ({
    metrics: {
      lifeHours: LIVES[bulbs % LIVES.length],
      glow: bulbs < 30 ? null : bulbs - 260 + (Number(burnHours) || 0) / 7,
    },
  }),
});
const catalogue = new Catalogue([{ study }]);
const url = await newDatabaseUrl();
const database = await Database.open(url, { catalogue });
beforeEach(() => sql(url, 'DELETE FROM campaign'));
afterAll(() => database.close());

async function completed(parameters, variables = {}) {
  const bytes = Buffer.from(JSON.stringify({ study: 'lamp', parameters, variables }));
  const id = await createCampaign(
    database,
    await compileSpec(catalogue, { bytes, source: 'spec' }),
  );
  await moveCampaign(database, id, { from: ['queued'], to: 'running' });
  const campaign = await loadCampaign(database, id);
  const tasks = [...campaign.grid.tasks()];
  const known = await knownKeys(
    database,
    study,
    tasks.slice(0, 100).map(({ key }) => key),
  );
  const finished = tasks.map((task) => ({
    task,
    outcome: { ...study.evaluate(task.point), note: null, failed: false },
    reused: known.has(task.key),
  }));
  for (let from = 0; from < finished.length; from += 1000)
    await storeResults(database, campaign, finished.slice(from, from + 1000));
  return id;
}

test('Postgres and memory choose the same rows, in the same order', async () => {
  const id = await completed({
    bulbs: { from: 1, to: 12, points: 12 },
    burn: ['20min', '2h', 'never', 'always', 'none'],
    shade: ['red', 'blue'],
  });
  const scope = await resultScope(database, { id });
  const all = await readResults(database, scope, {});
  const joined = (...choices) =>
    fc.tuple(...choices.map((some) => fc.constantFrom(...some))).map((parts) => parts.join(''));
  const signs = ['=', '!=', '<', '<=', '>', '>='];
  const condition = fc.oneof(
    joined(['life', '|lifeHours|', 'bulbs'], signs, ['-0.5', '0', '2', 'Infinity']),
    joined(['burn'], signs, ['20min', '1h', 'none', 'Infinity']),
    joined(['burnHours'], ['=', '!='], ['never', '2,always']),
    joined(['shade'], ['=', '!='], ['red']),
  );
  const text = fc.record({
    where: fc.array(condition, { maxLength: 2 }),
    sort: fc.array(joined(['', '-'], ['life', '|life|', 'burn', 'shade']), { maxLength: 3 }),
    limit: fc.constantFrom(undefined, 0, 7),
  });
  await fc.assert(
    fc.asyncProperty(text, async (asked) => {
      const { selection } = prepareQuery(scope, asked);
      const inMemory = [];
      for await (const rows of selectRows([all.slice(0, 5), all.slice(5)], selection))
        inMemory.push(...rows);
      expect(await readResults(database, scope, selection)).toEqual(inMemory);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a sorted page of a large campaign is the page that a whole sort gives', async () => {
  const id = await completed({
    bulbs: { from: 1, to: 500, points: 500 },
    burn: { from: '1h', to: '50h', points: 50 },
    shade: ['red', 'blue'],
  });
  const small = await completed({ bulbs: [1, 499, 600], burn: ['1h', '90h'] });
  const scope = await resultScope(database, {});
  const all = await readResults(database, scope, {});
  expect(new Set(all.map(({ campaign }) => campaign))).toEqual(new Set([id, small]));
  async function check(sort, where, offset = 0) {
    const { selection } = prepareQuery(scope, { sort: [sort], where, limit: 10 + offset });
    const whole = [];
    for await (const rows of selectRows([all], selection)) whole.push(...rows);
    const page = await readResults(database, scope, { ...selection, limit: 10, offset });
    expect(page, JSON.stringify([sort, where])).toEqual(whole.slice(offset));
  }
  for (const sort of ['glow', '-glow', '|glow|', '-|glow|,-burn', '-bulbs', 'life,glow', '-life']) {
    for (const where of [[], ['bulbs>=400', 'shade=blue'], ['bulbs=7,300', '|glow|<250']])
      await check(sort, where, where.length * 10);
  }
  await check('-glow', ['bulbs=3', 'burn=2h']);
  await check('-glow', ['bulbs>1000']);
  await check('-glow', ['bulbs<=30', 'burn<3h']);
  await check('glow', ['bulbs<30']);
  // As release 0.1.0 left its batches.
  await sql(
    url,
    'UPDATE batch SET from_index = NULL, to_index = NULL, lows = NULL, highs = NULL WHERE to_index > 40000',
  );
  await check('-glow', []);
});

test('an interval of none is longer than any other, in a large campaign too', async () => {
  const id = await completed({
    bulbs: [1],
    burn: ['1h', '3h', 'none', 'always'],
  });
  const large = await completed(
    { burn: ['1h', 'none'] },
    { copy: { from: 1, to: 26000, points: 26000 } },
  );
  async function found(campaign, where, sort) {
    const scope = await resultScope(database, { id: campaign });
    const { selection } = prepareQuery(scope, { where, sort, limit: 3 });
    return (await readResults(database, scope, selection)).map(({ burnHours }) => burnHours);
  }
  expect(await found(id, 'burn>2h')).toEqual([3, 'none']);
  expect(await found(id, 'burn<=2h')).toEqual([1]);
  expect(await found(id, 'burn<none')).toEqual([1, 3]);
  expect(await found(large, 'burn>2h', '-copy')).toEqual(['none', 'none', 'none']);
});

test('a reused result is given once, under the earliest campaign that matches', async () => {
  const first = await completed({ bulbs: [1, 2] });
  const second = await completed({ bulbs: [2, 3], burn: ['1h', 'never'] });
  const third = await completed({ bulbs: '$count' }, { count: [1, 2, 4] });
  async function shown(...where) {
    const { scope, selection } = prepareQuery(await resultScope(database, {}), {
      where: ['burn=1h', ...where],
      sort: ['bulbs'],
    });
    const query = { ...selection, reusedOnce: true };
    const rows = await readResults(database, scope, query);
    expect(await countResults(database, scope, query)).toBe(rows.length);
    return rows.map(({ campaign }) => campaign);
  }
  expect(await countResults(database, await resultScope(database, {}), {})).toBe(9);
  expect(await shown()).toEqual([first, first, second, third]);
  expect(await shown('count<=2')).toEqual([third, third]);
  await removeCampaign(database, first);
  expect(await shown()).toEqual([third, second, second, third]);
});

test('a sample of many small campaigns is drawn from each one separately', async () => {
  for (let bulbs = 1; bulbs <= 24; bulbs++) await completed({ bulbs });
  const drawn = await countResults(database, await resultScope(database, {}), { sample: 0.5 });
  expect(drawn).toBeGreaterThan(0);
  expect(drawn).toBeLessThan(24);
});
