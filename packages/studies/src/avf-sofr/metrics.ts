import type { Evaluation, MetricDeclarations } from '@softsweep/engine';
import { LIFETIME_FIT, MISSION_FIT } from '../fit.ts';
import { MONTE_CARLO_METRICS } from '../sampling.ts';

const LIFETIME = { unit: 'hours', scale: 'log', worst: 'smallest' } as const;
const SIGNED_ERROR = { unit: 'error', scale: 'diverging', worst: 'magnitude' } as const;

export const METRICS = {
  avf: {
    label: 'AVF',
    help: 'The architectural vulnerability factor: the share of strikes that cause a failure, averaged over the workload.',
    unit: 'ratio',
    scale: 'linear',
    worst: 'largest',
  },
  mttfHours: {
    label: 'MTTF, exact',
    help: 'The mean time to failure: the time until a strike on any component causes a failure.',
    ...LIFETIME,
    headline: true,
  },
  mttfAvfSofrHours: {
    estimates: 'mttfHours',
    label: 'MTTF, AVF+SOFR',
    help: 'The usual shortcut. It multiplies the raw strike rate by the AVF, and takes the sum of failure rates (SOFR) over the components.',
    ...LIFETIME,
    headline: true,
  },
  mttfSofrHours: {
    estimates: 'mttfHours',
    label: 'MTTF, SOFR',
    help: 'The sum of failure rates (SOFR) alone: the exact MTTF of one component, divided by the number of components.',
    ...LIFETIME,
  },
  avfError: {
    label: 'AVF error',
    help: 'The error in the MTTF of one component from multiplying its strike rate by the AVF. A positive error is optimistic.',
    ...SIGNED_ERROR,
    headline: true,
  },
  sofrError: {
    label: 'SOFR error',
    help: 'The error in the MTTF from adding up the failure rates of the components, given the exact MTTF of each. A positive error is optimistic.',
    ...SIGNED_ERROR,
    headline: true,
  },
  avfSofrError: {
    label: 'AVF+SOFR error',
    help: 'The error in the MTTF from the whole shortcut. A positive error is optimistic: the system fails sooner than the shortcut says.',
    ...SIGNED_ERROR,
    headline: true,
  },
  ...MONTE_CARLO_METRICS,
  mttfSoftArchHours: {
    estimates: 'mttfHours',
    label: 'MTTF, SoftArch',
    help: 'The MTTF by the SoftArch method, which dates a failure by the first wrong output and not by the strike.',
    ...LIFETIME,
  },
  softArchError: {
    label: 'SoftArch error',
    help: 'The error in the MTTF from the SoftArch method. A positive error is optimistic.',
    ...SIGNED_ERROR,
  },
  failureProbability: {
    label: 'Failure probability',
    help: "The exact chance of a failure by the mission's end.",
    unit: 'plain',
    scale: 'log',
    worst: 'largest',
  },
  fit: LIFETIME_FIT,
  strikesPerLoop: {
    label: 'Strikes per loop',
    help: 'The mean number of strikes on all components in one pass of the workload. The shortcut holds while this is well below 1.',
    unit: 'plain',
    scale: 'log',
    worst: 'largest',
  },
  binningBound: {
    label: 'Binning bound',
    help: "A program's vulnerability is averaged over short bins of time. This bounds the relative error that the averaging can cause in the chance of survival.",
    unit: 'ratio',
    scale: 'log',
    worst: 'largest',
  },
  missionFit: MISSION_FIT,
} as const satisfies MetricDeclarations;

export type AvfSofrEvaluation = Evaluation<keyof typeof METRICS>;
