/**
 * Applies the committed migrations and records them as `prisma migrate deploy` would. That command
 * needs an engine from outside npm, which a closed lab cannot download.
 */
import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import type { ClientBase } from 'pg';
import { SetupError } from './setup-error.ts';

/** The build copies prisma/migrations here. */
const FOLDER = new URL('./migrations/', import.meta.url);

/** The lock that Prisma's own tools take, so that they and we never migrate at once. */
const ADVISORY_LOCK = 72_707_369;

const HISTORY_TABLE = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id VARCHAR(36) PRIMARY KEY NOT NULL,
  checksum VARCHAR(64) NOT NULL,
  finished_at TIMESTAMPTZ,
  migration_name VARCHAR(255) NOT NULL,
  logs TEXT,
  rolled_back_at TIMESTAMPTZ,
  started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
  applied_steps_count INTEGER NOT NULL DEFAULT 0
)`;

interface Migration {
  readonly name: string;
  readonly sql: string;
  readonly checksum: string;
}

function committedMigrations(): Migration[] {
  const folders = readdirSync(FOLDER, { withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  );
  return folders
    .map(({ name }) => name)
    .sort()
    .map((name) => {
      const sql = readFileSync(new URL(`${name}/migration.sql`, FOLDER), 'utf8');
      return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
    });
}

async function pendingMigrations(client: ClientBase): Promise<Migration[]> {
  const committed = committedMigrations();
  const { rows: applied } = await client.query<Omit<Migration, 'sql'>>(
    'SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL',
  );
  for (const { name, checksum } of applied) {
    const known = committed.find((migration) => migration.name === name);
    if (!known) {
      throw new SetupError(
        `the database is newer than this softsweep: it has the migration ${name}; upgrade softsweep`,
      );
    }
    if (known.checksum !== checksum) {
      throw new SetupError(
        `the migration ${name} is not the one that made this database; restore the file from the release`,
      );
    }
  }
  return committed.filter(({ name }) => !applied.some((migration) => migration.name === name));
}

/** All or nothing, and safe when several processes start at once. */
export async function migrate(client: ClientBase): Promise<void> {
  await client.query('BEGIN');
  try {
    await client.query('SELECT pg_advisory_xact_lock($1)', [ADVISORY_LOCK]);
    const { rows } = await client.query<{ found: string | null }>(
      "SELECT to_regclass('_prisma_migrations') AS found",
    );
    // Asked first, so that a user who may not create tables can still open a current database.
    if (!rows[0]?.found) await client.query(HISTORY_TABLE);
    for (const { name, sql, checksum } of await pendingMigrations(client)) {
      await client.query(sql);
      await client.query(
        `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, now(), 1)`,
        [randomUUID(), checksum, name],
      );
    }
    await client.query('COMMIT');
  } catch (error) {
    await client.query('ROLLBACK').catch(() => undefined);
    throw error;
  }
}
