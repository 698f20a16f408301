/** When DRAM whose chips fail by bit, row, column and bank has an error that its code cannot correct. */
import { defineStudy, type EvaluationContext } from '@softsweep/engine';
import { dataFolder } from '../data-folder.ts';
import { missionFitOf } from '../fit.ts';
import { checkOrder } from '../self-check.ts';
import { estimateDoubt, onDieDoubt, roomDoubt } from './doubts.ts';
import { faultRates, JAGUAR } from './fault-rates.ts';
import { faultSimFormat } from './faultsim/translate.ts';
import { explainPoint } from './figures.ts';
import { FINDINGS } from './findings.ts';
import { type DramEvaluation, METRICS } from './metrics.ts';
import { storageOverhead } from './model/codes.ts';
import { hazardOf, probabilityOf } from './model/hazard.ts';
import { streamOf } from './model/memory.ts';
import { type DramPoint, geometryProblem, memoryAt, memoryWith, PARAMETERS } from './parameters.ts';
import { reachProblem, SECONDS_PER_WORK, simulate, workOfTrial } from './simulate.ts';

const ANALYTIC_SECONDS = 1e-3;

function evaluate(point: DramPoint, context: EvaluationContext): DramEvaluation {
  const { groups, trials, missionHours } = point;
  const memory = memoryAt(point, context);
  const hazard = hazardOf(streamOf(memory));
  const chances = {
    failureProbabilityLow: probabilityOf(hazard.low, groups),
    failureProbability: probabilityOf(hazard.estimate, groups),
    failureProbabilityHigh: probabilityOf(hazard.high, groups),
  };
  checkOrder(chances);
  const fit = missionFitOf(groups * hazard.estimate, missionHours);
  const simulated =
    trials > 0 ? simulate(memory, { hazard, groups }, { ...context, trials }) : undefined;
  return {
    metrics: {
      ...chances,
      fit,
      ...simulated?.metrics,
      storageOverhead: storageOverhead(memory, memory.hasOnDieCode),
      missionFit: fit,
    },
    notes: [
      roomDoubt(memory),
      onDieDoubt(memory, hazard),
      estimateDoubt(hazard, simulated?.metrics.failureProbabilityMonteCarlo),
      ...(simulated?.notes ?? []),
    ],
  };
}

/** A point's own fault table is not at hand here, so the built-in one stands in for it. */
function costSeconds(point: DramPoint): number {
  const memory = memoryWith(point, JAGUAR);
  const work = workOfTrial(memory);
  const simulated = reachProblem(work, point.trials) ? 0 : work * point.trials;
  return ANALYTIC_SECONDS + SECONDS_PER_WORK * simulated;
}

export const dram = defineStudy({
  name: 'dram',
  title: 'DRAM with Chipkill and other codes',
  modelVersion: 2,
  parameters: PARAMETERS,
  constraints: [{ parameters: ['chips', 'code', 'chipWidth'], problem: geometryProblem }],
  metrics: METRICS,
  inputs: [faultRates],
  presets: dataFolder('dram/presets'),
  specFormats: [faultSimFormat],
  chart: { metric: 'failureProbability', x: 'scrubIntervalHours', y: 'code' },
  findings: FINDINGS,
  costSeconds,
  evaluate,
  explain: explainPoint,
});
