/** What a long point has done is kept for as long as a campaign may need it, and no longer. */
import { controlCampaign, deleteCampaign, launchCampaign, Runner } from '@softsweep/campaigns';
import { Catalogue, compileSpec, loadUserStudies } from '@softsweep/engine';
import { Evaluator } from '@softsweep/engine/pool';
import { Database, loadCampaign, moveCampaign, saveCheckpoint } from '@softsweep/store';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { newDatabaseUrl, sql } from '../../../test/support/place.ts';

const catalogue = new Catalogue(
  await loadUserStudies(new URL('../../../test/support/long-study.js', import.meta.url).href),
);
const FIRST = { from: 0, to: 1 };

let url, database;
beforeEach(async () => {
  url = await newDatabaseUrl();
  database = await Database.open(url, { catalogue });
});
afterEach(() => database.close());

/** A real pool, which lets a test act between the end of a point and the storing of its result. */
class WatchedEvaluator extends Evaluator {
  finished = 0;
  onFinished = () => undefined;

  async advance(...args) {
    const advance = await super.advance(...args);
    this.finished += advance.outcomes.length;
    if (advance.outcomes.length > 0) await this.onFinished();
    return advance;
  }
}

function newRunner() {
  const runner = new Runner(database, new WatchedEvaluator(catalogue, 1));
  onTestFinished(() => runner.evaluator.close());
  return runner;
}

const start = (id) => moveCampaign(database, id, { from: ['queued', 'paused'], to: 'running' });
const checkpoints = async () => (await sql(url, 'SELECT FROM checkpoint')).length;
const resumed = async () =>
  (
    await sql(url, "SELECT number FROM result_value WHERE name = 'resumed' ORDER BY point_index")
  ).map(({ number }) => number);

async function running(parameters = {}) {
  const bytes = Buffer.from(JSON.stringify({ study: 'long', parameters }));
  const id = await launchCampaign(
    database,
    await compileSpec(catalogue, { bytes, source: 'spec' }),
  );
  await start(id);
  return id;
}

async function saveFor(id, index = 0) {
  const { key } = (await loadCampaign(database, id)).grid.taskAt(index);
  await saveCheckpoint(database, key, [1], id);
}

test.each(['pause', 'cancel'])('a %s just as a point ends keeps its checkpoint', async (action) => {
  const id = await running();
  const runner = newRunner();
  await runner.runShard(id, FIRST);
  runner.evaluator.onFinished = () => controlCampaign(database, id, action);
  await runner.runShard(id, FIRST);
  expect([await resumed(), await checkpoints(), runner.totals.computed]).toEqual([[], 1, 0]);

  await controlCampaign(database, id, 'resume');
  await start(id);
  expect(await newRunner().runShard(id, FIRST)).toMatchObject({ state: 'done' });
  expect([await resumed(), await checkpoints()]).toEqual([[1], 0]);
});

test('a result that a pause kept out is stored afterwards, and not computed again', async () => {
  const id = await running();
  await saveFor(id);
  const runner = newRunner();
  runner.evaluator.onFinished = () => controlCampaign(database, id, 'pause');
  await runner.runShard(id, FIRST);
  await start(id);
  await runner.runShard(id, FIRST);
  expect([await resumed(), await checkpoints(), runner.evaluator.finished]).toEqual([[1], 0, 1]);
});

test('a result that a full disk kept out is stored afterwards, and not computed again', async () => {
  const id = await running();
  await saveFor(id);
  await sql(
    url,
    `CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'no room' USING ERRCODE = '53100'; END $$;
     CREATE TRIGGER refuse BEFORE INSERT ON result EXECUTE FUNCTION refuse()`,
  );
  const runner = newRunner();
  await expect(runner.runShard(id, FIRST)).rejects.toThrow('no room');
  await sql(url, 'DROP TRIGGER refuse ON result');
  await runner.runShard(id, FIRST);
  expect([await resumed(), runner.evaluator.finished]).toEqual([[1], 1]);
});

test('a point that was thought to be quick goes on from its checkpoint too', async () => {
  const id = await running({ side: [1, 2, 3], seconds: 1e-6 });
  await saveFor(id, 1);
  await newRunner().runShard(id, { from: 0, to: 3 });
  expect([await resumed(), await checkpoints()]).toEqual([[1], 0]);
});

test('a checkpoint goes with the last campaign that worked on it', async () => {
  const [one, other, apart] = [await running(), await running(), await running({ side: 2 })];
  await newRunner().runShard(one, FIRST);
  await saveFor(other);
  await saveFor(apart);
  await controlCampaign(database, one, 'cancel');
  await deleteCampaign(database, other);
  expect(await checkpoints()).toBe(2);
  await deleteCampaign(database, one);
  expect(await sql(url, 'SELECT campaign_ids FROM checkpoint')).toEqual([
    { campaign_ids: [apart] },
  ]);
});

test('a completed campaign leaves no checkpoint, even of an earlier model or a late worker', async () => {
  const id = await running();
  await saveFor(id);
  await saveCheckpoint(database, 'a key under an earlier model', [1], id);
  const runner = newRunner();
  await runner.runShard(id, FIRST);
  await runner.finishCampaign(id);
  expect(await checkpoints()).toBe(0);
  await saveFor(id);
  await saveCheckpoint(database, 'key', [1], 'deleted');
  expect(await checkpoints()).toBe(0);
});
