import { Catalogue, compileSpec, defineStudy, Grid } from '@softsweep/engine';
import { describe, expect, test } from 'vitest';
import { RowJudge } from '../src/index.ts';

const study = defineStudy({
  name: 'shelf',
  modelVersion: 1,
  parameters: {
    depth: { kind: 'number', default: 1 },
    load: { kind: 'number', default: 1 },
    wood: { kind: 'choice', words: ['oak', 'ash'], default: 'oak' },
    oiling: { kind: 'duration', default: '1y', words: ['none'] },
  },
  metrics: {
    sag: {},
    price: {},
    roughSag: { estimates: 'sag' },
    lifeHours: {},
    error: { unit: 'error' },
  },
  findings: { assumptions: [{ when: { wood: 'ash' }, sentence: 'Ash is taken to be dry.' }] },
  evaluate: () => ({ metrics: {} }),
});

const compile = (text, more = {}) =>
  compileSpec(new Catalogue([{ study }]), {
    bytes: Buffer.from(`study: shelf\n${text}\n`),
    source: 'shelf.yaml',
    ...more,
  });

const bend = ({ depth, load }) => ({ sag: load / depth, price: 10 * depth });

/** `resultOf` gives a point's metrics and note, or nothing while it is pending. */
async function judge(text, resultOf = bend) {
  const spec = await compile(text);
  const grid = new Grid(spec.plan, spec.study);
  const rows = new RowJudge(grid, spec.plan.goal);
  for (const { index, point } of grid.tasks()) {
    const result = resultOf(point);
    if (result) rows.add(index, { ...point, ...result });
  }
  return rows.verdict();
}

const SHELVES = 'parameters: { depth: [1, 2, 4], load: [1, 3] }';
const GOAL = `${SHELVES}\ngoal: { where: sag<2, forAll: load, minimise: price }`;

