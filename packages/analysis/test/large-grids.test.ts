/** Grids of up to 100 million points, which can be counted but not listed. */
import { execFileSync } from 'node:child_process';
import { constantValues, Grid, resolveGoal, varyingAxes } from '@softsweep/engine';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DesignSpace } from '../src/goal/design-space.ts';
import { GoalTally, tabulate } from '../src/index.ts';
import { beamStudy, gridOf, layOut } from './support.ts';

const upTo = (count) => ({ from: 1, to: count, points: count });
const NO_GOAL = { where: [], forAll: [], minimise: [], maximise: [] };

/** Gives what `expression` is of a goal's design space, in a process with too little memory to list cases. */
function inLittleMemory(parameters, goal, expression) {
  const script = `
    import { GoalTally } from '@softsweep/analysis';
    import { compileSpec, Grid, resolveGoal } from '@softsweep/engine';
    import { BUILT_IN } from '@softsweep/studies';
    const bytes = Buffer.from(${JSON.stringify(JSON.stringify({ study: 'avf-sofr', parameters, goal }))});
    const { plan, study } = await compileSpec(BUILT_IN, { bytes, source: 'spec' });
    const grid = new Grid(plan, study);
    const { space, prices } = new GoalTally(grid, resolveGoal(grid, plan.goal));
    console.log(JSON.stringify(${expression}));`;
  const flags = ['--max-old-space-size=64', '--input-type=module', '--eval', script];
  return JSON.parse(execFileSync(process.execPath, flags, { encoding: 'utf8', stdio: 'pipe' }));
}

test('a goal chooses among 100 million cases without listing them', () => {
  const parameters = { elements: upTo(10_000), components: upTo(10_000) };
  const goal = {
    where: ['fit<1', 'elements>9998', 'components>9998'],
    forAll: ['elements', 'components'],
  };
  const [cases, points] = inLittleMemory(parameters, goal, '[space.cases, space.pointsOf(0)]');
  expect([cases, points]).toEqual([4, [99_989_998, 99_989_999, 99_999_998, 99_999_999]]);
});

test('a cost that varies by case needs no list of cases', () => {
  const parameters = { elements: [1, 3], rateScale: upTo(5000), components: upTo(10_000) };
  const goal = {
    where: ['fit<1', 'components>5', 'rateScale<=4000'],
    forAll: ['rateScale', 'components'],
    minimise: 'elementsTimesScale',
  };
  expect(inLittleMemory(parameters, goal, '[space.cases, ...prices[0]]')).toEqual([
    4000 * 9995,
    4000,
    12_000,
  ]);
});

test('a derived axis with too many combinations is computed only where it is asked for', async () => {
  const grid = await gridOf({ width: upTo(2000), height: upTo(1000), wood: ['oak', 'ash'] });
  const asked = [];
  const areaAt = tabulate(grid, 'area', (area) => (asked.push(area), area));
  const points = [0, 2005, grid.size - 1];
  expect(points.map(areaAt)).toEqual([1, 2 * 3, 2000 * 1000]);
  expect(asked).toHaveLength(3);
});

test('the cases and costs of a design are those found by going through every point', async () => {
  const grid = await gridOf({
    width: [1, 2, 3],
    height: [4, 1, 2],
    wood: ['oak', 'ash'],
    samples: [10, 20],
  });
  const tests = {
    'width>1': ({ width }) => width > 1,
    'height<4': ({ height }) => height < 4,
    'area<5': ({ area }) => area < 5,
    'wood=ash': ({ wood }) => wood === 'ash',
  };
  const tasks = [...grid.tasks()];
  const property = (forAll, where) => {
    const rules = resolveGoal(grid, { ...NO_GOAL, forAll, where: ['load<1', ...where] });
    const space = new DesignSpace(grid, rules);
    const largest = space.largestOver('area', Number);
    for (let design = 0; design < space.designs.size; design++) {
      const own = tasks.filter(
        ({ index, point }) =>
          space.designs.numberOf(index) === design &&
          rules.scope.every(({ text }) => tests[text](point)),
      );
      expect([space.cases, space.pointsOf(design), largest[design]]).toEqual([
        own.length,
        own.map(({ index }) => index),
        Math.max(...own.map(({ point }) => point.area)),
      ]);
    }
  };
  const forAll = fc.subarray(['width', 'height', 'wood', 'samples']);
  fc.assert(fc.property(forAll, fc.subarray(Object.keys(tests)), property), {
    seed: 1,
    numRuns: 400,
  });
});

test('a goal on a derived axis is refused, and not misjudged, where its values cannot be had', async () => {
  const { plan, study } = await gridOf({ width: [1, 2] });
  const derived = study.derived.map((axis) => ({ ...axis, compute: undefined }));
  const grid = new Grid(plan, { ...study, derived });
  const rules = resolveGoal(grid, { ...NO_GOAL, where: ['load<1', 'area<2'] });
  expect(() => new GoalTally(grid, rules)).toThrow(/the goal uses area.*SOFTSWEEP_STUDIES/);
});

test('a derived axis with too many combinations is no constant, and a chart says why it lacks it', async () => {
  const grid = await gridOf({ width: upTo(1001), height: upTo(1000) });
  expect(constantValues(grid, varyingAxes(grid))).toEqual({ wood: 'oak', samples: 100 });
  for (const request of [{ x: 'area' }, { fixed: new Map([['area', '1']]) }])
    expect(() => layOut(grid, request)).toThrow(/area comes from 1,001,000 combinations of width/);
});

test('a derived axis is a constant only if it is the same at every point', async () => {
  const zipped = await gridOf({ width: [1, 2], height: [6, 3] }, { zip: [['width', 'height']] });
  expect(constantValues(zipped, varyingAxes(zipped))).toMatchObject({ area: 6 });
  const derived = { area: { from: ['width'], compute: (at) => at.width * at.height } };
  const misdeclared = await gridOf({ height: [1, 2] }, {}, beamStudy({ derived }));
  expect(constantValues(misdeclared, varyingAxes(misdeclared))).not.toHaveProperty('area');
});

test('a heatmap goes through a derived axis once, and not once for each row', async () => {
  let calls = 0;
  const compute = ({ width, height }) => (calls++, (width * height) % 2);
  const study = beamStudy({ derived: { area: { from: ['width', 'height'], compute } } });
  const grid = await gridOf({ width: upTo(10), height: upTo(10), samples: upTo(50) }, {}, study);
  const { cells } = layOut(grid, { x: 'area', y: 'samples' });
  expect(cells).toHaveLength(100);
  expect(cells.filter(({ x, points }) => points !== [75, 25][x])).toEqual([]);
  expect(calls).toBeLessThan(500);
});
