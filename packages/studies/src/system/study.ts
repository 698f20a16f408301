/** How long a redundant system lasts on loads and a flux that vary, and how wrong constant rates are about it. */
import { defineStudy, type EvaluationContext, showNumber } from '@softsweep/engine';
import { FIT_HOURS, type Sampling, signedError } from '@softsweep/models';
import { dataFolder } from '../data-folder.ts';
import { FIT_IS_LIFELONG, missionFitOf } from '../fit.ts';
import {
  MONTE_CARLO,
  MONTE_CARLO_NOTES,
  type MonteCarloEvaluation,
  monteCarloResult,
} from '../sampling.ts';
import { ABSENT_UNIT } from '../workloads/program-loop.ts';
import { workloads } from '../workloads/workloads.ts';
import { checkSolution } from './check-solution.ts';
import { environments } from './environments/environments.ts';
import { explainPoint } from './figures.ts';
import { METRICS, type SystemEvaluation } from './metrics.ts';
import { type Design, shortestScrubHours } from './model/block.ts';
import { OutOfReach, TOLERABLE } from './model/effort.ts';
import { simulate } from './model/simulation/simulate.ts';
import { type Solution, solveBothWays } from './model/solve.ts';
import { PARAMETERS, type SystemPoint } from './parameters.ts';
import { setupAt } from './setup.ts';
import { systems } from './systems.ts';

/** Two MTTFs that differ by less than this differ only by rounding. */
const ROUNDING_ERROR = 1e-12;
/** A program's bins earn a note if one is more than this share of the lifetime, the mission or a scrub interval. */
const COARSE_SHARE = 0.02;

const COARSE_BINS =
  "a program's vulnerability is averaged over bins of time that are long compared with the lifetime, the mission or a scrub interval, which may hide bursts that matter; record a shorter run, which has finer bins";
const AVERAGED =
  'averaging short loops or very many staggered copies may have moved the result by up to averagingBound; check it with trials';
const UNSETTLED =
  'the integration did not settle within the limit of work, and may be off by about numericalError; check it with trials, or give loops and scrubs lengths that divide each other';
const UNSEEN =
  'the loops and scrubs could not be followed through all the ways in which they meet, so the result may miss bursts that coincide, and be wrong by any factor; give loops and scrubs lengths that divide each other, once with the bursts in step and once apart';

function simulated(design: Design, exact: Solution, sampling: Sampling): MonteCarloEvaluation {
  try {
    const { estimate, neededTrials } = simulate(design, exact, sampling);
    const doubt =
      neededTrials === undefined
        ? undefined
        : `too few trials had the rare lifetimes that make up much of the mean, so the Monte Carlo standard error is widened and there is no z; use ${showNumber(2 * neededTrials, 1)} trials or more`;
    return monteCarloResult(estimate, {
      exactHours: exact.mttfHours,
      trials: sampling.trials,
      doubt,
    });
  } catch (error) {
    if (!(error instanceof OutOfReach)) throw error;
    return { metrics: {}, notes: [error.message] };
  }
}

function evaluate(point: SystemPoint, context: EvaluationContext): SystemEvaluation {
  const { design, binHours, notes } = setupAt(point, context);
  const { exact, constant } = solveBothWays(design, point.missionHours);
  checkSolution(design, exact, point.missionHours);
  const { mttfHours, missionHazard, averagingBound } = exact;
  const numericalError = Math.max(exact.numericalError, constant.numericalError);
  const error = signedError(constant.mttfHours, mttfHours);
  const shortestHours = Math.min(mttfHours, point.missionHours, shortestScrubHours(design.root));
  const { trials } = point;
  const witness = trials > 0 ? simulated(design, exact, { ...context, trials }) : undefined;
  return {
    metrics: {
      mttfHours,
      failureProbability: -Math.expm1(-missionHazard),
      fit: FIT_HOURS / mttfHours,
      mttfConstantRateHours: constant.mttfHours,
      constantRateError: Math.abs(error) < ROUNDING_ERROR ? 0 : error,
      ...witness?.metrics,
      averagingBound,
      numericalError,
      missionFit: missionFitOf(missionHazard, point.missionHours),
    },
    notes: [
      ...notes,
      binHours > COARSE_SHARE * shortestHours && COARSE_BINS,
      averagingBound > TOLERABLE && AVERAGED,
      numericalError > TOLERABLE && (exact.isBlind ? UNSEEN : UNSETTLED),
      ...(witness?.notes ?? []),
    ],
  };
}

export const system = defineStudy({
  name: 'system',
  title: 'Redundant systems on real loads',
  modelVersion: 2,
  corrections: [
    {
      version: 2,
      summary:
        'Where loads, the flux and scrubs did not soon repeat together, the times at which their bursts meet could be missed. The MTTF could then be many times too long, or infinite, with a tiny numericalError. Systems whose loops divide each other, or that have none, were right.',
      metrics: [
        'mttfHours',
        'failureProbability',
        'fit',
        'constantRateError',
        'monteCarloZ',
        'numericalError',
      ],
    },
  ],
  parameters: PARAMETERS,
  metrics: METRICS,
  inputs: [workloads, environments, systems],
  presets: dataFolder('system/presets'),
  chart: { metric: 'constantRateError', x: 'environment', y: 'system' },
  findings: {
    witnesses: [MONTE_CARLO],
    omissions: [ABSENT_UNIT],
    narrowNotes: [MONTE_CARLO_NOTES],
    assumptions: [FIT_IS_LIFELONG],
  },
  costSeconds: (point, inputBytes) => 0.01 + Math.min(0.3, 5e-7 * inputBytes) + 5e-6 * point.trials,
  evaluate,
  explain: explainPoint,
});
