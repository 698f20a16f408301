/** Valgrind writes each line by itself. A real pipe takes such writes far faster than Node's sockets. */
import { execFileSync } from 'node:child_process';
import { closeSync, constants, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

const PIPE_BYTES = 2 ** 16;

/** Polled, since a reader that waits on the pipe is woken for every line. */
async function* piecesOf(descriptor: number): AsyncGenerator<Buffer> {
  try {
    for (;;) {
      const piece = Buffer.allocUnsafe(PIPE_BYTES);
      let length = 0;
      try {
        length = readSync(descriptor, piece);
        if (length === 0) return;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      }
      yield piece.subarray(0, length);
      await (length < PIPE_BYTES / 8 ? sleep(1) : nextTurn());
    }
  } finally {
    closeSync(descriptor);
  }
}

/** A piece is empty when nothing has been written for a moment. */
export function openPipe(): { reader: AsyncGenerator<Buffer>; writer: number } {
  const folder = mkdtempSync(join(tmpdir(), 'softsweep-'));
  try {
    const path = join(folder, 'log');
    execFileSync('mkfifo', [path]);
    const reader = piecesOf(openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
    return { reader, writer: openSync(path, constants.O_WRONLY) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
