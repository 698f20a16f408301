/** How a verdict reads this study's notes and figures. */
import type { FindingsRules } from '@softsweep/engine';
import type { METRICS } from './metrics.ts';

type Names = readonly (keyof typeof METRICS)[];

const ACCELERATED: Names = [
  'injectionAcceleration',
  'modelFailureRate',
  'lightFailureRate',
  'injectionFailureRate',
  'injectionStdError',
  'injectionLow',
  'injectionHigh',
  'deviation',
  'deviationLight',
  'monteCarloZ',
];

const CONDITIONED: Names = [
  'fitInjected',
  'fitInjectedStdError',
  'fitInjectedLow',
  'fitInjectedHigh',
  'deviationConditioned',
  'deviationMacau',
  'conditionedZ',
];

export const FINDINGS: FindingsRules = {
  witnesses: [{ label: 'Conditioned injection', z: 'conditionedZ' }],
  narrowNotes: [
    { openings: ['no faults were injected'], metrics: [...ACCELERATED, ...CONDITIONED] },
    {
      openings: [
        'there was no accelerated injection',
        'at the accelerated rate',
        'no accelerated run failed',
      ],
      metrics: ACCELERATED,
    },
    {
      openings: ['at this raw rate a line is often struck again', 'few of conditioned injection'],
      metrics: CONDITIONED,
    },
  ],
};
