import { existsSync, renameSync, rmSync } from 'node:fs';

/** Atomic. If another process got there first, its copy is just as good. */
export function moveIntoCache(draft: string, path: string): void {
  try {
    renameSync(draft, path);
  } catch (error) {
    if (!existsSync(path)) throw error;
    rmSync(draft, { recursive: true, force: true });
  }
}
