/** Any number that a double can hold has a place on every chart. */
import { layOutHeatmap, reduceCells } from '@softsweep/analysis';
import { Canvas, drawHeatmap, drawLines, drawScatter } from '@softsweep/charts';
import { Catalogue, compileSpec, defineStudy, Grid, varyingAxes } from '@softsweep/engine';
import fc from 'fast-check';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { colourScale } from '../src/heatmap/colour-scale.ts';
import { numberAxis } from '../src/plot/axis.ts';

const { MAX_VALUE, MIN_VALUE } = Number;
const RUNS = { seed: 1, numRuns: 3000 };

const size = fc.oneof(
  fc.constantFrom(MAX_VALUE, 1.7e308, 1e308, 9e307, 1e305, 1, 0, 1e-308, 1e-320, MIN_VALUE),
  fc.double({ min: 1e300, max: MAX_VALUE, noNaN: true }),
  fc.double({ min: 0, max: 1e-300, noNaN: true }),
  fc.double({ min: 0, max: MAX_VALUE, noNaN: true }),
);
const number = fc.oneof(
  size,
  size,
  size.map((value) => 0 - value),
);
const numbers = fc.array(number, { minLength: 1, maxLength: 6 });
const unit = fc.constantFrom('plain', 'count', 'ratio', 'error', 'hours', 'perHour', 'hertz');
const scale = fc.constantFrom('linear', 'log', 'diverging');
const scaling = fc
  .record(
    { scale: fc.constantFrom('linear', 'log'), isFull: fc.boolean(), min: number, max: number },
    { requiredKeys: [] },
  )
  .filter(({ min = -Infinity, max = Infinity }) => min < max);

const ascending = (values) => values.toSorted((one, other) => (one < other ? -1 : 1));
const isAscending = (values) => values.every((value, at) => at === 0 || value >= values[at - 1]);

test('an axis keeps values in their order, each on the scale or in a lane', () => {
  const property = (values, unit, scaling, prefersLog) => {
    const axis = numberAxis(values, { label: '', unit, scaling, prefersLog, count: 5 });
    const onScale = ascending([...values, ...axis.ticks.map(({ value }) => value)])
      .filter((value) => !axis.laneOf(value))
      .map((value) => axis.share(value));
    expect(onScale.filter((share) => !(Math.abs(share - 0.5) < 0.501))).toEqual([]);
    expect(isAscending(onScale)).toBe(true);
    expect(axis.ticks.length).toBeGreaterThan(0);
    expect(axis.ticks.filter(({ value }) => !Number.isFinite(value))).toEqual([]);
    expect(axis.ticks.filter(({ text }) => /∞|NaN/.test(text))).toEqual([]);
  };
  fc.assert(fc.property(numbers, unit, scaling, fc.boolean(), property), RUNS);
});

test('the largest numbers lie where they should on a linear axis', () => {
  const request = { label: '', unit: 'plain', prefersLog: false, count: 5 };
  const axis = numberAxis([0], { ...request, scaling: { min: -1.6e308, max: 1.6e308 } });
  expect([-1.6e308, 0, 0.8e308].map((value) => axis.share(value))).toEqual([0, 0.5, 0.75]);
  const free = numberAxis([1e308, 1.7e308], { ...request, scaling: {} });
  expect(free.share(1.7e308) - free.share(1e308)).toBeGreaterThan(0.5);
  expect(free.lanes).toEqual([]);
});

test('a colour scale keeps values in their order', () => {
  const property = (values, unit, scale, scaling) => {
    const colours = colourScale({ unit, scale }, values, { tolerance: 0.05, scaling });
    const [least] = colours.extent;
    const positions = ascending([...values, ...colours.ticks]).map((value) =>
      colours.position(Math.max(least, value)),
    );
    expect(positions.filter((position) => !(position >= 0 && position <= 1))).toEqual([]);
    expect(isAscending(positions)).toBe(true);
    expect(colours.ticks.filter((tick) => !Number.isFinite(tick))).toEqual([]);
  };
  fc.assert(fc.property(numbers, unit, scale, scaling, property), RUNS);
});

test('no chart of finite numbers holds NaN or an infinity', async () => {
  const study = defineStudy({
    name: 'any',
    modelVersion: 1,
    parameters: { side: { kind: 'number', default: '1' } },
    metrics: { value: {} },
    evaluate: () => ({ metrics: {} }),
  });
  const spec = { study: 'any', parameters: { side: [1, 2, 3, 4, 5, 6] } };
  const bytes = Buffer.from(JSON.stringify(spec));
  const { plan } = await compileSpec(new Catalogue([{ study }]), { bytes, source: 'spec' });
  const grid = new Grid(plan, study);
  const empty = reduceCells(layOutHeatmap(grid, varyingAxes(grid), {}), []);

  const property = (values, across, unit, scale, scaling, limits) => {
    const sides = ascending([...new Set(across)]).slice(0, values.length);
    const heatmap = {
      ...empty,
      metric: { ...empty.metric, unit, scale },
      x: { ...empty.x, unit, values: sides },
      limits,
      cells: sides.map((_, x) => ({ ...empty.cells[x], done: 1, value: values[x] })),
    };
    const column = { label: 'value', unit };
    const series = [{ label: '', style: 'dots', points: sides.map((x, at) => [x, values[at]]) }];
    const view = { width: 600, scaling, acrossScaling: {}, tolerance: 0.05, detail: 'titled' };
    for (const drawing of [
      drawHeatmap(heatmap, view),
      drawLines(heatmap, view),
      drawScatter({ x: column, y: column, series }, view),
    ]) {
      const markup = renderToStaticMarkup(createElement(Canvas, { drawing }));
      expect(/.{0,60}(NaN|Infinity|∞|undefined).{0,20}/.exec(markup)?.[0]).toBeUndefined();
    }
  };
  const limits = fc.array(number, { maxLength: 1 });
  fc.assert(fc.property(numbers, numbers, unit, scale, scaling, limits, property), {
    ...RUNS,
    numRuns: 300,
  });
});
