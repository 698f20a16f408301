import { CommanderError } from 'commander';
import { say } from './output/say.ts';
import { buildProgram } from './program.ts';

/** Known by name, so that `--help` need not load the packages that define them. */
const EXIT_CODES: Readonly<Record<string, number>> = {
  InputError: 2,
  RecordError: 1,
  ServiceError: 1,
  SetupError: 1,
  WorkerFault: 1,
  WrongModelError: 1,
};
const INTERRUPTED = 130;

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const { name, message, stack } = error as Error;
  if (name === 'AbortError') return INTERRUPTED;
  const code = EXIT_CODES[name];
  say(code === undefined ? (stack ?? String(error)) : message);
  return code ?? 1;
}

function flushed(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write('', resolve));
}

/** Runs one command and exits: 0 on success, 1 on a failure, 2 on bad input. */
export async function main(args: readonly string[]): Promise<never> {
  // A reader such as `head` may leave early, and a terminal may be closed. Neither is a failure.
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') say(`cannot write the output (${error.message})`);
    process.exit(error.code === 'EPIPE' ? 0 : 1);
  });
  try {
    await (await buildProgram(args)).parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = report(error);
  }
  await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
  process.exit();
}
