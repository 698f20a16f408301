/** When a memory with an error-correcting code fails (Reviriego, Holst and Maestro, IEEE TDMR 2010). */
import { defineStudy, type EvaluationContext } from '@softsweep/engine';
import {
  eventsFailureProbability,
  type Goal,
  maxScrubIntervalHours,
  maxWordRatePerHour,
  maxWords,
  type Memory,
  memoryFailureProbability,
  memoryHazard,
  memoryMttfApproxHours,
  memoryMttfHours,
  minCorrectable,
  signedError,
} from '@softsweep/models';
import { dataFolder } from '../data-folder.ts';
import { missionFitOf } from '../fit.ts';
import { MONTE_CARLO, MONTE_CARLO_METRICS, MONTE_CARLO_NOTES } from '../sampling.ts';
import { checkLifetime } from '../self-check.ts';
import { explainPoint } from './figures.ts';
import { type EccEvaluation, METRICS } from './metrics.ts';
import {
  checkBitsAt,
  type EccPoint,
  MAX_CORRECTABLE,
  memoryAt,
  PARAMETERS,
  struckBitsAt,
} from './parameters.ts';
import { reachOf } from './reach.ts';
import { simulate } from './simulate.ts';

function probabilities(memory: Memory, missionHours: number): EccEvaluation['metrics'] {
  const exact = memoryFailureProbability(memory, missionHours);
  const first = memoryFailureProbability(memory, missionHours, 'approx1');
  const second = memoryFailureProbability(memory, missionHours, 'approx2');
  return {
    failureProbability: exact,
    failureProbabilityApprox1: first,
    failureProbabilityApprox2: second,
    failureProbabilityApprox1Error: signedError(first, exact),
    failureProbabilityApprox2Error: signedError(second, exact),
  };
}

function afterEvents(memory: Memory, events: number): EccEvaluation['metrics'] {
  return {
    eventsFailureProbability: eventsFailureProbability(memory, events),
    eventsFailureProbabilityApprox1: eventsFailureProbability(memory, events, 'approx1'),
    eventsFailureProbabilityApprox2: eventsFailureProbability(memory, events, 'approx2'),
  };
}

function designAnswers(point: EccPoint, goal: Goal): EccEvaluation {
  const memory = memoryAt(point);
  const strongest = Math.min(MAX_CORRECTABLE, point.wordBits - 1);
  const metrics = {
    minCorrectable: minCorrectable(
      memory,
      goal,
      strongest,
      (correctable) => memoryAt({ ...point, correctable }).wordRatePerHour,
    ),
    maxWords: maxWords(memory, goal),
    maxBitRatePerHour: maxWordRatePerHour(memory, goal) / struckBitsAt(point),
    maxScrubIntervalHours: maxScrubIntervalHours(memory, goal),
  };
  const notes = [
    metrics.minCorrectable === null &&
      `no code that corrects up to ${strongest} errors meets the target`,
    metrics.maxWords === null && 'not even one word meets the target',
    metrics.maxScrubIntervalHours === null &&
      'no scrubbing meets the target without a stronger code',
  ];
  return { metrics, notes };
}

function evaluate(point: EccPoint, context: EvaluationContext): EccEvaluation {
  const memory = memoryAt(point);
  const { events, target, missionHours, trials } = point;
  const mttfHours = memoryMttfHours(memory);
  const hazard = memoryHazard(memory, missionHours);
  const periodHours = memory.scrubIntervalHours < Infinity ? memory.scrubIntervalHours : 0;
  checkLifetime({ mttfHours, failureProbability: -Math.expm1(-hazard), missionHours, periodHours });
  const design =
    typeof target === 'number' ? designAnswers(point, { missionHours, target }) : undefined;
  const simulated = trials > 0 ? simulate(memory, { ...context, trials }, mttfHours) : undefined;
  return {
    metrics: {
      ...probabilities(memory, missionHours),
      mttfHours,
      mttfApproxHours: memory.scrubIntervalHours < Infinity ? null : memoryMttfApproxHours(memory),
      meanEventsToFailure: memory.wordRatePerHour * memory.words * mttfHours,
      ...(typeof events === 'number' && afterEvents(memory, events)),
      ...simulated?.metrics,
      ...design?.metrics,
      storageOverhead: checkBitsAt(point) / point.wordBits,
      missionFit: missionFitOf(hazard, missionHours),
    },
    notes: [
      ...(design?.notes ?? []),
      ...(simulated?.notes ?? []),
      memory.correctable >= struckBitsAt(point) &&
        'the code corrects as many errors as the word has bits, which no real code does',
    ],
  };
}

function costSeconds(point: EccPoint): number {
  return 2e-4 + (point.trials > 0 ? reachOf(memoryAt(point), point.trials).seconds : 0);
}

export const ecc = defineStudy({
  name: 'ecc',
  title: 'Memories with error correction',
  modelVersion: 3,
  corrections: [
    {
      version: 2,
      summary:
        'Where few trials outlive the first scrub, the simulation could give a standard error far too small. The exact values were right.',
      metrics: Object.keys(MONTE_CARLO_METRICS),
    },
  ],
  parameters: PARAMETERS,
  metrics: METRICS,
  presets: dataFolder('ecc/presets'),
  chart: { metric: 'failureProbability', x: 'words', y: 'correctable' },
  findings: {
    witnesses: [MONTE_CARLO],
    narrowNotes: [
      MONTE_CARLO_NOTES,
      { openings: ['no code that corrects'], metrics: ['minCorrectable'] },
      { openings: ['not even one word'], metrics: ['maxWords'] },
      { openings: ['no scrubbing meets'], metrics: ['maxScrubIntervalHours'] },
    ],
    target: 'target',
    assumptions: [
      {
        when: { checkBits: 'unstruck' },
        metrics: ['failureProbability', 'mttfHours', 'missionFit'],
        sentence:
          'Upsets in the check bits are not counted. Counting them (checkBits: struck) raises the failure probability, and can flip a close verdict.',
      },
    ],
  },
  costSeconds,
  evaluate,
  explain: explainPoint,
});
