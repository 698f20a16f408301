/** Where the AVF and SOFR steps misjudge a system's MTTF (Li et al., DSN 2007). */
import {
  compareShortcuts,
  failureProbability,
  FIT_HOURS,
  loopAvf,
  simulateMttf,
  type Start,
  type System,
} from '@softsweep/models';
import { monteCarloMetrics } from '../sampling.ts';
import type { Evaluation, EvaluationContext, Point, Study } from '../study.ts';
import { METRICS } from './metrics.ts';
import { DERIVED, PARAMETERS } from './parameters.ts';
import { unpackWorkload } from './workload-content.ts';
import { workloads } from './workloads.ts';

const UNBOUNDED_MISSION =
  'failureProbability is out of reach for a random start with so short a mission and so many inner loops; use a fixed start';

function systemAt(point: Point, context: EvaluationContext): System {
  return {
    loop: unpackWorkload(String(point.workload), (hash) => context.content(hash)),
    components: Number(point.components),
    ratePerHour: Number(point.elements) * Number(point.rateScale) * Number(point.baseRatePerHour),
    start: point.start as Start,
  };
}

function evaluate(point: Point, context: EvaluationContext): Evaluation {
  const system = systemAt(point, context);
  const comparison = compareShortcuts(system);
  const probability = failureProbability(system, Number(point.missionHours));
  const trials = Number(point.trials);
  return {
    metrics: {
      avf: loopAvf(system.loop),
      ...comparison,
      ...(trials > 0 &&
        monteCarloMetrics(simulateMttf(system, { ...context, trials }), comparison.mttfHours)),
      failureProbability: probability,
      fit: FIT_HOURS / comparison.mttfHours,
      strikesPerLoop: system.components * system.ratePerHour * system.loop.hours,
    },
    note: probability === null ? UNBOUNDED_MISSION : undefined,
  };
}

export const avfSofr: Study = {
  name: 'avf-sofr',
  title: 'AVF+SOFR against the exact MTTF',
  modelVersion: 1,
  parameters: PARAMETERS,
  derived: DERIVED,
  metrics: METRICS,
  inputs: [workloads],
  chart: { metric: 'avfSofrError', x: 'elementsTimesScale', y: 'components', panel: 'workload' },
  costSeconds: (point, inputBytes) =>
    2e-5 + 1e-8 * inputBytes + (inputBytes > 1000 ? 1.3e-7 : 7e-8) * Number(point.trials),
  evaluate,
};
