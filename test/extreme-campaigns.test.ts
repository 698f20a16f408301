/** Campaigns at the limits of size and of number, as the command line shows them. */
import { layOutHeatmap } from '@softsweep/analysis';
import { varyingAxes } from '@softsweep/engine';
import { compareCampaigns, loadCampaign } from '@softsweep/store';
import { expect, onTestFinished, test } from 'vitest';
import { withDatabase } from './support/databases.ts';
import { Place } from './support/place.ts';

const ECHO = `const VALUES = [-1.7e308, 1e-320, 1e308, Number.MAX_VALUE];

export default {
  name: 'echo',
  modelVersion: 1,
  parameters: {
    which: { kind: 'integer', default: '1' },
    sign: { kind: 'number', default: '1', min: -1 },
  },
  metrics: { value: {}, cost: {}, error: { unit: 'error' }, ratePerHour: { unit: 'perHour', scale: 'log' } },
  findings: { witnesses: [{ label: 'Echo', z: 'value' }] },
  evaluate({ which, sign }) {
    const value = sign * VALUES[which - 1];
    return { metrics: { value, cost: -value, error: value, ratePerHour: Math.abs(value) } };
  },
};`;

const upTo = (count) => ({ from: 1, to: count, points: count });

async function newPlace(env = {}) {
  const place = await Place.onSharedServices(env);
  onTestFinished(() => place.close());
  return place;
}

test('a plot and a report do not show a derived axis of many combinations as a constant', async () => {
  const place = await newPlace();
  const parameters = { elements: upTo(1001), rateScale: upTo(1000), components: 7 };
  const spec = place.write('spec.json', { study: 'avf-sofr', parameters });
  const id = await place.text('run', spec, '--detach');
  const plot = await place.text('plot', id, '--output', '-');
  expect(plot).toContain('Components, C = 7');
  expect(plot + (await place.text('report', id, '--output', '-'))).not.toContain('N×S =');
});

test('a goal over 100 million cases is judged in little memory', async () => {
  const place = await newPlace({ NODE_OPTIONS: '--max-old-space-size=256' });
  const spec = place.write('spec.json', {
    study: 'avf-sofr',
    parameters: { elements: upTo(10_000), components: upTo(10_000) },
    goal: { where: ['fit<1', 'elements>1', 'components>1'], forAll: ['elements', 'components'] },
  });
  const id = await place.text('run', spec, '--detach');
  expect((await place.json('findings', id)).verdict).toMatchObject({ designs: 1, meeting: 0 });
});

test('the largest numbers are drawn, and never as NaN or as infinite', async () => {
  const place = await newPlace({ SOFTSWEEP_STUDIES: 'echo.mjs' });
  place.write('echo.mjs', ECHO);
  const spec = place.write('spec.json', {
    name: 'Echo',
    study: 'echo',
    parameters: { which: [1, 2, 3, 4] },
    goal: { where: ['value<1.5e308'], minimise: 'cost' },
  });
  await place.text('run', spec, '--local', '--threads', '1');
  const commands = [
    ['report', '--metric', 'error'],
    ['plot', '--view', 'pareto'],
    ['plot', '--view', 'lines'],
    ['plot', '--view', 'lines', '--metric', 'ratePerHour'],
  ];
  for (const [command, ...flags] of commands) {
    const drawn = await place.text(command, 'Echo', ...flags, '--output', '-');
    expect(drawn).toContain('10³⁰⁸');
    expect(drawn).not.toContain('∞ %');
    // A verdict's margin is rightly infinite for a value below zero.
    const figures = command === 'report' ? drawn.match(/<svg.*?<\/svg>/gs).join() : drawn;
    expect(figures.match(/.{0,80}(NaN|Infinity|∞).{0,30}/g), flags.join(' ')).toBeNull();
  }
});

test('a change too large for a double is infinite, and the others are still compared', async () => {
  const place = await newPlace({ SOFTSWEEP_STUDIES: 'echo.mjs' });
  place.write('echo.mjs', ECHO);
  for (const sign of [1, -1]) {
    const spec = place.write('spec.json', {
      study: 'echo',
      parameters: { which: [1, 2, 3], sign },
    });
    await place.text('run', spec, '--local', '--threads', '1');
  }
  const ids = (await place.json('list')).map(({ id }) => id).reverse();
  const { heatmap } = await withDatabase(place.databaseUrl, async (database) => {
    const [first, second] = await Promise.all(ids.map((id) => loadCampaign(database, id)));
    const layout = layOutHeatmap(first.grid, varyingAxes(first.grid), { metric: 'value' });
    return compareCampaigns(database, first, second, layout);
  });
  expect(heatmap.cells.map(({ value }) => value)).toEqual([Infinity, -2e-320, -Infinity]);
});
