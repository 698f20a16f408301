import { openSync, readFileSync, renameSync, statSync } from 'node:fs';

const MAX_LOG_BYTES = 10 * 2 ** 20;

/** A descriptor to append to. A log that has grown large is first moved aside. */
export function openLog(path: string): number {
  if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MAX_LOG_BYTES)
    renameSync(path, `${path}.old`);
  return openSync(path, 'a', 0o600);
}

/** The end of a log, for a message about what went wrong. */
export function logTail(path: string): string {
  const lines = readFileSync(path, 'utf8').trim().split('\n').slice(-4);
  return `${path} ends:\n  ${lines.join('\n  ')}`;
}
