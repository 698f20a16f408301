import type { Metric } from '../study.ts';

const FIT = { unit: 'plain', scale: 'log', worst: 'largest' } as const;
const SHARE = { unit: 'ratio', scale: 'linear', worst: 'largest' } as const;
const DEVIATION = { unit: 'ratio', scale: 'linear', worst: 'largest', headline: true } as const;

export const METRICS: readonly Metric[] = [
  {
    name: 'fit',
    label: 'FIT',
    help: 'Failures in 10⁹ hours of running the trace over and over, by PARMA+ in the chosen mode.',
    ...FIT,
    headline: true,
  },
  {
    name: 'fitLight',
    label: 'FIT, PARMA+ light',
    help: 'The same, but a strike counts once for each line that it fails.',
    ...FIT,
    estimates: 'fit',
    headline: true,
  },
  {
    name: 'fitAvf',
    label: 'FIT, AVF × raw rate',
    help: 'The single-bit shortcut, which knows no code and no pattern.',
    ...FIT,
    estimates: 'fit',
  },
  {
    name: 'sdcFit',
    label: 'Silent FIT',
    help: 'Failures that the code misses or miscorrects (SDC).',
    ...FIT,
    headline: true,
  },
  {
    name: 'dueFit',
    label: 'Detected FIT',
    help: 'Failures that the code detects but cannot correct (DUE).',
    ...FIT,
    headline: true,
  },
  {
    name: 'fitBeyondModel',
    label: 'FIT beyond the model',
    help: 'The most that more upsets in an interval than this mode counts could add.',
    ...FIT,
  },
  {
    name: 'mttfHours',
    label: 'MTTF',
    help: '10⁹ hours / FIT.',
    unit: 'hours',
    scale: 'log',
    worst: 'smallest',
  },
  {
    name: 'avf',
    label: 'AVF',
    help: "The share of the array's bits, over the run, that a later check will see.",
    ...SHARE,
  },
  {
    name: 'injectionAcceleration',
    label: 'Acceleration used',
    help: 'The factor on the raw rate in the injection runs.',
    ...FIT,
  },
  {
    name: 'modelFailureRate',
    label: 'Runs that fail, PARMA+',
    help: "The model's share of failed runs at that rate.",
    ...SHARE,
  },
  {
    name: 'lightFailureRate',
    label: 'Runs that fail, PARMA+ light',
    help: 'The same, ignoring neighbours.',
    ...SHARE,
    estimates: 'modelFailureRate',
  },
  {
    name: 'injectionFailureRate',
    label: 'Runs that fail, injection',
    help: 'The share of injection runs that failed.',
    ...SHARE,
    estimates: 'modelFailureRate',
    stdError: 'injectionStdError',
  },
  {
    name: 'injectionStdError',
    label: 'Injection standard error',
    help: 'The standard error of that share.',
    ...SHARE,
  },
  {
    name: 'injectionLow',
    label: 'Injection, lower bound',
    help: "The lower end of Wilson's 95 % interval.",
    ...SHARE,
  },
  {
    name: 'injectionHigh',
    label: 'Injection, upper bound',
    help: "The upper end of Wilson's 95 % interval.",
    ...SHARE,
  },
  {
    name: 'deviation',
    label: 'Deviation',
    help: "The paper's measure: |1 − model / injection|.",
    ...DEVIATION,
  },
  {
    name: 'deviationLight',
    label: 'Deviation, light',
    help: 'The same for PARMA+ light.',
    ...DEVIATION,
  },
  {
    name: 'monteCarloZ',
    label: 'Injection z',
    help: 'The distance of the injection from the model, in standard errors.',
    unit: 'plain',
    scale: 'diverging',
    worst: 'magnitude',
  },
];
