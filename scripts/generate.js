/** Generates the Prisma client. */
import { runTool } from './tools.js';

// Prisma downloads its schema engine unless told of one. Generating never runs it, so any file will do.
runTool('prisma/build/index.js', ['generate', '--no-hints'], {
  env: { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
});
