import type { Evaluation, MetricDeclarations } from '@softsweep/engine';
import { MISSION_FIT } from '../fit.ts';
import { MONTE_CARLO_METRICS } from '../sampling.ts';

const PROBABILITY = { unit: 'plain', scale: 'log', worst: 'largest' } as const;
const ERROR = {
  unit: 'error',
  scale: 'diverging',
  worst: 'magnitude',
  optimisticWhen: 'negative',
} as const;
const MORE_IS_BETTER = { scale: 'log', worst: 'smallest' } as const;

export const METRICS = {
  failureProbability: {
    label: 'Failure probability',
    help: "The exact chance of a failure by the mission's end.",
    ...PROBABILITY,
    headline: true,
  },
  failureProbabilityApprox1: {
    label: 'First approximation',
    help: "The paper's first shortcut for that chance: its equation 1, or 3 with scrubbing.",
    ...PROBABILITY,
    estimates: 'failureProbability',
  },
  failureProbabilityApprox2: {
    label: 'Second approximation',
    help: "The paper's second shortcut for that chance: its equation 2, or 4 with scrubbing.",
    ...PROBABILITY,
    estimates: 'failureProbability',
  },
  failureProbabilityApprox1Error: {
    label: 'First approximation error',
    help: 'How far it is from the exact probability. A positive error overstates the risk.',
    ...ERROR,
  },
  failureProbabilityApprox2Error: {
    label: 'Second approximation error',
    help: 'How far it is from the exact probability. A positive error overstates the risk.',
    ...ERROR,
  },
  mttfHours: {
    label: 'MTTF, exact',
    help: 'The mean time until a word has more upsets than the code corrects.',
    unit: 'hours',
    ...MORE_IS_BETTER,
    headline: true,
  },
  mttfApproxHours: {
    label: 'MTTF, first approximation',
    help: 'The MTTF that the first approximation gives. It does not apply with scrubbing.',
    unit: 'hours',
    ...MORE_IS_BETTER,
    estimates: 'mttfHours',
  },
  meanEventsToFailure: {
    label: 'Mean events to failure',
    help: 'How many upsets the memory takes, on average, before it fails.',
    unit: 'plain',
    ...MORE_IS_BETTER,
  },
  eventsFailureProbability: {
    label: 'Failure probability after n events',
    help: 'The exact chance that n upsets, with no scrub between, cause a failure. One minus it is the yield.',
    ...PROBABILITY,
    headline: true,
  },
  eventsFailureProbabilityApprox1: {
    label: 'After n events, first approximation',
    help: "The paper's first shortcut for that chance: its equation 8.",
    ...PROBABILITY,
    estimates: 'eventsFailureProbability',
  },
  eventsFailureProbabilityApprox2: {
    label: 'After n events, second approximation',
    help: "The paper's second shortcut for that chance: its equation 9.",
    ...PROBABILITY,
    estimates: 'eventsFailureProbability',
  },
  ...MONTE_CARLO_METRICS,
  minCorrectable: {
    label: 'Least L needed',
    help: 'The weakest code that meets the target.',
    unit: 'count',
    scale: 'linear',
    worst: 'largest',
    headline: true,
    isAnswer: true,
  },
  maxWords: {
    label: 'Most words',
    help: 'The largest memory that meets the target.',
    unit: 'plain',
    ...MORE_IS_BETTER,
    headline: true,
    isAnswer: true,
  },
  maxBitRatePerHour: {
    label: 'Highest bit rate',
    help: 'The harshest radiation that meets the target.',
    unit: 'perHour',
    ...MORE_IS_BETTER,
    headline: true,
    isAnswer: true,
  },
  maxScrubIntervalHours: {
    label: 'Longest scrub interval',
    help: 'The slowest scrubbing that meets the target; infinite if none is needed.',
    unit: 'hours',
    ...MORE_IS_BETTER,
    headline: true,
    isAnswer: true,
  },
  storageOverhead: {
    label: 'Storage overhead',
    help: 'Check bits over data bits, for a code that corrects L errors and detects one more.',
    unit: 'ratio',
    scale: 'linear',
    worst: 'largest',
    headline: true,
  },
  missionFit: MISSION_FIT,
} as const satisfies MetricDeclarations;

export type EccEvaluation = Evaluation<keyof typeof METRICS>;
