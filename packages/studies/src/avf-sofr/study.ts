/** Where the AVF and SOFR steps misjudge a system's MTTF (Li et al., DSN 2007). */
import { defineStudy, type EvaluationContext, type ResolvedInput } from '@softsweep/engine';
import {
  compareShortcuts,
  FIT_HOURS,
  loopAvf,
  missionRisk,
  signedError,
  simulateMttf,
  softArchMttfHours,
} from '@softsweep/models';
import { dataFolder } from '../data-folder.ts';
import { FIT_IS_LIFELONG, missionFitOf } from '../fit.ts';
import {
  MONTE_CARLO,
  MONTE_CARLO_METRICS,
  MONTE_CARLO_NOTES,
  monteCarloResult,
} from '../sampling.ts';
import { checkLifetime } from '../self-check.ts';
import { ABSENT_UNIT } from '../workloads/program-loop.ts';
import { workloads } from '../workloads/workloads.ts';
import { explainPoint } from './figures.ts';
import { type AvfSofrEvaluation, METRICS } from './metrics.ts';
import { type AvfSofrPoint, DERIVED, PARAMETERS } from './parameters.ts';
import { systemAt } from './system.ts';

const UNBOUNDED_MISSION =
  'failureProbability is missing: the mission is so short, and the workload repeats its inner loops so often, that the mean over random starts would take too long to compute; use a fixed start';

const UNBOUNDED_FIT =
  'missionFit is missing: the workload repeats its inner loops so often that the mean over random starts would take too long to compute; use a fixed start';

const COARSE_BINS =
  "the program's vulnerability is averaged over bins of time that are coarse for so high a strike rate, so the result may be off by up to binningBound; record a shorter run, which has finer bins";
const TOLERABLE_BINNING = 0.005;

function evaluate(point: AvfSofrPoint, context: EvaluationContext): AvfSofrEvaluation {
  const { system, binHours, workloadNotes } = systemAt(point, context);
  const { missionHours, trials } = point;
  const systemRatePerHour = system.components * system.ratePerHour;
  const comparison = compareShortcuts(system);
  const mttfSoftArchHours = softArchMttfHours(system);
  const { probability, hazard } = missionRisk(system, missionHours);
  if (probability !== null) {
    const { mttfHours } = comparison;
    const periodHours = system.loop.hours;
    checkLifetime({ mttfHours, failureProbability: probability, missionHours, periodHours });
  }
  const binningBound = (systemRatePerHour * binHours) / 4;
  const simulated =
    trials > 0
      ? monteCarloResult(simulateMttf(system, { ...context, trials }), {
          exactHours: comparison.mttfHours,
          trials,
        })
      : undefined;
  return {
    metrics: {
      avf: loopAvf(system.loop),
      ...comparison,
      ...simulated?.metrics,
      mttfSoftArchHours,
      softArchError: signedError(mttfSoftArchHours, comparison.mttfHours),
      failureProbability: probability,
      fit: FIT_HOURS / comparison.mttfHours,
      strikesPerLoop: systemRatePerHour * system.loop.hours,
      binningBound,
      missionFit: hazard && missionFitOf(hazard, missionHours),
    },
    notes: [
      ...workloadNotes,
      probability === null && UNBOUNDED_MISSION,
      probability !== null && hazard === null && UNBOUNDED_FIT,
      binningBound > TOLERABLE_BINNING && COARSE_BINS,
      ...(simulated?.notes ?? []),
    ],
  };
}

/** The exact methods take time for each segment, and a trial takes longer if it must search many. */
function costSeconds(point: AvfSofrPoint, inputBytes: number): number {
  const trialSeconds = (inputBytes > 1000 ? 1.2e-8 : 5e-9) + (point.start === 'random' ? 6e-9 : 0);
  return 2e-5 + 8e-9 * inputBytes + trialSeconds * point.trials;
}

/** The shortcut fails only where a loop is long enough to be struck, so loops of milliseconds flatter it. */
function kindOf(workload: ResolvedInput): string {
  const { loopHours } = workloads.summarise(workload);
  return Number(loopHours) < 1 / 60 ? 'loops under a minute' : 'loops of a minute or more';
}

export const avfSofr = defineStudy({
  name: 'avf-sofr',
  title: 'AVF+SOFR against the exact MTTF',
  modelVersion: 3,
  corrections: [
    {
      version: 2,
      summary:
        'On bursty workloads the simulation could miss rare lifetimes, and give a standard error far too small. The exact values were right.',
      metrics: Object.keys(MONTE_CARLO_METRICS),
    },
  ],
  parameters: PARAMETERS,
  derived: DERIVED,
  metrics: METRICS,
  inputs: [workloads],
  presets: dataFolder('avf-sofr/presets'),
  mainPreset: 'table2',
  chart: { metric: 'avfSofrError', x: 'elementsTimesScale', y: 'components', panel: 'workload' },
  costSeconds,
  findings: {
    safeAxis: 'components',
    driver: 'strikesPerLoop',
    caveat: {
      title: 'These errors assume',
      value: 'Lockstep',
      detail:
        'All components are busy and idle at the same times. If yours are not, use the system study and set phases to independent, as its cluster preset does.',
    },
    assumptions: [FIT_IS_LIFELONG],
    witnesses: [MONTE_CARLO],
    omissions: [ABSENT_UNIT],
    narrowNotes: [
      MONTE_CARLO_NOTES,
      { openings: [UNBOUNDED_MISSION], metrics: ['failureProbability', 'missionFit'] },
      { openings: [UNBOUNDED_FIT], metrics: ['missionFit'] },
    ],
    kindOf,
  },
  evaluate,
  explain: explainPoint,
});
