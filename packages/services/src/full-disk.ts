/**
 * A full disk stops the embedded services in many ways, and keeps them from logging why. So when they
 * fail, the disk itself is asked.
 */
import { randomUUID } from 'node:crypto';
import { existsSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';

/** Postgres stops when it cannot make the next file of its log of changes, which takes 16 MB. */
const LEAST_FREE_BYTES = 32 * 2 ** 20;
/** Making a database takes this much, which is given back if that fails. */
const FIRST_FREE_BYTES = 64 * 2 ** 20;
const LEAST_FREE_FILES = 16;
const FIRST_FREE_FILES = 1500;
const WATCH_MS = 5000;

export function isOutOfRoom(error: unknown): boolean {
  const { code, errno } = error as NodeJS.ErrnoException;
  return code === 'ENOSPC' || code === 'EDQUOT' || errno === -constants.errno.EDQUOT;
}

export function fullDisk(folder: string, detail = ''): string {
  return `the disk that holds ${folder} is full${detail}; free some space there, or move the home to a larger disk and set SOFTSWEEP_HOME`;
}

function shortage(folder: string, isFirst: boolean): string | undefined {
  const { bavail, bsize, blocks, files, ffree } = statfsSync(folder);
  // A file system that has no limit of a kind gives 0 for both its total and what is free.
  if (blocks > 0 && bavail * bsize < (isFirst ? FIRST_FREE_BYTES : LEAST_FREE_BYTES))
    return fullDisk(folder, ` (${Math.floor((bavail * bsize) / 1e6)} MB free)`);
  if (files > 0 && ffree < (isFirst ? FIRST_FREE_FILES : LEAST_FREE_FILES))
    return fullDisk(folder, ` (it has room for ${ffree} more files)`);
  return undefined;
}

/** The database's folder may be a link to another disk. */
function shortageIn(home: string): string | undefined {
  const data = join(home, 'postgres', 'data');
  try {
    return existsSync(data)
      ? (shortage(home, false) ?? shortage(data, false))
      : shortage(home, true);
  } catch {
    return undefined;
  }
}

/** A quota does not show in a disk's free space, and only a write can find it. */
function quotaIn(home: string): string | undefined {
  const probe = join(home, `probe.${randomUUID()}`);
  try {
    writeFileSync(probe, Buffer.alloc(2 ** 16), { flush: true });
    return undefined;
  } catch (error) {
    return isOutOfRoom(error) ? fullDisk(home, ' (or your quota on it is)') : undefined;
  } finally {
    if (existsSync(probe)) rmSync(probe);
  }
}

/** Undefined if the home has room. */
export function fullDiskIn(home: string): string | undefined {
  return shortageIn(home) ?? quotaIn(home);
}

/** A command that waits out an outage gives no error, so it is told each time that the disk fills. */
export function watchDisk(home: string, say: (message: string) => void, until: AbortSignal): void {
  let wasFull = false;
  const timer = setInterval(() => {
    const problem = shortageIn(home);
    if (problem && !wasFull) say(`warning: ${problem}`);
    wasFull = problem !== undefined;
  }, WATCH_MS).unref();
  until.addEventListener('abort', () => clearInterval(timer));
}
