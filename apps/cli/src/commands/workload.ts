import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import {
  type FileFlags,
  InputError,
  inputNamed,
  optionNodes,
  packMeasurement,
  readInputFile,
  readWindow,
  type ResolvedInput,
  workloads,
} from '@softsweep/studies';
import { showHours, showNumber } from '@softsweep/studies/display';
import { fileAt, isProfile } from '@softsweep/traces';
import type { Destination } from '../keep-input.ts';
import type { FormatOptions } from '../options.ts';
import { printList, printOne } from '../output/print.ts';
import { ProgressBar } from '../output/progress-bar.ts';
import { say } from '../output/say.ts';
import { stored, withAnyDatabase } from '../stored-inputs.ts';

const DEFAULT_INSTRUCTIONS = 1e8;

export type WorkloadOptions = FormatOptions & Destination & FileFlags;

function printInput(
  input: ResolvedInput,
  { format }: FormatOptions,
  name?: string | null,
): Promise<void> {
  const fields = { ...(name && { name }), ...workloads.summarise(input), assumed: input.assumed };
  const text = (value: string | number | null | readonly string[]): string | readonly string[] =>
    typeof value === 'number' ? String(Number(value.toPrecision(9))) : (value ?? '');
  return printOne(
    fields,
    format,
    Object.entries(fields).map(([title, value]) => ({ title, text: () => text(value) })),
  );
}

async function readPath(path: string, options: WorkloadOptions): Promise<ResolvedInput> {
  const bar = new ProgressBar();
  return readInputFile(
    workloads,
    fileAt(path, (share) => bar.update(share, `reading ${path}`)),
    options,
  ).finally(() => bar.clear());
}

export async function show(reference: string, options: WorkloadOptions): Promise<void> {
  const isName =
    !existsSync(reference) &&
    (!/[/.]/.test(reference) || (await stored.names(workloads.section)).includes(reference));
  await printInput(
    isName ? await inputNamed(workloads, reference, stored) : await readPath(reference, options),
    options,
  );
}

export async function importFile(path: string, options: WorkloadOptions): Promise<void> {
  const { checkDestination, keepInput } = await import('../keep-input.ts');
  await checkDestination(workloads, options);
  const input = await readPath(path, options);
  if (options.output !== undefined && !isProfile(input.contents.get(input.hash)!)) {
    throw new InputError(
      'a spec can name this file as it is, so there is nothing to write; leave --output out',
      { source: path },
    );
  }
  await printInput(
    input,
    options,
    await keepInput(workloads, input, basename(path).split('.')[0]!, options),
  );
}

export async function record(command: readonly string[], options: WorkloadOptions): Promise<void> {
  const { checkDestination, checkNameIsFree, keepInput } = await import('../keep-input.ts');
  const { recordProgram } = await import('@softsweep/traces/record');
  const {
    skip = 0,
    instructions = DEFAULT_INSTRUCTIONS,
    core,
  } = readWindow(optionNodes(workloads, options, 'workload record'));
  await checkDestination(workloads, options);
  await checkNameIsFree(workloads, options);
  const bar = new ProgressBar();
  const onProgress = (seen: number): void =>
    bar.update(
      Math.min(1, seen / (skip + instructions)),
      `${(seen / 1e6).toFixed(1)} million instructions${seen < skip ? ', skipping' : ''}`,
    );
  // What the program prints goes to standard error, which keeps standard output for our data.
  const measurement = await recordProgram({
    command,
    skip,
    instructions,
    core,
    stdio: [0, 2, 2],
    onProgress,
  }).finally(() => bar.clear());
  const input = packMeasurement(measurement);
  await printInput(
    input,
    options,
    await keepInput(workloads, input, basename(command[0]!), options),
  );
}

export async function list({ format }: FormatOptions): Promise<void> {
  const listings = await withAnyDatabase((database, { listInputs }) =>
    listInputs(database, workloads),
  );
  const rows = listings.map(
    ({ name, origin, description, summary: { loopHours = null, avf = null, ipc = null } }) => ({
      name,
      origin,
      loopHours,
      avf,
      ipc,
      description,
    }),
  );
  await printList(rows, format, [
    { title: 'name', text: ({ name }) => name },
    { title: 'origin', text: ({ origin }) => origin },
    {
      title: 'loop',
      alignRight: true,
      text: ({ loopHours }) => (loopHours === null ? '' : showHours(loopHours)),
    },
    { title: 'avf', alignRight: true, text: ({ avf }) => (avf === null ? '' : showNumber(avf)) },
    { title: 'ipc', alignRight: true, text: ({ ipc }) => ipc?.toFixed(2) ?? '' },
    { title: 'description', text: ({ description }) => description },
  ]);
}

export async function remove(name: string): Promise<void> {
  const [{ inSession }, { removeNamedInput }] = await Promise.all([
    import('../session.ts'),
    import('@softsweep/store'),
  ]);
  await inSession(({ database }) => removeNamedInput(database, workloads, name));
  say(`${name} is deleted.`);
}
