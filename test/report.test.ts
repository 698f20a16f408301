/** Reports and plots, written by the command line and the API, and opened from disk in a real browser. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { AxeBuilder } from '@axe-core/playwright';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { HOSTILE } from './support/awkward-study.js';
import { launchBrowser, openPage } from './support/browser.ts';
import { releasedFile } from './support/databases.ts';
import { Place, sql } from './support/place.ts';

const WITH_STUDY = {
  env: { SOFTSWEEP_STUDIES: fileURLToPath(new URL('support/awkward-study.js', import.meta.url)) },
};
const MEMORY = {
  name: 'Memory',
  study: 'ecc',
  parameters: {
    words: '2^29',
    correctable: [1, 2, 3],
    bitRate: ['2e-8/day', '2e-9/day'],
    mission: '5y',
    scrubInterval: '1h',
    trials: 0,
  },
  goal: { where: ['failureProbability<1e-4'], forAll: ['bitRate'], minimise: 'storageOverhead' },
};

let place, up, browser, memory, page, problems, requests;

async function launch(spec) {
  const body = JSON.stringify({ spec });
  const answer = await (await fetch(`${up.url}/api/v1/campaigns`, { method: 'POST', body })).json();
  expect(answer).toHaveProperty('id');
  await place.completed(answer.id);
  return answer.id;
}

beforeAll(async () => {
  [place, browser] = await Promise.all([Place.onSharedServices(), launchBrowser()]);
  await sql(place.databaseUrl, releasedFile('every-study-database.sql'));
  await sql(place.databaseUrl, "DELETE FROM campaign WHERE status = 'queued'");
  up = await place.up(['--threads', '1'], WITH_STUDY);
  memory = await launch(MEMORY);
});
beforeEach(async () => {
  ({ page, problems } = await openPage(browser, { offline: true }));
  requests = [];
  page.on('request', (request) => requests.push(request.url()));
});
afterEach(async () => {
  await page.context().close();
  expect(problems).toEqual([]);
});
afterAll(() => Promise.all([browser?.close(), place.close()]));

const pathOf = (name) => join(place.folder, name);
const section = (name) => page.getByRole('region', { name, exact: true }).innerText();

/** The file itself must be the only thing that the browser asks for. */
async function open(name) {
  const url = pathToFileURL(pathOf(name)).href;
  requests.length = 0;
  await page.goto(url);
  expect(requests).toEqual([url]);
}

async function openFromApi(path, name) {
  const response = await fetch(`${up.url}/api/v1/campaigns/${path}`);
  expect(response.status).toBe(200);
  writeFileSync(pathOf(name), await response.text());
  await open(name);
}

/** All the text of the SVG file that is open. A file that is not well-formed XML fails here. */
async function pictureText() {
  expect(await page.locator('parsererror, script, image, img, style').count()).toBe(0);
  return (await page.locator('text').allTextContents()).join(' ');
}

test('a report opens from disk with the network off, and holds the verdict and how to get it again', async () => {
  const { verdict } = await place.json('findings', memory);
  await place.text('report', memory, '--output', 'memory.html');
  await open('memory.html');
  expect(verdict).toMatchObject({ designs: 3, meeting: 2 });
  for (const text of [verdict.sentence, ...verdict.caveats])
    expect(await section('Verdict')).toContain(text);
  expect(await page.getByRole('img', { name: /^Pareto chart/ }).count()).toBe(1);
  expect(await section('Assumptions')).toMatch(/Mission\s+5 years/);

  const blocks = (name) => page.getByRole('region', { name }).locator('pre').allTextContents();
  place.write('spec.yaml', (await blocks('Spec'))[0]);
  const stored = await place.json('results', memory);
  const commands = await blocks('Reproducing it');
  expect(commands).toHaveLength(2);
  for (const command of commands)
    expect(await place.json(...command.split(' ').slice(1))).toEqual(stored);
});

test.each([
  ['light', 1440],
  ['dark', 390],
])(
  'in %s at %i pixels, a report has no accessibility fault and does not scroll sideways',
  async (colorScheme, width) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    await openFromApi(`${memory}/report`, 'memory.html');
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    await page.emulateMedia({ media: 'print' });
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(
      'rgb(255, 255, 255)',
    );
  },
);

