/** What an earlier release stored must open in this one. The fixtures are never edited, only added to. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { WORKFLOW_BUNDLE_PATH } from '@softsweep/campaigns/temporal';
import { correctionsSince } from '@softsweep/engine';
import { Database } from '@softsweep/store';
import { BUILT_IN } from '@softsweep/studies';
import { Worker } from '@temporalio/worker';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { newDatabaseUrl, Place, sql } from './support/place.ts';

const RELEASES = new URL('./releases/', import.meta.url);

const FIXTURES = readdirSync(RELEASES).flatMap((release) =>
  readdirSync(new URL(`${release}/`, RELEASES))
    .filter((name) => name.endsWith('database.sql'))
    .map((name) => `${release}/${name.replace(/database\.sql$/, '')}`),
);

/** These were corrected for loops that drift. The stored systems have none, so theirs must still hold. */
const IN_STEP = ['mttfHours', 'failureProbability', 'fit', 'constantRateError'];

/** To nine digits however small the value, which leaves room for another Node's logarithm. */
function isNear(one, other) {
  if (typeof one !== 'number' || typeof other !== 'number') return one === other;
  return Math.abs(one - other) <= 1e-9 * Math.max(Math.abs(one), Math.abs(other));
}

/** An error is a ratio less one, so it is the ratio that has nine digits. */
function differences(stored, fresh, metrics) {
  const comparable = (row, { name, unit }) =>
    unit === 'error' && typeof row[name] === 'number' ? 1 + row[name] : row[name];
  return stored.flatMap((row, point) =>
    metrics
      .filter((metric) => !isNear(comparable(row, metric), comparable(fresh[point], metric)))
      .map(
        ({ name }) => `${name} of point ${point} was ${row[name]}, and is ${fresh[point][name]}`,
      ),
  );
}

describe.each(FIXTURES)('what release %s stored', (fixture) => {
  const file = (name) => readFileSync(new URL(fixture + name, RELEASES), 'utf8');
  const { campaigns, results, workloads, verdicts = {} } = JSON.parse(file('expected.json'));
  const unfinished = campaigns.filter(({ status }) => status !== 'completed');
  const storedBy = (id) => results.filter(({ campaign }) => campaign === id);
  let place, launchedVersions;

  beforeEach(async () => {
    place = await Place.onSharedServices();
    await sql(place.databaseUrl, file('database.sql'));
    const rows = await sql(place.databaseUrl, 'SELECT id, model_version FROM campaign');
    launchedVersions = Object.fromEntries(rows.map((row) => [row.id, row.model_version]));
  });
  afterEach(() => place.close());

  async function expectWhole(holder) {
    expect(await holder.json('list')).toMatchObject(campaigns);
    expect(await holder.json('results')).toMatchObject(results);
    expect(await holder.json('workload', 'list')).toEqual(
      expect.arrayContaining(workloads.map((workload) => expect.objectContaining(workload))),
    );
    for (const [name, verdict] of Object.entries(verdicts))
      expect(await holder.json('findings', name)).toMatchObject({ verdict });
  }

  test('opens whole', () => expectWhole(place));

  const backup = new URL(`${fixture}backup.gz`, RELEASES);
  if (existsSync(backup)) {
    test('is restored whole from its backup', async () => {
      const empty = await Place.onSharedServices();
      const restored = await empty.run(['restore', '-'], { input: readFileSync(backup) });
      expect(restored.code, restored.stderr).toBe(0);
      await expectWhole(empty);
    });
  }

  // Within a version, every metric must hold, since it would be reused. A later version draws other
  // random numbers, so across versions it is those that depend on no seed and were not corrected.
  test.each(campaigns.filter(({ status }) => status === 'completed'))(
    'is what $name gives today, but for declared corrections',
    async ({ id, study: name }) => {
      const study = BUILT_IN.named(name);
      const stored = storedBy(id);
      const fresh = await place.json('eval', `campaign:${id}`, '--threads', '1');
      let metrics = study.metrics.filter((metric) => metric.name in stored[0]);
      if (launchedVersions[id] < study.modelVersion) {
        const reseeded = await place.json(
          'eval',
          `campaign:${id}`,
          '--set',
          'seed=77',
          '--threads',
          '1',
        );
        const corrected = correctionsSince(study, launchedVersions[id])
          .flatMap((one) => one.metrics)
          .filter((metric) => !(name === 'system' && IN_STEP.includes(metric)));
        metrics = metrics.filter(
          (metric) =>
            !corrected.includes(metric.name) &&
            fresh.every((row, point) => row[metric.name] === reseeded[point][metric.name]),
        );
      }
      expect(
        metrics.filter((metric) => stored.some((row) => row[metric.name])).length,
      ).toBeGreaterThan(3);
      expect(fresh).toHaveLength(stored.length);
      expect(differences(stored, fresh, metrics)).toEqual([]);
    },
  );

  test('says which results have since been corrected, and how to compute them again', async () => {
    const listed = await place.json('list');
    const rows = await place.json('results');
    for (const { id, study, done } of campaigns.filter(({ done }) => done > 0)) {
      const { warning } = listed.find((campaign) => campaign.id === id);
      const current = BUILT_IN.named(study);
      if (launchedVersions[id] === current.modelVersion) expect(warning).toBeNull();
      for (const { summary } of correctionsSince(current, launchedVersions[id])) {
        expect(warning).toContain(summary);
        expect(warning).toContain(
          `${done} result${done > 1 ? 's' : ''} from version ${launchedVersions[id]}`,
        );
        expect(warning).toContain(`softsweep run campaign:${id}`);
      }
    }
    if (!fixture.startsWith('0.1.0/')) return;

    const simulated = rows.filter((row) => 'monteCarloZ' in row && row.modelVersion === 1);
    expect(simulated).not.toEqual([]);
    for (const row of simulated)
      expect(row.correction !== null).toBe(row.mttfMonteCarloHours !== null);

    const { id, warning } = listed.find(({ status, warning }) => status === 'completed' && warning);
    for (const args of [
      ['status', id],
      ['results', id, '--format', 'csv'],
    ])
      expect((await place.run(args)).stderr).toContain(warning);
  });

  test('finishes its campaigns on their own inputs, and each row says its version', async () => {
    expect(unfinished).not.toEqual([]);
    await place.worker('--threads', '1');
    for (const { id, status } of unfinished)
      if (status === 'paused') await place.text('resume', id);
    for (const { id } of unfinished) await place.completed(id);
    const listed = await place.json('list');
    const rows = await place.json('results');
    // Rows say their version only where some of them are of an earlier one.
    const isMixed = campaigns.some(
      ({ id, study }) => launchedVersions[id] < BUILT_IN.named(study).modelVersion,
    );
    expect(rows.every((row) => 'modelVersion' in row)).toBe(isMixed);
    for (const { id, study, points } of unfinished) {
      const { modelVersion } = BUILT_IN.named(study);
      const fresh = await place.json('eval', `campaign:${id}`, '--threads', '1');
      const expected = fresh.map((row, point) => {
        const kept = storedBy(id).find((old) => old.point === point);
        if (!isMixed) return kept ?? row;
        return kept
          ? { ...kept, modelVersion: launchedVersions[id] }
          : { ...row, modelVersion, correction: null };
      });
      expect(rows.filter(({ campaign }) => campaign === id)).toMatchObject(expected);
      const summary = listed.find((campaign) => campaign.id === id);
      expect(summary).toMatchObject({ done: points, failed: 0 });
      if (launchedVersions[id] < modelVersion)
        expect(summary.warning).toMatch(
          new RegExp(` ${points - storedBy(id).length} results? from version ${modelVersion}`),
        );
    }
  });

  test('has a workflow history that replays', async () => {
    const history = JSON.parse(file('history.json'));
    expect(history.events.length).toBeGreaterThan(15);
    await Worker.runReplayHistory({ workflowBundle: { codePath: WORKFLOW_BUNDLE_PATH } }, history);
  });
});

