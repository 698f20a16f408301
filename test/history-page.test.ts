/** Labelling, searching and paging campaigns in a real browser. */
import { AxeBuilder } from '@axe-core/playwright';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { launchBrowser, openPage } from './support/browser.ts';
import { parquetRows } from './support/parquet.ts';
import { Place, sql } from './support/place.ts';

const SPEC = `name: Memory
study: ecc
parameters:
  correctable: [1, 2]
  scrubIntervalHours: [1, 24]
  trials: 0
`;

let place, up, browser, page, problems, first;

async function launch(body) {
  const response = await fetch(`${up.url}/api/v1/campaigns`, {
    method: 'POST',
    body: JSON.stringify({ spec: SPEC, ...body }),
  });
  const { id } = await response.json();
  await place.completed(id);
  return id;
}

beforeAll(async () => {
  [place, browser] = await Promise.all([Place.onSharedServices(), launchBrowser()]);
  up = await place.up(['--threads', '1']);
});
beforeEach(async () => {
  await sql(place.databaseUrl, 'DELETE FROM campaign');
  first = await launch({ tags: ['base'] });
  ({ page, problems } = await openPage(browser, { baseURL: up.url }));
  page.setDefaultTimeout(60_000);
});
afterEach(async () => {
  const seen = [...problems];
  await page.context().close();
  expect(seen).toEqual([]);
});
afterAll(() => Promise.all([browser?.close(), place.close()]));

const button = (name) => page.getByRole('button', { name, exact: true });
const field = (name) => page.getByRole('textbox', { name, exact: true });
const shows = (text) => page.getByText(text).first().waitFor();

async function expectAccessible() {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

test('a campaign is extended with labels, relabelled, and its reused results are shown once', async () => {
  await page.goto(`/new?from=campaign:${first}`);
  const scrubbing = page.getByRole('textbox', { name: /^Scrub/ });
  expect(await scrubbing.inputValue()).toBe('1, 24');
  await scrubbing.fill('1, 24, 168');
  await field('Tags').fill('weekly, <i>draft</i>');
  await field('Notes').fill('Is a week enough?');
  await button('Launch').click();
  await shows('scrubInterval=1h,24h,168h');
  await page.getByRole('link', { name: 'Campaigns tagged <i>draft</i>' }).waitFor();

  await button('Edit name, tags and notes').click();
  await field('Name').fill('Weekly scrub');
  await field('Tags').fill('weekly');
  await button('Save').click();
  await page.getByRole('heading', { name: 'Weekly scrub' }).waitFor();
  const { id, tags, notes } = await place.json('status', 'Weekly scrub');
  expect([tags, notes]).toEqual([['weekly'], 'Is a week enough?']);
  await place.completed(id);

  await page.goto('/explore');
  await shows('6 matching');
  await page.getByRole('switch', { name: 'Repeat reused results' }).click();
  await shows('10 matching');
  const header = (name) => page.getByRole('columnheader', { name }).getByRole('button');
  // Clicks that come faster than the page is drawn each build on the one before.
  await page.evaluate(
    ([scrub, correctable]) => {
      scrub.click();
      correctable.dispatchEvent(new MouseEvent('click', { bubbles: true, shiftKey: true }));
    },
    await Promise.all([/^Scrub/, /^Correct/].map((name) => header(name).elementHandle())),
  );
  const sort = () => page.evaluate(() => new URLSearchParams(location.search).get('sort'));
  expect(await sort()).toBe('scrubIntervalHours,correctable');
  await header(/^Correct/).click({ modifiers: ['Shift'] });
  await header(/^Correct/)
    .getByText('↓')
    .waitFor();
  expect(await sort()).toBe('scrubIntervalHours,-correctable');
  await button('Export').click();
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'Every row as Parquet' }).click(),
  ]);
  const rows = await parquetRows(await file.path());
  expect(rows.map((row) => `${row.scrubIntervalHours}/${row.correctable}`).join(' ')).toBe(
    '1/2 1/2 1/1 1/1 24/2 24/2 24/1 24/1 168/2 168/1',
  );
});

