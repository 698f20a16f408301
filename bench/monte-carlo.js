/** Our simulation against C and NumPy, on one core and then on two. */
import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { exactMttfHours, simulateMttf, simulateMttfPlainly } from '@softsweep/models';
import { systemAt } from '../packages/studies/dist/avf-sofr/system.js';
import { output, scratch, softsweep } from '../scripts/sandbox.js';
import { firstPoint, race, report, secondsOf, timed } from './support.js';

const BASELINES = fileURLToPath(new URL('./baselines/', import.meta.url));
const PYTHON = process.env.PYTHON ?? 'python3';
const PROGRAM = join(scratch, 'strikes');
const TRIALS = 2e7;

/** In millions of trials a second, once the answer is seen to be right. */
function checkedRate(system, trials, [mean, stdError, seconds]) {
  assert.ok(
    Math.abs(mean - exactMttfHours(system)) < 4.5 * stdError,
    `${mean} ± ${stdError} is not ${exactMttfHours(system)}`,
  );
  return trials / seconds / 1e6;
}

async function setUp(workload, parameters = {}) {
  const { point, context } = await firstPoint({
    study: 'avf-sofr',
    parameters: { workload, components: 8, ...parameters },
  });
  const { system } = systemAt(point, context);
  const ours = (simulate, trials) => async () => {
    const { result, seconds } = await timed(() => simulate(system, { ...context, trials }));
    return checkedRate(system, trials, [result.meanHours, result.stdErrorHours, seconds]);
  };
  return { system, ours };
}

async function againstBaselines(workload) {
  const { system, ours } = await setUp(workload);
  const loop = join(scratch, 'loop.txt');
  writeFileSync(
    loop,
    system.loop.stretches.map(({ hours, vulnerability }) => `${hours} ${vulnerability}\n`).join(''),
  );
  const theirs =
    (trials, ...command) =>
    async () => {
      const printed = await output(...command, loop, system.components, system.ratePerHour, trials);
      return checkedRate(system, trials, printed.split(' ').map(Number));
    };
  const rates = await race(5, {
    softsweep: ours(simulateMttf, TRIALS),
    'its plain TypeScript reference': ours(simulateMttfPlainly, TRIALS / 10),
    "the paper's method in C": theirs(TRIALS / 50, PROGRAM, 'literal'),
    'merged in C': theirs(TRIALS, PROGRAM, 'merged'),
    'merged in C, with a ziggurat': theirs(TRIALS, PROGRAM, 'ziggurat'),
    'merged in NumPy': theirs(TRIALS, PYTHON, join(BASELINES, 'strikes.py')),
  });
  for (const [name, rate] of Object.entries(rates))
    report(`${workload}: ${name}`, rate, 'M trials/s');
  const plain = Math.max(rates['merged in C'], rates['merged in NumPy']);
  const fastest = Math.max(plain, rates['merged in C, with a ziggurat']);
  report(`${workload}: against the faster of plain C and NumPy`, rates.softsweep / plain, '×');
  report(`${workload}: against the fastest baseline`, rates.softsweep / fastest, '×', {
    atLeast: 1.5,
  });
}

async function otherSystems() {
  const rateOf = async (...args) => (await setUp(...args)).ours(simulateMttf, TRIALS / 4);
  const rates = await race(9, {
    'day, C = 2': await rateOf('day', { components: 2 }),
    'day, C = 500,000': await rateOf('day', { components: 500_000 }),
    'gzip, random start': await rateOf('gzip', { start: 'random' }),
    'combined (nested, so in TypeScript)': await rateOf('combined'),
  });
  for (const [name, rate] of Object.entries(rates)) report(name, rate, 'M trials/s');
}

async function twoThreads() {
  const args = [
    'eval',
    'table2',
    '--set',
    'workload=day,week,gzip',
    '--set',
    'trials=1e7',
    '--format',
    'csv',
    '--threads',
  ];
  const printed = new Set();
  const on = (threads) => () =>
    secondsOf(async () => printed.add(await softsweep(...args, threads)));
  const { one, two } = await race(3, { one: on(1), two: on(2) });
  assert.equal(printed.size, 1);
  report('two threads against one, with the same bits', one / two, '×', { atLeast: 1.8 });
}

export default async function monteCarlo() {
  await output(
    'cc',
    '-O3',
    '-march=native',
    '-o',
    PROGRAM,
    join(BASELINES, 'strikes.c'),
    '-lm',
  ).catch(() => undefined);
  assert.ok(existsSync(PROGRAM), 'the baselines need a C compiler, as cc');
  await output(PYTHON, '-c', 'import numpy').catch(() =>
    assert.fail('the baselines need NumPy; install it, or set PYTHON to a Python that has it'),
  );
  await againstBaselines('day');
  await againstBaselines('gzip');
  await otherSystems();
  await twoThreads();
}
