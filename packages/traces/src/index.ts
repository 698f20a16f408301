export * from './environment/index.ts';
export * from './memory/index.ts';
export * from './options/options.ts';
export * from './program/index.ts';
export { readWorkload } from './read-workload.ts';
export { readUtilisation, type Utilisation } from './utilisation/read-utilisation.ts';
export { doubtsAmong } from './warnings.ts';
export type { UtilisationOptions } from './utilisation/reading.ts';
