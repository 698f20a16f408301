import type { Evaluation, MetricDeclarations } from '@softsweep/engine';
import { LIFETIME_FIT, MISSION_FIT } from '../fit.ts';
import { MONTE_CARLO_METRICS } from '../sampling.ts';

export const METRICS = {
  mttfHours: {
    label: 'MTTF',
    help: 'The mean time to failure, with every load and the flux as they vary.',
    unit: 'hours',
    scale: 'log',
    worst: 'smallest',
    headline: true,
  },
  failureProbability: {
    label: 'Failure probability',
    help: "The chance that the system has failed by the mission's end.",
    unit: 'plain',
    scale: 'log',
    worst: 'largest',
    headline: true,
  },
  fit: LIFETIME_FIT,
  mttfConstantRateHours: {
    label: 'MTTF, constant rates',
    help: 'The MTTF if each part failed at a constant rate, from its mean vulnerability and the mean flux.',
    estimates: 'mttfHours',
    unit: 'hours',
    scale: 'log',
    worst: 'smallest',
    headline: true,
  },
  constantRateError: {
    label: 'Constant-rate error',
    help: 'The constant-rate MTTF divided by the exact one, minus 1. Positive means that constant rates are optimistic.',
    unit: 'error',
    scale: 'diverging',
    worst: 'magnitude',
    headline: true,
  },
  ...MONTE_CARLO_METRICS,
  averagingBound: {
    label: 'Averaging bound',
    help: 'Very short loops are replaced by their means. This is the largest relative error that this can have caused in the MTTF or the failure probability.',
    unit: 'plain',
    scale: 'log',
    worst: 'largest',
  },
  numericalError: {
    label: 'Numerical error',
    help: 'An estimate of the relative error that numerical integration left in the MTTF or the failure probability.',
    unit: 'plain',
    scale: 'log',
    worst: 'largest',
  },
  missionFit: MISSION_FIT,
} as const satisfies MetricDeclarations;

export type SystemEvaluation = Evaluation<keyof typeof METRICS>;
