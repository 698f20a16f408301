/** Importing the ChampSim trace that `--champsim` names, start-up included. */
import { join } from 'node:path';
import { BIN, output, scratch } from '../scripts/sandbox.js';
import { report, timed } from './support.js';

const SAY_PEAK =
  'data:text/javascript,process.on("exit",()=>console.log("peak",process.resourceUsage().maxRSS))';

export default async function champSim({ champsim }) {
  if (!champsim) return console.log('  not run; name a trace with --champsim FILE');
  const args = [
    'workload',
    'import',
    champsim,
    '--output',
    join(scratch, 'profile'),
    '--format',
    'json',
  ];
  const { result, seconds } = await timed(() =>
    output(process.execPath, '--import', SAY_PEAK, BIN, ...args),
  );
  const [summary, peak] = result.split('peak');
  report('import', JSON.parse(summary).instructions / seconds / 1e6, 'M instr/s', { atLeast: 2 });
  report('peak memory', peak / 1024, 'MB', { atMost: 500 });
}
