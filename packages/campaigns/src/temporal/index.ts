export { workflowIdOf } from './dispatcher.ts';
export { serveTemporal, type TemporalTarget } from './serve.ts';
export { WORKFLOW_BUNDLE_PATH } from './workflow-bundle.ts';