test('Explore plots against a swept parameter, and removes filters however fast they are clicked', async () => {
  await page.goto('/explore?where=correctable>0&where=correctable<5&where=correctable<9');
  await page
    .getByRole('combobox', { name: 'Across', exact: true })
    .getByText(/^Correct|^Scrub/)
    .waitFor();
  const remove = page.getByRole('button', { name: /^Remove the filter/ });
  await remove.nth(2).waitFor();
  await remove.evaluateAll((buttons) => buttons.slice(0, 2).forEach((one) => one.click()));
  expect(await page.evaluate(() => new URLSearchParams(location.search).getAll('where'))).toEqual([
    'correctable<9',
  ]);
});

test('Explore draws an interval of none as infinite, and counts the points that it cannot draw', async () => {
  const dots = page.locator('g.opens');
  const scrubbed = await launch({ spec: SPEC.replace('[1, 24]', '[1, 24, none]') });
  await page.goto(`/explore?campaign=${scrubbed}&x=scrubIntervalHours`);
  await dots.first().waitFor();
  const lanes = await dots.evaluateAll((all) => all.map((dot) => dot.dataset.lane));
  expect([lanes.length, lanes.filter((lane) => lane === '∞').length]).toEqual([6, 2]);
  // Every row has the same check bits, so they are no reason to colour the dots.
  expect(await page.locator('svg').getByText('unstruck').count()).toBe(0);

  const started = await launch({
    spec: 'study: avf-sofr\nparameters: { start: [0, 0.5, random], trials: 0 }',
  });
  await page.goto(`/explore?campaign=${started}&x=start`);
  await shows('The plot leaves out 1 of the points');
  expect(await dots.count()).toBe(2);
});

test('Explore and a point show a rate as it was written, and keep doubts apart from remarks', async () => {
  const id = await launch({ spec: `${SPEC}  bitRate: [0.001 FIT, 0.02 FIT]\n` });
  await sql(
    place.databaseUrl,
    "UPDATE result SET note = 'it is off by ' || point_index || ' %. Not applicable: no reason' WHERE campaign_id = $1",
    [id],
  );
  await page.goto(`/explore?campaign=${id}`);
  const notes = page.getByRole('note').locator('p');
  await notes.first().waitFor();
  expect(await notes.allInnerTexts()).toEqual([
    '[1] it is off by 0 to 7 %',
    'Not applicable: no reason',
  ]);
  expect(await page.getByRole('cell', { name: '0.02 FIT' }).count()).toBe(4);

  await page.goto(`/campaigns/${id}/points/7`);
  for (const text of ['it is off by 7 %', 'Not applicable: no reason', '0.02 FIT'])
    await page.getByText(text, { exact: true }).first().waitFor();
});

test('many campaigns are paged, searched and filtered, and an old one is found in a menu', async () => {
  await sql(
    place.databaseUrl,
    `INSERT INTO campaign (id, name, tags, notes, overrides, status, study, model_version, spec, plan,
       declaration, points, number_columns, label_columns, metric_columns)
     SELECT 'copy' || n, 'Copy', ARRAY['set-' || n % 2], 'Note ' || n, ARRAY['seed=' || n], 'cancelled', study,
       model_version, spec, plan, declaration, points, number_columns, label_columns, metric_columns
     FROM campaign, generate_series(10, 53) AS n`,
  );
  await page.goto('/');
  await shows('45 matching, page 1 of 3');
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible();
  }
  await button('Next').click();
  await shows('seed=30');
  await page.getByRole('searchbox', { name: 'Search' }).fill('SEED=4');
  await shows('10 matching, page 1 of 1');
  await page.getByRole('combobox', { name: 'Tag', exact: true }).click();
  await page.getByRole('option', { name: 'set-1' }).click();
  await page.reload();
  await shows('5 matching');
  expect(await page.getByRole('rowheader').count()).toBe(5);

  await page.goto('/explore');
  await page.getByRole('searchbox').fill('base');
  await page.getByRole('combobox', { name: 'Campaign', exact: true }).click();
  await page.getByRole('option', { name: `Memory (${first})` }).click();
  await page.waitForURL(new RegExp(`campaign=${first}`));
});
