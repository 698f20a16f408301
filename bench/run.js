/** `npm run bench -- [NAME...] [--trace FILE]... [--champsim FILE]`: see docs/benchmarks.md. */
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { scratch } from '../scripts/sandbox.js';
import { build, install } from '../scripts/tools.js';

const BENCHMARKS = {
  'start-up': ['./start-up.js'],
  memories: ['./memories.js'],
  'cache-presets': ['./memories.js', 'cachePresets'],
  'monte-carlo': ['./monte-carlo.js'],
  'table2-against-c': ['./monte-carlo.js', 'table2'],
  ecc: ['./monte-carlo.js', 'ecc'],
  table2: ['./campaigns.js', 'sweeps'],
  million: ['./campaigns.js', 'scale'],
  history: ['./history.js'],
  'injection-l1': ['./injection.js', 'firstLevel'],
  'injection-l2': ['./injection.js', 'secondLevel'],
  champsim: ['./champsim.js'],
  dram: ['./dram.js'],
  system: ['./system.js'],
  drifting: ['./drifting.js'],
  fleets: ['./fleets.js'],
  'busy-server': ['./busy-server.js'],
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { trace: { type: 'string', multiple: true }, champsim: { type: 'string' } },
});
const unknown = positionals.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  console.error(`${unknown} is no benchmark; choose from ${Object.keys(BENCHMARKS).join(', ')}`);
  process.exit(2);
}

install();
build();
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(BENCHMARKS)) {
  const [path, exported = 'default'] = BENCHMARKS[name];
  console.log(`\n${name}`);
  // What one benchmark stores must not be there for the next to reuse, search or copy.
  process.env.SOFTSWEEP_HOME = join(scratch, `home-${name}`);
  await (await import(path))[exported](values);
}
