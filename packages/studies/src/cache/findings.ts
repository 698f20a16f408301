/** How a verdict reads this study's notes and figures. */
import type { FindingsRules, Omission } from '@softsweep/engine';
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

const OF_MODEL: Names = ['fit', 'fitLight', 'sdcFit', 'mttfHours'];

/** With no code nothing is detected, so a `dueFit` of 0 is then the truth. */
function ofEveryFit(omission: Omission): Omission[] {
  const where = [...(omission.where ?? []), 'code!=none'];
  return [
    { ...omission, metrics: OF_MODEL },
    { ...omission, metrics: ['dueFit'], where },
  ];
}

const OMISSIONS: readonly Omission[] = [
  ...ofEveryFit({
    where: ['mode=2,3', 'fitBeyondModel>0'],
    sentence:
      'This mode counts one strike between two checks, and such a failure takes more. To decide it, set mode: 1, which counts two.',
  }),
  // No mode counts more, so here the bound may decide.
  ...ofEveryFit({
    where: ['mode=1,4'],
    bound: 'fitBeyondModel',
    sentence:
      'The model counts two strikes between two checks, and such a failure takes more. To decide it, set trials: 1e4 and put the limit on fitInjected, which counts three.',
  }),
  {
    metrics: ['fitInjected'],
    bound: 'fitInjectedHigh',
    sentence: 'No injected set of strikes failed. To decide it, raise trials.',
  },
  {
    metrics: ['modelFailureRate', 'lightFailureRate', 'injectionFailureRate'],
    where: ['modelFailureRate=0', 'fitBeyondModel>0'],
    sentence:
      'A failure takes more strikes than this mode counts. To decide it, set mode: 1, or put the limit on fitInjected.',
  },
  {
    metrics: [...OF_MODEL, 'dueFit', 'fitAvf', 'fitMacau', 'fitInjected', 'avf'],
    where: ['avf=0'],
    note: 'the trace is too short',
    sentence:
      'The trace ends before any line is checked. To decide it, record a longer trace, or set start: warm if the program loops.',
  },
];

export const FINDINGS: FindingsRules = {
  witnesses: [{ label: 'Conditioned injection', z: 'conditionedZ' }],
  omissions: OMISSIONS,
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
