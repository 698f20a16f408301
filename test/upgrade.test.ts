/** What an earlier release stored must open in this one. The fixtures are never edited, only added to. */
import { readdirSync, readFileSync } from 'node:fs';
import { WORKFLOW_BUNDLE_PATH } from '@softsweep/campaigns/temporal';
import { Database } from '@softsweep/store';
import { Worker } from '@temporalio/worker';
import { describe, expect, test } from 'vitest';
import { newDatabaseUrl, Place, sql } from './support/place.ts';

const RELEASES = new URL('./releases/', import.meta.url);

/** To nine digits, which leaves room for another Node's logarithm. */
function nearly(row) {
  const near = (value) => expect.closeTo(value, 9 - Math.log10(Math.max(1, Math.abs(value))));
  return Object.fromEntries(
    Object.entries(row).map(([name, value]) => [
      name,
      typeof value === 'number' ? near(value) : value,
    ]),
  );
}

describe.each(readdirSync(RELEASES))('release %s', (release) => {
  const file = (name) => readFileSync(new URL(`${release}/${name}`, RELEASES), 'utf8');

  test('its database opens whole, and its paused campaigns can be resumed', async () => {
    const place = await Place.onSharedServices();
    await sql(place.databaseUrl, file('database.sql'));
    const { campaigns, results, workloads } = JSON.parse(file('expected.json'));
    expect(await place.json('list')).toMatchObject(campaigns);
    expect(await place.json('results')).toMatchObject(results);
    expect(await place.json('workload', 'list')).toEqual(
      expect.arrayContaining(workloads.map((workload) => expect.objectContaining(workload))),
    );

    await place.worker();
    const paused = campaigns.filter(({ status }) => status === 'paused');
    expect(paused).not.toEqual([]);
    for (const { id, points } of paused) {
      await place.text('resume', id);
      await place.completed(id);
      expect(await place.json('status', id)).toMatchObject({ done: points, failed: 0 });
    }
    await place.close();
  });

  test('its results are what the same model version gives today, since they would be reused', async () => {
    const place = await Place.onSharedServices();
    await sql(place.databaseUrl, file('database.sql'));
    const { campaigns, results } = JSON.parse(file('expected.json'));
    for (const { id } of campaigns.filter(({ status }) => status === 'completed')) {
      const [{ reused }] = await place.json('run', '--dry-run', `campaign:${id}`);
      if (reused === 0) continue;
      const stored = results.filter(({ campaign }) => campaign === id);
      expect(stored).toMatchObject((await place.json('eval', `campaign:${id}`)).map(nearly));
    }
    await place.close();
  });

  test('its workflow history replays', async () => {
    const history = JSON.parse(file('history.json'));
    expect(history.events.length).toBeGreaterThan(20);
    await Worker.runReplayHistory({ workflowBundle: { codePath: WORKFLOW_BUNDLE_PATH } }, history);
  });
});

test('several processes can migrate a new database at once', async () => {
  const url = await newDatabaseUrl();
  const opened = await Promise.all(Array.from({ length: 6 }, () => Database.open(url)));
  expect(new Set(await Promise.all(opened.map((database) => database.installationId()))).size).toBe(
    1,
  );
  await Promise.all(opened.map((database) => database.close()));
  const committed = readdirSync(new URL('../prisma/migrations', import.meta.url)).filter((name) =>
    /^\d/.test(name),
  );
  expect(
    (await sql(url, 'SELECT migration_name FROM _prisma_migrations ORDER BY 1')).map(
      (row) => row.migration_name,
    ),
  ).toEqual(committed);
});

test('the migrations make every table and column that the Prisma schema has', async () => {
  const database = await Database.open(await newDatabaseUrl());
  const models = [
    ...readFileSync(new URL('../prisma/schema.prisma', import.meta.url), 'utf8').matchAll(
      /^model (\w)(\w+)/gm,
    ),
  ];
  expect(models.length).toBeGreaterThan(5);
  for (const [, first, rest] of models)
    expect(await database.prisma[first.toLowerCase() + rest].findMany()).toBeInstanceOf(Array);
  await database.close();
});

test('a database newer than the code is refused', async () => {
  const place = await Place.onSharedServices();
  await place.text('list');
  await sql(
    place.databaseUrl,
    "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('x', 'x', '29990101000000_later', now())",
  );
  expect(await place.run(['list'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(
      /^the database is newer than this softsweep.*upgrade softsweep\n$/,
    ),
  });
});
