/** `@softsweep/store/operations`: what it takes to run a database, as opposed to querying it. */
export { isAway } from './failure.ts';
export { explainDatabaseError, postgresFault } from './postgres/explain.ts';
export { BackupReader } from './backup/format.ts';
export { restoreBackup } from './backup/restore-backup.ts';
export type { Holdings } from './backup/tables.ts';
export { writeBackup } from './backup/write-backup.ts';
export { checkPostgres, type PostgresReport } from './postgres/check-postgres.ts';
