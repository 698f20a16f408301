/** `npm start`: installs, builds and brings everything up. Arguments go to `softsweep up`. */
import { build, install } from './tools.js';

install();
build();
const { main } = await import('../apps/cli/dist/main.js');
await main(['up', '--first-sweep', 'table2', ...process.argv.slice(2)]);
