/** Options that several commands share. */
import { type Command, InvalidArgumentError, Option } from 'commander';

export const FORMATS = ['table', 'csv', 'json'] as const;
export type Format = (typeof FORMATS)[number];

export interface FormatOptions {
  readonly format: Format;
}

export interface SpecOptions extends FormatOptions {
  readonly set?: readonly string[];
  readonly encoding?: string;
  readonly threads?: number;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (text.trim() !== '' && Number.isInteger(value) && value >= least && value <= most)
      return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function formatOption(): Option {
  return new Option('--format <format>', 'how to print the data').choices(FORMATS).default('table');
}

export function threadsOption(): Option {
  return new Option(
    '--threads <n>',
    'threads to compute on (default: one for each core)',
  ).argParser(wholeNumber(1, 1024));
}

export function takingSpec(command: Command): Command {
  return command
    .argument(
      '<spec>',
      "a YAML or JSON file, - for standard input, a preset's name, or campaign:ID",
    )
    .option('--set <name=value[,value]>', 'override a parameter; may be repeated', collect)
    .option('--encoding <name>', "the spec's code page, if it is not Unicode")
    .addOption(threadsOption())
    .addOption(formatOption());
}

export function takingWindow(command: Command): Command {
  return command
    .option(
      '--memory-trace',
      'for the cache study: keep the memory accesses too, or read a ChampSim trace as them',
    )
    .option('--skip <n>', "instructions to pass over at the program's start")
    .option(
      '--instructions <n>',
      'the most to measure (default: 1e8 when recording, or a whole trace)',
    )
    .option(
      '--core <name=value,...>',
      'changes to the processor of Table 1',
      (value: string, earlier?: string) => (earlier ? `${earlier},${value}` : value),
    )
    .addOption(formatOption());
}

export function takingDestination(command: Command): Command {
  return command
    .option('--name <name>', 'the name to store it under')
    .option('--replace', 'replace a stored workload of that name')
    .addOption(
      new Option(
        '--output <file>',
        "write it to a file, for a spec's file:, and store nothing",
      ).conflicts('name'),
    );
}

export function takingFileOptions(command: Command): Command {
  return takingWindow(command)
    .option('--column <name>', 'the column of values, by name or by number from 1')
    .option('--time-column <name>', 'the column of times, or none to use --step')
    .addOption(new Option('--timeColumn <name>').hideHelp())
    .option('--unit <unit>', 'percent or fraction')
    .option('--step <duration>', 'the time between rows of a file with no times, such as 300s')
    .option('--idle', 'the values are idle time')
    .option('--no-idle', 'the values are busy time, whatever the column is called')
    .option('--series <labels>', 'which of several series, such as host=web1')
    .option('--date-order <order>', 'dmy, mdy or ymd')
    .addOption(new Option('--dateOrder <order>').hideHelp())
    .option('--time-unit <unit>', 'the unit of times that are plain numbers, such as s or ms')
    .addOption(new Option('--timeUnit <unit>').hideHelp())
    .option('--decimal <mark>', 'point or comma')
    .option('--encoding <name>', "the file's code page, if it is not Unicode");
}
