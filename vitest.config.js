import { configDefaults, defineConfig } from 'vitest/config';

const IN_PACKAGES = '{{apps,packages}/*,packages/studies/src/*}/test/**';
const WITH_SERVICES = `${IN_PACKAGES}/*.system.test.ts`;

/** These need no service, but take too long for the quick loop of `npm run test:unit`. */
const SLOW = [
  'packages/engine/test/define-study.test.ts',
  'packages/library/test/own-study.test.ts',
  'packages/microarch/test/injection.test.ts',
  'packages/models/test/{ecc,simulation}.test.ts',
  'packages/studies/src/avf-sofr/test/table2.test.ts',
  'packages/studies/src/cache/test/*.test.ts',
  'packages/studies/src/system/test/drifting.test.ts',
  'packages/studies/test/{long-workloads,monte-carlo,properties}.test.ts',
  'packages/traces/test/{fleets,gem5,memory-layouts,record*,trace-format}.test.ts',
];

function project(name, { globalSetup = [], exclude = [], include }) {
  return {
    test: {
      name,
      include,
      exclude: [...configDefaults.exclude, ...exclude],
      globalSetup: ['test/support/build-first.ts', ...globalSetup],
      setupFiles: 'test/support/require-build.ts',
      // Node loads the built packages itself, which is faster and leaves no copy in Vite's cache.
      server: { deps: { external: [/\/(apps|packages)\/[^/]+\/(dist|bundle)\//] } },
      testTimeout: 180_000,
      hookTimeout: 300_000,
    },
  };
}

export default defineConfig({
  // The build writes to these, and must not start another run by doing so.
  server: { watch: { ignored: ['**/{dist,bundle,generated,.next,.turbo}/**'] } },
  test: {
    // Most of the time goes in waiting on servers, so even two cores keep three files busy.
    maxWorkers: 3,
    // Vitest cannot see which source files a test reaches through the build.
    forceRerunTriggers: [
      ...configDefaults.forceRerunTriggers,
      '**/{apps,packages}/*/{src,api,kernel}/**/!(*.test.ts)',
      '**/prisma/**/*.{prisma,sql}',
    ],
    projects: [
      project('unit', { include: [`${IN_PACKAGES}/*.test.ts`], exclude: [WITH_SERVICES, ...SLOW] }),
      project('slow', { include: SLOW }),
      project('system', {
        include: ['test/**/*.test.ts', WITH_SERVICES],
        globalSetup: ['test/support/shared-services.ts'],
      }),
    ],
  },
});
