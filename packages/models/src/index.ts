export { failureProbability, missionRisk } from './exact/failure-probability.ts';
export { exactMttfHours } from './exact/loop-mttf.ts';
export { compareShortcuts, type ShortcutComparison, signedError } from './exact/shortcuts.ts';
export { runFor } from './loop/cut.ts';
export { loopAvf, makeLoop } from './loop/loop.ts';
export type { Loop, Repeat, Segment, Start, Stretch, System } from './loop/loop.ts';
export { vulnerabilityAt } from './loop/vulnerability-at.ts';
export type { Checkpoints, Estimate, Progress, Sampling } from './simulation/estimate-mean.ts';
export { simulateMttfLiterally } from './simulation/literal-strikes.ts';
export { simulateMttf, simulateMttfPlainly } from './simulation/merged-strikes.ts';
export { type Random, type Seed, Xoshiro128 } from './simulation/random.ts';
export {
  FIT_HOURS,
  HOURS_PER_YEAR,
  parseDurationHours,
  parseFrequencyHz,
  parseRatePerHour,
  toHours,
} from './units.ts';
export { lastAtMost } from './numeric/last-at-most.ts';
export { softArchMttfHours } from './soft-arch.ts';
export { vulnerableHoursBy } from './loop/vulnerable-time.ts';
export {
  type Goal,
  maxScrubIntervalHours,
  maxWordRatePerHour,
  maxWords,
  minCorrectable,
} from './ecc/design.ts';
export { checkBitCount } from './ecc/check-bits.ts';
export { eventsFailureProbability } from './ecc/events-to-failure.ts';
export {
  eventsToFailureTrial,
  memoryLifetimeTrial,
  memoryTrialDraws,
  simulateMemoryMttf,
} from './ecc/simulate-memory.ts';
export { UpsetSimulation } from './ecc/simulate-upsets.ts';
export {
  type Code,
  meanEventsToFailure,
  type Memory,
  memoryFailureProbability,
  memoryHazard,
  memoryMttfApproxHours,
  memoryMttfHours,
  type Method,
} from './ecc/time-to-failure.ts';
export * from './metrics/lifetimes.ts';
export * from './metrics/rates.ts';
export {
  type CacheArray,
  type CacheCode,
  CODES,
  Ending,
  type LineEventSink,
  MAX_PATTERN_ROWS,
  type Pattern,
  type Span,
} from './cache/array.ts';
export { Census, type Mode, strikesCounted, type Tally } from './cache/census.ts';
export {
  injectConditioned,
  type InjectedHazard,
  type InjectedPart,
  sumOfInjected,
} from './cache/conditioned-injection.ts';
export { type Experiment, Injector } from './cache/injection.ts';
export { macauHazard, macauObstacle } from './cache/macau.ts';
export { RowHistory } from './cache/row-history.ts';
export type { InjectedRun } from './cache/struck-run.ts';
export { wilsonInterval } from './cache/wilson-interval.ts';
export { RunLog } from './cache/run-log.ts';
export {
  Parma,
  type ParmaHazards,
  type ParmaResult,
  runHazard,
  weighCensus,
} from './cache/parma.ts';
export { type Phase, Schedule } from './cache/schedule.ts';
export { sampleMean } from './simulation/estimate-mean.ts';
export * from './environment/index.ts';
export * from './metrics/checkpoint-interval.ts';
