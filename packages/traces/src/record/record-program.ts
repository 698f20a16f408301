/** Measures a real x86-64 Linux program as it runs under valgrind. Nothing is kept but the profile. */
import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { closeSync } from 'node:fs';
import { InputError, quote } from '../input-error.ts';
import type { MemoryTraceWriter } from '../memory/trace-format.ts';
import type { Measurement, Window } from '../program/measurement.ts';
import { Execution } from './execution.ts';
import { LackeyLog } from './lackey-log.ts';
import { openPipe } from './pipe.ts';

const VALGRIND_FLAGS = [
  // Twice verbose, it says where each ELF file was loaded.
  ...[
    '-v',
    '-v',
    '--tool=lackey',
    '--trace-mem=yes',
    '--basic-counts=no',
    '--log-fd=3',
    '--vgdb=no',
  ],
  // Chasing branches would also report instructions that did not run.
  '--vex-guest-chase=no',
  '--child-silent-after-fork=yes',
];
const GRACE_MS = 2000;

/** Valgrind is missing, or the program failed under it. */
export class RecordError extends Error {
  override readonly name = 'RecordError';
}

export interface Recording extends Window, Pick<SpawnOptions, 'cwd' | 'env'> {
  readonly command: readonly string[];
  /** Descriptors for the program's standard input, output and error. */
  readonly stdio?: readonly [number | 'ignore', number | 'ignore', number | 'ignore'];
  /** Takes the measured instructions' memory accesses too. */
  readonly memoryTrace?: MemoryTraceWriter;
  /** With the instructions seen so far, the skipped ones included. */
  readonly onProgress?: (instructions: number) => void;
}

/** Politely first, so that a program can remove a half-written file. */
function stop(child: ChildProcess): void {
  if (child.killed) return;
  child.kill('SIGTERM');
  const timer = setTimeout(() => child.kill('SIGKILL'), GRACE_MS);
  child.on('exit', () => clearTimeout(timer));
}

function checkOutcome(
  outcome: number | string | null,
  execution: Execution,
  { command, skip = 0 }: Recording,
): void {
  const program = quote(command[0] ?? '');
  if (outcome === 'ENOENT')
    throw new RecordError(
      'recording needs valgrind; install it (Debian and Ubuntu: apt install valgrind)',
    );
  if (execution.seen === 0)
    throw new InputError(
      `valgrind could not start ${program}; give an x86-64 Linux program that is on PATH, or its path`,
    );
  if (execution.platform !== 'AMD64')
    throw new InputError(
      `${program} is ${execution.platform} code; only x86-64 programs can be recorded`,
    );
  if (outcome !== 0 && !execution.isFull) {
    const complaint = execution.complaint && ` (${execution.complaint})`;
    throw new RecordError(
      `${program} failed with ${typeof outcome === 'number' ? `exit code ${outcome}` : outcome}${complaint}, so nothing was kept; check that it runs by itself`,
    );
  }
  if (execution.profiler.instructions === 0) {
    throw new InputError(
      `skip is ${skip}, but ${program} ran only ${execution.seen} instructions; skip fewer, or give it more to do`,
    );
  }
}

export async function recordProgram(recording: Recording): Promise<Measurement> {
  const {
    command,
    cwd,
    env,
    stdio = ['ignore', 'ignore', 'ignore'],
    skip = 0,
    onProgress,
  } = recording;
  const execution = new Execution(recording, recording.memoryTrace);
  const log = new LackeyLog(execution);
  const { reader, writer } = openPipe();
  const child = spawn('valgrind', [...VALGRIND_FLAGS, '--', ...command], {
    cwd,
    env,
    stdio: [...stdio, writer],
  });
  closeSync(writer);
  const ended = new Promise<number | string | null>((resolve) => {
    child.on('error', (error: NodeJS.ErrnoException) => resolve(error.code ?? error.message));
    child.on('exit', (code, signal) => resolve(signal ?? code));
  });
  try {
    for await (const piece of reader) {
      // A child of the program may keep the log open after the program has gone.
      if (piece.length === 0 && (child.exitCode ?? child.signalCode) !== null) break;
      if (execution.isFull) stop(child);
      else log.write(piece);
      onProgress?.(execution.seen);
    }
    execution.close();
    checkOutcome(await ended, execution, recording);
  } finally {
    child.kill('SIGKILL');
  }

  const { profiler, undecoded, isFull } = execution;
  const count = (instructions: number): string => instructions.toLocaleString('en-US');
  return {
    profile: profiler.finish(),
    assumed: [
      `${count(profiler.instructions)} instructions of ${command.join(' ')}, ${skip > 0 ? `after its first ${count(skip)}` : 'start-up included'}${isFull ? '; it was then stopped' : ''}`,
      ...(undecoded > 0
        ? [
            `${count(undecoded)} were in no file and could not be decoded, so they count as plain integer work`,
          ]
        : []),
    ],
  };
}