test('the releases hold results and a half-done campaign of every study', () => {
  const campaigns = FIXTURES.flatMap(
    (fixture) => JSON.parse(readFileSync(new URL(`${fixture}expected.json`, RELEASES))).campaigns,
  );
  for (const status of ['completed', 'paused']) {
    const studies = campaigns
      .filter((one) => one.status === status && one.done > 0)
      .map(({ study }) => study);
    expect(new Set(studies)).toEqual(new Set(BUILT_IN.studies.map(({ name }) => name)));
  }
});

test('the system results of 0.2.0 say that drifting bursts were corrected, and have no missionFit', async () => {
  const place = await Place.onSharedServices();
  await sql(place.databaseUrl, readFileSync(new URL('0.2.0/database.sql', RELEASES), 'utf8'));
  const rows = await place.json('results');
  const systems = rows.filter((row) => 'mttfConstantRateHours' in row);
  expect(systems).not.toEqual([]);
  for (const row of systems) {
    expect(row.correction).toContain('the times at which their bursts meet could be missed');
    expect(row).toMatchObject({ modelVersion: 1, missionFit: null });
  }
  for (const row of rows.filter((one) => 'avfSofrError' in one)) expect(row.correction).toBeNull();
  await place.close();
});

test('a parameter that an old campaign lacks is read and found at its default', async () => {
  const place = await Place.onSharedServices();
  await sql(
    place.databaseUrl,
    readFileSync(new URL('0.1.0/every-study-database.sql', RELEASES), 'utf8'),
  );
  const [{ id }] = await sql(
    place.databaseUrl,
    "SELECT id FROM campaign WHERE name = 'Built-in trace'",
  );
  expect(await place.json('results', id, '--where', 'start=cold')).toMatchObject([
    { start: 'cold', writes: 'overwrite' },
    { start: 'cold', writes: 'overwrite' },
  ]);
  expect(await place.json('results', id, '--where', 'writes=merge')).toEqual([]);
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
