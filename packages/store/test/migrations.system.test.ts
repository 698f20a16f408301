import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { releasedFile, withDatabase } from '../../../test/support/databases.ts';
import { sql } from '../../../test/support/place.ts';
import { test } from '../../../test/support/small-campaigns.ts';

const FOLDER = new URL('../../../prisma/migrations/', import.meta.url);
const NAMES = readdirSync(FOLDER)
  .filter((name) => /^\d/.test(name))
  .sort();

test('processes that open an empty database at once apply each migration once', async ({ url }) => {
  await Promise.all([1, 2, 3].map(() => withDatabase(url)));
  const applied = await sql(
    url,
    'SELECT migration_name AS name FROM _prisma_migrations ORDER BY 1',
  );
  expect(applied.map(({ name }) => name)).toEqual(NAMES);
});

test('each object is created at the start of a line, where backups look for it', async ({
  url,
}) => {
  await withDatabase(url);
  const text = NAMES.map((name) => readFileSync(new URL(`${name}/migration.sql`, FOLDER))).join(
    '\n',
  );
  const objects = await sql(
    url,
    `SELECT CASE relkind WHEN 'v' THEN 'VIEW' ELSE 'TABLE' END AS kind, relname::text AS name FROM pg_class
       WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p', 'v') AND relname <> '_prisma_migrations'
     UNION SELECT 'TYPE', typname FROM pg_type WHERE typnamespace = 'public'::regnamespace AND typtype = 'e'
     UNION SELECT 'FUNCTION', proname FROM pg_proc WHERE pronamespace = 'public'::regnamespace`,
  );
  expect(objects).toContainEqual({ kind: 'TABLE', name: 'campaign' });
  const isFound = ({ kind, name }) =>
    new RegExp(`^CREATE (OR REPLACE )?${kind} "?${name}\\b`, 'm').test(text);
  expect(objects.filter((object) => !isFound(object))).toEqual([]);
});

test("an earlier release's checkpoints are kept for the campaigns that could have saved them", async ({
  url,
}) => {
  await sql(url, releasedFile('database.sql'));
  await sql(
    url,
    `INSERT INTO checkpoint VALUES ('wanted', '["1"]', '2999-01-01'), ('left over', '["2"]', '1999-01-01')`,
  );
  const unfinished = await sql(
    url,
    "SELECT id FROM campaign WHERE status <> 'completed' ORDER BY id",
  );
  expect(unfinished).not.toEqual([]);
  await withDatabase(url);
  expect(await sql(url, 'SELECT key, progress, campaign_ids FROM checkpoint')).toEqual([
    { key: 'wanted', progress: '["1"]', campaign_ids: unfinished.map(({ id }) => id) },
  ]);
});
