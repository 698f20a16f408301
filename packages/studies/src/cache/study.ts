/** A cache's FIT under multi-bit upsets, by PARMA+, and fault injection to check it. */
import { defineStudy, type EvaluationContext, notApplicable } from '@softsweep/engine';
import {
  FIT_HOURS,
  fitToMttfHours,
  macauHazard,
  macauObstacle,
  type ParmaResult,
  runHazard,
  type Tally,
  weighCensus,
} from '@softsweep/models';
import { dataFolder } from '../data-folder.ts';
import { adequacy } from './adequacy.ts';
import { costSeconds, SHARED_WORK } from './cost.ts';
import { FINDINGS } from './findings.ts';
import { inject } from './inject.ts';
import { type CacheEvaluation, METRICS } from './metrics.ts';
import { type CachePoint, CONSTRAINTS, modeAt, PARAMETERS } from './parameters.ts';
import { patternFigure, patterns } from './patterns.ts';
import { hazardBeyond, rangeNote } from './range.ts';
import { schedules } from './schedules.ts';
import { fitOf, scheduleAt, type Setup, setupAt } from './setup.ts';
import { censusOf } from './shared-run.ts';
import { storageOverhead } from './storage-overhead.ts';
import { traces } from './traces.ts';

function fromModel(point: CachePoint, setup: Setup, model: ParmaResult): CacheEvaluation {
  const { array, span, runHours } = setup;
  const { all, silent } = runHazard(model.byMode);
  const fit = fitOf(setup, all);
  return {
    metrics: {
      fit,
      fitLight: fitOf(setup, runHazard(model.light).all),
      fitAvf: (model.checkedExposure * array.lineBits * FIT_HOURS) / runHours,
      sdcFit: all > 0 ? fit * (silent / all) : 0,
      dueFit: all > 0 ? fit * ((all - silent) / all) : 0,
      fitBeyondModel: fitOf(setup, hazardBeyond(point, model, 1)),
      mttfHours: fitToMttfHours(fit),
      avf: model.checkedCycles / array.rows / (span.end - span.begin),
      storageOverhead: storageOverhead(array),
    },
    notes: [rangeNote(point, model, 1)],
  };
}

function fromMacau(setup: Setup, { sums }: Tally): CacheEvaluation {
  const { array, schedule } = setup;
  const obstacle = macauObstacle(array, schedule, sums);
  if (obstacle) return { metrics: {}, notes: [notApplicable(`fitMacau, since ${obstacle}`)] };
  return { metrics: { fitMacau: fitOf(setup, macauHazard(array, schedule, sums)) } };
}

function deviations({
  fit,
  fitMacau,
  fitInjected,
}: CacheEvaluation['metrics']): CacheEvaluation['metrics'] {
  const deviationOf = (estimate: number | null | undefined): number | null =>
    typeof estimate === 'number' && fitInjected ? Math.abs(1 - estimate / fitInjected) : null;
  return { deviationConditioned: deviationOf(fit), deviationMacau: deviationOf(fitMacau) };
}

function evaluate(point: CachePoint, context: EvaluationContext): CacheEvaluation {
  const setup = setupAt(point, context);
  const { tally, filling, events } = censusOf(setup, modeAt(point));
  const model = weighCensus(tally, setup.array);
  const parts = [
    adequacy(point, setup, filling, model),
    fromModel(point, setup, model),
    ...inject(point, context, setup, model, events),
    fromMacau(setup, tally),
  ];
  const metrics = parts.reduce<CacheEvaluation['metrics']>(
    (all, part) => ({ ...all, ...part.metrics }),
    {},
  );
  return {
    metrics: { ...metrics, ...deviations(metrics) },
    notes: parts.flatMap(({ notes = [] }) => notes),
  };
}

export const cache = defineStudy({
  name: 'cache',
  title: 'Caches under multi-bit upsets',
  modelVersion: 2,
  corrections: [
    {
      version: 2,
      summary:
        'The built-in traces were far too short for the cache, and no row said so. FITs from them can be tens of times below those of a long run.',
      metrics: [],
    },
  ],
  parameters: PARAMETERS,
  constraints: CONSTRAINTS,
  metrics: METRICS,
  inputs: [traces, patterns, schedules],
  presets: dataFolder('cache/presets'),
  chart: { metric: 'fit', x: 'interleave', y: 'code', panel: 'trace' },
  findings: FINDINGS,
  costSeconds,
  sharedWork: SHARED_WORK,
  evaluate,
  explain: (point, context) =>
    scheduleAt(point, context).sources.map((source, index) =>
      patternFigure(source.patterns, index > 0 ? `Upset patterns, set ${index + 1}` : undefined),
    ),
});
