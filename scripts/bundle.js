/**
 * Joins the compiled modules of the package in this folder into a few files in bundle/. Node takes
 * longer to find and load two hundred small modules than `softsweep eval` takes to answer.
 * Arguments are the entry modules.
 */
import { rmSync } from 'node:fs';
import { build } from 'rolldown';

rmSync('bundle', { recursive: true, force: true });
await build({
  input: process.argv.slice(2),
  // Each function of stdlib is dozens of modules, so they are joined too, with their licence notices.
  external: (id) => !/^(\.|\/|[a-z]:[\\/]|@stdlib\/)/i.test(id),
  output: { dir: 'bundle', comments: { legal: true, jsdoc: false }, topLevelVar: false },
});