describe('a verdict', () => {
  test('gives the count, the best design and its margin', async () => {
    expect(await judge(GOAL)).toMatchObject({
      sentence:
        '2 of 3 designs meet the goal: sag under 2, for every value of load. The best, with the smallest price (20), is depth = 2: its sag is 1.5 at worst (load = 3), 25 % under the limit.',
      caveats: [expect.stringContaining('the nearest miss is depth = 1: its sag is 3')],
      best: { depth: 2, wood: 'oak', oilingHours: 8760 },
      pareto: { limit: 2, optimal: 3 },
    });
  });

  test('shows enough digits to tell a value from the limit', async () => {
    const { sentence } = await judge('goal: { where: sag<2 }', () => ({ sag: 2.0004 }));
    expect(sentence).toContain('Its sag is 2.0004, 0.02 % over the limit.');
  });

  test.each([
    ['sag<=10006', { sag: 10006 }, 'at most 10,006. Its sag is 10,006, exactly at the limit'],
    ['sag<10049', { sag: 10051 }, 'under 10,049. Its sag is 10,051,'],
    ['sag<1.00000012', { sag: 1.00000011 }, 'under 1.00000012. Its sag is 1.00000011,'],
    ['sag<1', { sag: 1 + 2 ** -52 }, 'Its sag is 1.0000000000000002,'],
    ['sag=10006', { sag: 10005 }, 'Its sag is 10,005.'],
    ["'|error|<5%'", { error: -0.050001 }, 'Its error is −5.0001 %,'],
    ['life>10000h', { lifeHours: 10006 }, 'over 10,000 h. Its life is 10,006 h,'],
    ['life>10000h', { lifeHours: 876000 }, 'Its life is 100 years,'],
  ])('tells %s from %j', async (condition, metrics, words) => {
    const { sentence, ranking } = await judge(`goal: { where: ${condition} }`, () => metrics);
    expect(sentence).toContain(words);
    expect(words).toContain(` is ${ranking[0].worst[0].shown}`);
  });

  test('is undecided where an estimate finds nothing, and the exact figure does', async () => {
    const of = (sag) => judge('goal: { where: roughSag<2 }', () => ({ sag, roughSag: 0 }));
    expect(await of(0)).toMatchObject({ meeting: 1 });
    expect(await of(3)).toMatchObject({
      undecided: 1,
      caveats: [
        '1 design is undecided: it has a figure that leaves out every way to fail.',
        'The rough sag of 0 proves nothing. That method finds no failure, but sag does. To decide it, put the limit on sag.',
      ],
    });
  });

  test('names the nearest miss', async () => {
    expect((await judge(GOAL.replace('<2', '<0.25'))).sentence).toBe(
      'None of the 3 designs meets the goal: sag under 0.25, for every value of load. The nearest miss is depth = 4: its sag is 0.75 at worst (load = 3), a factor of 3 over the limit.',
    );
  });

  test.each([
    ['pending', undefined, 'points that are not computed yet'],
    ['failed', { note: 'failed: it broke' }, 'a point that failed'],
    ['null', { sag: null, price: 20 }, 'a point with no value for sag'],
  ])('does not pass a design with a %s point', async (_, result, reason) => {
    const verdict = await judge(GOAL, (at) =>
      at.depth === 2 && at.load === 1 ? result : bend(at),
    );
    expect(verdict).toMatchObject({ meeting: 1, undecided: 1, best: { depth: 4 } });
    expect(verdict.sentence).toContain('(1 more undecided)');
    expect(verdict.caveats[0]).toBe(
      `1 design is undecided: it has ${reason}. It could still be the best.`,
    );
  });

  test('quotes the doubt on its best design, and names the best with none', async () => {
    const verdict = await judge(GOAL, (at) => ({
      ...bend(at),
      note: at.depth === 2 ? 'a knot; Not applicable: price' : null,
    }));
    expect(verdict.sentence).toContain('(1 of them in doubt)');
    expect(verdict.caveats.slice(0, 2)).toEqual([
      'A note casts doubt on the best design: a knot.',
      expect.stringContaining('The best with no such note is depth = 4'),
    ]);
  });

  test('reads units, takes none as the longest interval, and warns of a gap below the largest value', async () => {
    const verdict = await judge(
      'parameters: { oiling: [1d, 1y, none], wood: ash }\ngoal: { where: life>5y, maximise: oiling }',
      ({ oilingHours }) => ({ lifeHours: oilingHours === 8760 ? 8760 : Infinity }),
    );
    expect(verdict.sentence).toContain('life over 5 years. The largest that does is oiling = none');
    expect(verdict.caveats).toEqual([
      expect.stringMatching(
        /^Not every smaller value meets the goal.* oiling = 1 year.* a factor of 5 below the minimum/,
      ),
      'Ash is taken to be dry.',
    ]);
  });

  test("keeps the sign of an error whose size is limited, over a variable's values", async () => {
    const { sentence } = await judge(
      "variables: { lean: [1, -4] }\ngoal: { where: '|error|<=5%', forAll: lean }",
      ({ lean }) => ({ error: lean / 100 }),
    );
    expect(sentence).toBe(
      'The design meets the goal: error within ±5 %, for every value of lean. Its error is −4 % at worst (lean = −4), 1 percentage point under the limit.',
    );
  });

  test('lets a condition choose among the cases, but never choose none', async () => {
    const given = (condition) => judge(GOAL.replace('sag<2', `[sag<2, ${condition}]`));
    expect(await given('load<3')).toMatchObject({ meeting: 3 });
    expect(await given('load<1')).toMatchObject({ meeting: 0, best: null });
  });
});

describe('a goal', () => {
  test.each([
    ['{ where: sga<2 }', /^shelf.yaml:3: .*"sga".*did you mean sag\?/],
    ['{ where: sag }', /this is not a condition/],
    [
      '{ where: sag<2, minimize: price }',
      /"minimize" is not known in goal; did you mean minimise\?/,
    ],
    ['{ minimise: price }', /the goal has no condition/],
    ['{ where: sag<2, forAll: laod }', /forAll "laod": .*did you mean load\?/],
    ['{ where: sag<2, forAll: sag }', /this is a metric/],
    ['{ where: sag<2, minimise: wood }', /names, which have no order/],
    ['{ where: sag<2, forAll: load, maximise: load }', /cannot tell designs apart/],
  ])('%s is refused', async (goal, message) => {
    await expect(compile(`${SHELVES}\ngoal: ${goal}`)).rejects.toThrow(message);
  });

  test('is changed part by part, is written back into the spec, and changes no key', async () => {
    const keysOf = ({ plan }) => [...new Grid(plan, study).tasks()].map(({ key }) => key);
    const changed = await compile(GOAL, { goal: { where: ['|error|<1%'], maximise: ['depth'] } });
    const removed = await compile(GOAL, { goal: null });
    const goal = { where: ['|error|<1%'], forAll: ['load'], minimise: [], maximise: ['depth'] };
    expect([changed.plan.goal, removed.plan.goal]).toEqual([goal, undefined]);
    for (const spec of [changed, removed])
      expect((await compile('', { bytes: Buffer.from(spec.text) })).plan).toEqual(spec.plan);
    expect(keysOf(changed)).toEqual(keysOf(removed));
  });
});
