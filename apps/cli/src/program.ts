/** The commands and their arguments. Each loads its code only when it runs, so that start-up is quick. */
import { readFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import type { CalcOptions } from './commands/calc.ts';
import type { ResultsOptions } from './commands/results.ts';
import type { RunOptions } from './commands/run.ts';
import type { UpOptions } from './commands/up.ts';
import type { WorkerCommandOptions } from './commands/worker.ts';
import type { WorkloadOptions } from './commands/workload.ts';
import {
  collect,
  formatOption,
  type FormatOptions,
  type SpecOptions,
  takingDestination,
  takingFileOptions,
  takingWindow,
  takingSpec,
  threadsOption,
  wholeNumber,
} from './options.ts';

const CONTROLS = [
  ['pause', 'stop computing a campaign until it is resumed'],
  ['resume', 'go on with a paused, cancelled or failed campaign'],
  ['cancel', 'stop a campaign, keeping its results'],
  ['retry', "compute a campaign's failed points again"],
] as const;

function addServices(program: Command): void {
  program
    .command('up')
    .description('start Postgres, Temporal, a worker and the dashboard')
    .option(
      '--port <n>',
      "the dashboard's port (default: 4870, or any free one)",
      wholeNumber(0, 65_535),
    )
    .option(
      '--host <host>',
      'the address to listen on; any but loopback needs SOFTSWEEP_TOKEN',
      '127.0.0.1',
    )
    .option('--no-worker', 'leave the computing to other workers')
    .option('--first-sweep <spec>', 'launch this spec if the database has no campaign')
    .addOption(threadsOption())
    .action(async (options: UpOptions) => (await import('./commands/up.ts')).up(options));
  program
    .command('worker')
    .description('join the pool of workers, from any machine')
    .addOption(threadsOption())
    .option(
      '--metrics-port <n>',
      'serve /healthz, /readyz and /metrics on this port',
      wholeNumber(0, 65_535),
    )
    .addOption(
      new Option('--metrics-host <host>', 'the address for that port').default('127.0.0.1'),
    )
    .action(async (options: WorkerCommandOptions) =>
      (await import('./commands/worker.ts')).worker(options),
    );
}

function addSweeps(program: Command): void {
  takingSpec(program.command('run'))
    .description('launch a campaign and follow it')
    .option('--detach', "print the campaign's id and leave it running")
    .option('--local', 'compute in this process, with no Temporal')
    .option('--dry-run', 'say how many points would be computed and reused, and launch nothing')
    .action(async (spec: string, options: RunOptions) =>
      (await import('./commands/run.ts')).run(spec, options),
    );
  takingSpec(program.command('eval'))
    .description('evaluate a spec here and print it; needs no service and stores nothing')
    .action(async (spec: string, options: SpecOptions) =>
      (await import('./commands/eval.ts')).evaluate(spec, options),
    );
  program
    .command('presets')
    .description('list the presets, or print one as a spec to edit')
    .argument('[name]')
    .addOption(formatOption())
    .action(async (name: string | undefined, options: FormatOptions) =>
      (await import('./commands/presets.ts')).presets(name, options),
    );
}

function addCampaigns(program: Command): void {
  program
    .command('list')
    .description('list the campaigns, newest first')
    .addOption(formatOption())
    .action(async (options: FormatOptions) =>
      (await import('./commands/campaigns.ts')).list(options),
    );
  program
    .command('status <id>')
    .description("show a campaign's progress")
    .addOption(formatOption())
    .action(async (id: string, options: FormatOptions) =>
      (await import('./commands/campaigns.ts')).status(id, options),
    );
  for (const [action, description] of CONTROLS) {
    program
      .command(`${action} <id>`)
      .description(description)
      .action(async (id: string) => (await import('./commands/campaigns.ts')).control(id, action));
  }
  program
    .command('delete <id>')
    .description('remove a campaign; others keep the results that they reused')
    .action(async (id: string) => (await import('./commands/campaigns.ts')).remove(id));
  program
    .command('results [id]')
    .description('print the results of one campaign, or of all')
    .option(
      '--where <condition>',
      "such as 'components>=5000' or '|avfSofrError|>10%'; may be repeated",
      collect,
    )
    .option('--sort <column>', 'smallest first; with a leading -, largest first')
    .option('--limit <n>', 'print at most this many rows', wholeNumber(0, 1e15))
    .addOption(formatOption())
    .action(async (id: string | undefined, options: ResultsOptions) =>
      (await import('./commands/results.ts')).results(id, options),
    );
}

function addWorkloads(program: Command): void {
  const commands = (): Promise<typeof import('./commands/workload.ts')> =>
    import('./commands/workload.ts');
  const workload = program.command('workload').description('look at, import and record workloads');
  takingFileOptions(workload.command('show <file-or-name>'))
    .description("give a workload's length and AVF, and what was assumed in reading it")
    .action(async (reference: string, options: WorkloadOptions) =>
      (await commands()).show(reference, options),
    );
  takingDestination(takingFileOptions(workload.command('import <file>')))
    .description('store utilisation samples, a ChampSim trace or a masking trace under a name')
    .action(async (path: string, options: WorkloadOptions) =>
      (await commands()).importFile(path, options),
    );
  takingDestination(takingWindow(workload.command('record <command...>')))
    .description('measure an x86-64 Linux program under valgrind; put -- before its command')
    .action(async (command: string[], options: WorkloadOptions) =>
      (await commands()).record(command, options),
    );
  workload
    .command('list')
    .description('list the built-in and stored workloads')
    .addOption(formatOption())
    .action(async (options: FormatOptions) => (await commands()).list(options));
  workload
    .command('delete <name>')
    .description('forget a stored workload; campaigns that used it keep their copy')
    .option('--memory-trace', 'forget the memory trace of that name instead')
    .action(async (name: string, options: WorkloadOptions) =>
      (await commands()).remove(name, options),
    );
}

function addCalculator(program: Command): void {
  const commands = (): Promise<typeof import('./commands/calc.ts')> => import('./commands/calc.ts');
  const calc = program
    .command('calc')
    .description('convert between FIT, MTTF, rates, availability and nines');
  const add = (usage: string, description: string): Command =>
    calc.command(usage).description(description).addOption(formatOption());
  add(
    'rate <rate-or-mttf>',
    'give a rate such as 1e-8/year or 114FIT, or an MTTF such as 1000y, in every unit',
  ).action(async (part: string, options: CalcOptions) =>
    (await commands()).series([part], options),
  );
  add('series <parts...>', 'add up parts that must all work, such as 6y 6y or 100x1e4FIT').action(
    async (parts: string[], options: CalcOptions) => (await commands()).series(parts, options),
  );
  add('availability', 'availability, nines and downtime from the times to fail and to repair')
    .requiredOption('--mttf <mttf-or-rate>', 'such as 1y or 1e5FIT')
    .requiredOption('--mttr <duration>', 'the mean time to repair, such as 30min')
    .action(async (options: CalcOptions) => (await commands()).availabilityOf(options));
  add('nines <n>', 'the downtime that so many nines allow')
    .option('--mttr <duration>', 'also give the MTTF that they need at this repair time')
    .action(async (count: string, options: CalcOptions) =>
      (await commands()).ninesOf(count, options),
    );
}

export function buildProgram(): Command {
  const { version } = JSON.parse(
    readFileSync(new URL('../package.json', import.meta.url), 'utf8'),
  ) as { version: string };
  const program = new Command('softsweep')
    .description('How long a system survives soft errors, and where AVF+SOFR gets it wrong.')
    .version(version)
    .exitOverride();
  addServices(program);
  addSweeps(program);
  addCampaigns(program);
  addWorkloads(program);
  addCalculator(program);
  return program;
}
