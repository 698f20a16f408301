/** The folders that softsweep keeps: a home for data, and a cache of binaries that homes share. */
import { randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { fullDisk, isOutOfRoom } from './full-disk.ts';
import { ServiceError } from './service-error.ts';

/** An empty variable counts as unset. */
export function setting(name: string): string | undefined {
  return process.env[name] === '' ? undefined : process.env[name];
}

export function cacheFolder(): string {
  return envPaths('softsweep', { suffix: '' }).cache;
}

export function homePath(): string {
  return resolve(setting('SOFTSWEEP_HOME') ?? envPaths('softsweep', { suffix: '' }).data);
}

/** Makes the home if need be. Others may pass through it, as Postgres must under root, but not list it. */
export function openHome(): string {
  const home = homePath();
  try {
    mkdirSync(join(home, '..'), { recursive: true });
    mkdirSync(home, { recursive: true, mode: 0o711 });
    mkdirSync(join(home, 'logs'), { recursive: true, mode: 0o700 });
    return realpathSync(home);
  } catch (error) {
    if (isOutOfRoom(error)) throw new ServiceError(fullDisk(home));
    throw new ServiceError(
      `cannot keep data in ${home} (${(error as Error).message}); set SOFTSWEEP_HOME to a folder that you may write to`,
    );
  }
}

export function logPath(home: string, name: string): string {
  return join(home, 'logs', `${name}.log`);
}

/**
 * Gives undefined if the record is missing or garbled, since everything in a record can be made
 * again.
 */
export function readRecord<Record>(path: string): Record | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as Record;
  } catch (error) {
    if (error instanceof SyntaxError || (error as NodeJS.ErrnoException).code === 'ENOENT')
      return undefined;
    throw new ServiceError(
      `cannot read ${path} (${(error as Error).message}); make it yours, or set SOFTSWEEP_HOME to another folder`,
    );
  }
}

/** Writes the record atomically, in a file that only this user can read. */
export function writeRecord(path: string, record: object): void {
  const draft = `${path}.${randomUUID()}`;
  try {
    writeFileSync(draft, `${JSON.stringify(record, null, 2)}\n`, { mode: 0o600, flush: true });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Whether any database is set or has been made, so that a mere look-up need not make one. */
export function hasDatabase(): boolean {
  return setting('DATABASE_URL') !== undefined || existsSync(join(homePath(), 'postgres', 'data'));
}
