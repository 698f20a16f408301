/** Faults of the process or the machine that computes a point. They say nothing about the point. */

/** This process cannot compute a study just now, though another may. */
export class WorkerFault extends Error {
  override readonly name = 'WorkerFault';
}

/** The machine has run out of something, has a bad disk, or lacks code that the study loads. */
const MACHINE_CODES = new Set([
  ...['EAGAIN', 'EDQUOT', 'EIO', 'EMFILE', 'ENFILE', 'ENOMEM', 'ENOSPC', 'EROFS', 'ESTALE'],
  ...['ERR_DLOPEN_FAILED', 'ERR_MODULE_NOT_FOUND', 'ERR_WORKER_INIT_FAILED', 'MODULE_NOT_FOUND'],
]);
/** From starting a program, these mean that the machine lacks it. */
const PROGRAM_CODES = new Set(['EACCES', 'ENOENT', 'ENOEXEC']);
const MAX_CAUSES = 8;

/**
 * Whether an error that a study threw, or one that caused it, is the machine's. A user's study may miss a
 * file that its simulator failed to write, but a built-in one reads only what was installed with it.
 */
export function isMachineError(error: unknown, { isBuiltIn }: { isBuiltIn: boolean }): boolean {
  let link = error as NodeJS.ErrnoException | null | undefined;
  for (let depth = 0; link && depth < MAX_CAUSES; depth++) {
    const { code = '', syscall } = link;
    if (MACHINE_CODES.has(code)) return true;
    if (typeof syscall === 'string' && isBuiltIn) return true;
    if (String(syscall).startsWith('spawn') && PROGRAM_CODES.has(code)) return true;
    link = link.cause as typeof link;
  }
  return false;
}
