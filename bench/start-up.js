import { output, softsweep, writeSpec } from '../scripts/sandbox.js';
import { race, report, secondsOf } from './support.js';

export default async function startUp() {
  const spec = writeSpec('point.json', { study: 'avf-sofr', parameters: { trials: 0 } });
  const { empty, help, point } = await race(21, {
    empty: () => secondsOf(() => output(process.execPath, writeSpec('empty.js', {}))),
    help: () => secondsOf(() => softsweep('--help')),
    point: () => secondsOf(() => softsweep('eval', spec)),
  });
  report('an empty Node process', 1000 * empty, 'ms');
  report('--help', help / empty, '×', { atMost: 4 });
  report('eval of one exact point', point / empty, '×', { atMost: 4 });
}
