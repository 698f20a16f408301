import type { Evaluation, MetricDeclarations } from '@softsweep/engine';
import { MISSION_FIT } from '../fit.ts';

const RISK = { unit: 'plain', scale: 'log', worst: 'largest' } as const;

export const METRICS = {
  failureProbability: {
    label: 'Failure probability',
    help: "The estimated chance of an uncorrectable error in any group by the mission's end.",
    ...RISK,
    headline: true,
  },
  failureProbabilityLow: {
    label: 'Lower bound on failure probability',
    help: 'Under the model, the failure probability is certainly no less than this.',
    ...RISK,
    estimates: 'failureProbability',
    headline: true,
  },
  failureProbabilityHigh: {
    label: 'Upper bound on failure probability',
    help: 'Under the model, the failure probability is certainly no more than this.',
    ...RISK,
    estimates: 'failureProbability',
    headline: true,
  },
  fit: {
    label: 'FIT over the mission',
    help: 'The constant rate, in failures per 10⁹ hours, that would give the same failure probability. It is the same as missionFit, and is not 10⁹ hours divided by an MTTF.',
    ...RISK,
    headline: true,
  },
  failureProbabilityMonteCarlo: {
    label: 'Monte Carlo',
    help: 'The failure probability by simulation.',
    ...RISK,
    estimates: 'failureProbability',
    stdError: 'monteCarloStdError',
    headline: true,
  },
  monteCarloStdError: {
    label: 'Monte Carlo standard error',
    help: 'The standard error of that probability.',
    ...RISK,
    headline: true,
  },
  storageOverhead: {
    label: 'Storage overhead',
    help: 'The fewest check bits that the codes need, divided by the data bits.',
    unit: 'ratio',
    scale: 'linear',
    worst: 'largest',
    headline: true,
  },
  missionFit: MISSION_FIT,
} as const satisfies MetricDeclarations;

export type DramEvaluation = Evaluation<keyof typeof METRICS>;
