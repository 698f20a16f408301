export { clockDoubt } from './clock-doubt.ts';
export { ISSUE_QUEUE_BOUND } from './read-gem5.ts';
export type { Measurement, Window } from './measurement.ts';
export { decodeProfile, encodeProfile, isProfile } from './profile-format.ts';
