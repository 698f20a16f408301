/** A cache's FIT under multi-bit upsets, by PARMA+, and fault injection to check it. */
import {
  FIT_HOURS,
  fitToMttfHours,
  type Mode,
  Parma,
  type ParmaResult,
  runHazard,
} from '@softsweep/models';
import { showHours } from '../rows/display.ts';
import type { Evaluation, EvaluationContext, Point, Study } from '../study.ts';
import { inject } from './inject.ts';
import { METRICS } from './metrics.ts';
import { CONSTRAINTS, PARAMETERS } from './parameters.ts';
import { patternFigure, patterns } from './patterns.ts';
import { countsPairs, hazardBeyond, rangeNote } from './range.ts';
import { schedules } from './schedules.ts';
import { scheduleAt, type Setup, setupAt } from './setup.ts';
import { traces } from './traces.ts';

function fromModel(
  point: Point,
  { array, runCycles, runHours }: Setup,
  model: ParmaResult,
): Evaluation {
  // Equation 4.
  const fitOf = (hazard: number): number => (-Math.expm1(-hazard) * FIT_HOURS) / runHours;
  const { all, silent } = runHazard(model.byMode);
  const fit = fitOf(all);
  const tooSlow = (['scrubInterval', 'earlyWriteBack'] as const).filter(
    (name) => Number(point[`${name}Hours`]) > runHours,
  );
  return {
    metrics: {
      fit,
      fitLight: fitOf(runHazard(model.light).all),
      fitAvf: (model.checkedExposure * array.lineBits * FIT_HOURS) / runHours,
      sdcFit: all > 0 ? fit * (silent / all) : 0,
      dueFit: all > 0 ? fit * ((all - silent) / all) : 0,
      fitBeyondModel: fitOf(hazardBeyond(point, model, 1)),
      mttfHours: fitToMttfHours(fit),
      avf: model.checkedCycles / array.rows / runCycles,
    },
    notes: [
      rangeNote(point, model, 1),
      ...tooSlow.map(
        (name) => `${name} is longer than the run of ${showHours(runHours)}, so it never acts`,
      ),
    ],
  };
}

function evaluate(point: Point, context: EvaluationContext): Evaluation {
  const setup = setupAt(point, context);
  const parma = new Parma(setup.array, setup.schedule, point.mode as Mode);
  setup.replay(parma);
  const model = parma.finish();
  const parts = [
    fromModel(point, setup, model),
    ...(Number(point.trials) > 0 ? [inject(point, context, setup, model)] : []),
  ];
  return {
    metrics: Object.fromEntries(parts.flatMap(({ metrics }) => Object.entries(metrics))),
    notes: parts.flatMap(({ notes = [] }) => notes),
  };
}

export const cache: Study = {
  name: 'cache',
  title: 'Caches under multi-bit upsets',
  modelVersion: 1,
  parameters: PARAMETERS,
  constraints: CONSTRAINTS,
  derived: [],
  metrics: METRICS,
  inputs: [traces, patterns, schedules],
  chart: { metric: 'fit', x: 'interleave', y: 'code', panel: 'trace' },
  costSeconds: (point, inputBytes) =>
    (countsPairs(point) ? 0.3 : 0.02) + 1e-6 * inputBytes + 5e-5 * Number(point.trials),
  evaluate,
  explain: (point, context) =>
    scheduleAt(point, context).sources.map((source, index) =>
      patternFigure(source.patterns, index > 0 ? `Upset patterns, set ${index + 1}` : undefined),
    ),
};
