/** What every study with a simulation declares in the same way. */
import type {
  Evaluation,
  MetricDeclarations,
  NarrowNotes,
  ParameterDeclaration,
  Witness,
} from '@softsweep/engine';
import type { Estimate } from '@softsweep/models';

const MAX_TRIALS = 1e12;

type SamplingParameters = Record<'trials' | 'seed', ParameterDeclaration & { kind: 'integer' }>;

export function samplingParameters(defaultTrials: string): SamplingParameters {
  return {
    trials: {
      label: 'Trials',
      help: 'How many Monte Carlo trials to run at each point. With 0, nothing is simulated.',
      kind: 'integer',
      min: 0,
      max: MAX_TRIALS,
      default: defaultTrials,
      isSampling: true,
    },
    seed: {
      label: 'Seed',
      help: 'Chooses the random streams. The same seed gives the same result to the last bit.',
      kind: 'integer',
      min: 0,
      default: '1',
      isSampling: true,
    },
  };
}

export const MONTE_CARLO: Witness = { label: 'Monte Carlo', z: 'monteCarloZ', trials: 'trials' };

export const MONTE_CARLO_METRICS = {
  mttfMonteCarloHours: {
    label: 'MTTF, Monte Carlo',
    help: 'The mean lifetime over the simulated trials.',
    estimates: 'mttfHours',
    stdError: 'monteCarloStdErrorHours',
    unit: 'hours',
    scale: 'log',
    worst: 'smallest',
  },
  monteCarloStdErrorHours: {
    label: 'Monte Carlo standard error',
    help: 'The standard error of the simulated MTTF.',
    unit: 'hours',
    scale: 'log',
    worst: 'largest',
  },
  monteCarloZ: {
    label: 'Monte Carlo z',
    help: 'How far the simulated MTTF is from the exact one, in standard errors. Chance alone seldom takes it beyond 3.',
    unit: 'plain',
    scale: 'diverging',
    worst: 'magnitude',
    headline: true,
  },
} as const satisfies MetricDeclarations;

/** A simulation that was skipped or is rough leaves the exact figures as sound as they were. */
export const MONTE_CARLO_NOTES: NarrowNotes = {
  openings: ['not simulated', 'too few trials', 'the Monte Carlo standard error'],
  metrics: Object.keys(MONTE_CARLO_METRICS),
};

export type MonteCarloEvaluation = Evaluation<keyof typeof MONTE_CARLO_METRICS>;

/** With fewer trials, a mean of skewed lifetimes is too often many standard errors off. */
const LEAST_TRIALS = 100;

/** A simulation beside the exact MTTF. Given a `doubt` about its standard error, it has that note and no z. */
export function monteCarloResult(
  { meanHours, stdErrorHours }: Estimate,
  { exactHours, trials, doubt }: { exactHours: number; trials: number; doubt?: string },
): MonteCarloEvaluation {
  const note =
    trials < LEAST_TRIALS && meanHours < Infinity
      ? `the Monte Carlo standard error cannot be trusted with so few trials, so there is no z; use ${LEAST_TRIALS} or more`
      : doubt;
  return {
    metrics: {
      mttfMonteCarloHours: meanHours,
      monteCarloStdErrorHours: stdErrorHours,
      monteCarloZ: stdErrorHours && !note ? (meanHours - exactHours) / stdErrorHours : null,
    },
    notes: [note],
  };
}