test('a plot carries its title and fixed values, and ticks the cells that pass', async () => {
  const chart = [
    '--metric',
    'failureProbability',
    '--x',
    'correctable',
    '--fix',
    'bitRate=2e-8/day',
  ];
  await place.text('plot', memory, '--output', 'memory.svg', ...chart);
  await open('memory.svg');
  const text = await pictureText();
  for (const part of ['Memory: Failure probability by', '2×10⁻⁸/day', 'Mission = 5 years', memory])
    expect(text).toContain(part);
  expect(readFileSync(pathOf('memory.svg'), 'utf8')).not.toMatch(/light-dark|var\(/);
  const ticked = await page.locator('g:has(> [data-mark=meets]) > title').allTextContents();
  expect(ticked.map((title) => /= (\d)/.exec(title)[1])).toEqual(['2', '3']);

  await openFromApi(`${memory}/plot?view=pareto`, 'pareto.svg');
  expect(await pictureText()).toContain('Pareto set');
  expect(await page.locator('[data-mark=limit]').count()).toBe(1);
});

test.each([
  [['--output', 'spec.png'], 'this command writes only .svg files'],
  [['--output', 'bad.svg', '--min', '0', '--scale', 'log'], 'min is 0; give a number above 0'],
])('plot %j is refused, and writes nothing', async (flags, message) => {
  const { code, stderr } = await place.run(['plot', memory, ...flags]);
  expect([code, existsSync(pathOf(flags[1]))]).toEqual([2, false]);
  expect(stderr).toContain(message);
});

test("a user's words stay text, and failed and doubted points are told of, even without the study's code", async () => {
  const name = `Name ${HOSTILE}`;
  const id = await launch({
    name,
    study: 'awkward',
    parameters: { side: [1, 2, 3, 4, 13] },
    goal: { where: ['area<10'], maximise: 'side' },
  });
  await sql(place.databaseUrl, 'UPDATE campaign SET notes = $1, tags = $2 WHERE id = $3', [
    `Notes ${HOSTILE}\x1b`,
    ['<b>'],
    id,
  ]);
  await place.text('report', id, '--output', 'awkward.html');
  await open('awkward.html');
  expect(await page.locator('img, script, b').count()).toBe(0);
  expect(await page.title()).toBe(`${name} · softsweep report`);
  const header = await page.getByRole('banner').innerText();
  for (const text of [`Notes ${HOSTILE}\ufffd`, 'Tags: <b>', '1 of its 5 points failed'])
    expect(header).toContain(text);
  expect(await section('Notes')).toMatch(
    /Failed\s+1\s+.*unlucky <\/title>[^]*In doubt\s+2\s+3 is large/,
  );
  expect(await section('Reproducing it')).toContain('SOFTSWEEP_STUDIES');

  for (const view of ['heatmap', 'lines', 'pareto']) {
    await openFromApi(`${id}/plot?view=${view}&width=2000`, 'awkward.svg');
    const text = await pictureText();
    for (const part of [name, `Area ${HOSTILE}\ufffd`, '1 of its 5 points failed', 'Depth = 7'])
      expect(text).toContain(part);
  }
});

test('a report of one point gives every metric', async () => {
  await openFromApi(
    `${await launch({ study: 'awkward', parameters: { side: 1.5 } })}/report`,
    'one.html',
  );
  expect(await section('Results')).toContain('2.25');
  expect(await section('Verdict')).toContain('has no goal');
});

test('every campaign that release 0.1.0 stored has a report, with its inputs, its version and what it lacks', async () => {
  const campaigns = await sql(
    place.databaseUrl,
    `SELECT id, status, plan, (SELECT count(*)::int FROM result WHERE campaign_id = id) AS results
     FROM campaign WHERE declaration IS NULL`,
  );
  expect(new Set(campaigns.map(({ status }) => status))).toEqual(new Set(['completed', 'paused']));
  for (const { id, status, plan, results } of campaigns) {
    await openFromApi(`${id}/report`, 'old.html');
    const text = await page.locator('body').innerText();
    expect(text).toMatch(new RegExp(`${results} results? here came before a correction`));
    expect(text).toContain('so some numbers may differ');
    expect(text.includes('is unfinished (paused)')).toBe(status === 'paused');
    for (const { hash, assumed } of JSON.parse(plan).inputs) {
      for (const part of [hash, ...assumed])
        expect(text.toLowerCase()).toContain(part.toLowerCase());
    }
  }
});
