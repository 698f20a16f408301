import { fileURLToPath } from 'node:url';

/** Written at build time, so that a worker starts without running a bundler. */
export const WORKFLOW_BUNDLE_PATH = fileURLToPath(
  new URL('./workflows.bundle.js', import.meta.url),
);
