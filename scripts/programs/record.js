/**
 * `npm run record-programs [NAME...]`: records the built-in programs again, on Debian 12 with the
 * packages that recipes.js names, and valgrind and wamerican. Each takes a minute or two.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { packMeasurement, workloads } from '@softsweep/studies';
import { recordProgram } from '@softsweep/traces/record';
import { INPUTS } from './inputs.js';
import { PROGRAMS } from './recipes.js';

const INSTRUCTIONS = 1e8;
const FOLDER = new URL('../../packages/studies/programs/', import.meta.url);
const INDEX = new URL('index.json', FOLDER);

function versionOf(debianPackage) {
  try {
    return execFileSync('dpkg-query', ['--show', '--showformat=${Version}', debianPackage], {
      encoding: 'utf8',
    });
  } catch {
    const all = ['valgrind', 'wamerican', ...PROGRAMS.map((program) => program.debianPackage)];
    throw new Error(`${debianPackage} is missing; run: apt install ${all.join(' ')}`);
  }
}

async function record({ name, group, work, debianPackage, command, argv, stdin, skip }, cwd) {
  const version = versionOf(debianPackage);
  const env = { PATH: process.env.PATH, HOME: '.', LC_ALL: 'C', OMP_NUM_THREADS: '1' };
  const stdio = [stdin ? openSync(join(cwd, stdin), 'r') : 'ignore', 'ignore', 'ignore'];
  const measurement = await recordProgram({
    command: argv,
    cwd,
    env,
    stdio,
    skip,
    instructions: INSTRUCTIONS,
  });
  if (measurement.profile.instructions !== INSTRUCTIONS)
    throw new Error(`${name} ended early; give it a larger input`);
  console.log(`${name}: ${measurement.assumed.join('; ')}`);

  const input = packMeasurement(measurement);
  writeFileSync(
    new URL(`${name}.profile`, FOLDER),
    gzipSync(input.contents.get(input.hash), { level: 9 }),
  );
  const figures = Object.entries(workloads.summarise(input)).filter(([key]) =>
    /^(instructions|ipc)$|avf$/i.test(key),
  );
  const rounded = Object.fromEntries(
    figures.map(([key, value]) => [key, Number(value.toPrecision(4))]),
  );
  const entries = [
    { name, group, work, debianPackage, version, command, skip, ...rounded },
    ...JSON.parse(readFileSync(INDEX, 'utf8')),
  ];
  const inOrder = PROGRAMS.flatMap(
    (program) => entries.find((entry) => entry.name === program.name) ?? [],
  );
  writeFileSync(INDEX, `${JSON.stringify(inOrder, null, 2)}\n`);
}

const names = process.argv.slice(2);
const unknown = names.find((name) => !PROGRAMS.some((program) => program.name === name));
if (unknown) throw new Error(`recipes.js has no program named ${unknown}`);
const cwd = mkdtempSync(join(tmpdir(), 'programs-'));
try {
  for (const [file, make] of Object.entries(INPUTS)) writeFileSync(join(cwd, file), make());
  for (const program of PROGRAMS.filter(({ name }) => names.length === 0 || names.includes(name)))
    await record(program, cwd);
} finally {
  rmSync(cwd, { recursive: true });
}
