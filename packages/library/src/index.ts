export * from '@softsweep/models';
export { InputError, type Row } from '@softsweep/studies';
export { evaluate, type EvaluateOptions, evaluateRows, type Spec } from './evaluate.ts';
export { specSchema } from './spec-schema.ts';
