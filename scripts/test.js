/** `npm test`: installs, builds and runs every test. Arguments go to Vitest. */
import { build, install, runTool } from './tools.js';

install();
build();
runTool('vitest/vitest.mjs', ['run', ...process.argv.slice(2)]);
