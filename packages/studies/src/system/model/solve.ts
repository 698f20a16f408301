/** A design's MTTF and failure probability, with what is known of their errors. */
import { averaged } from './averaging.ts';
import { type Curve, type Design, loadsIn, withConstantRates } from './block.ts';
import { clocksOf, lengthsOf } from './clocks.ts';
import { BLIND, Effort, enoughError, type Resolution, TOLERABLE, WORK } from './effort.ts';
import { blockCurves } from './hazard.ts';
import { type Instant, ladder, leastLifeHours, refined } from './life-grid.ts';
import { meanLifeHours } from './mean-life.ts';

export interface Solution {
  readonly mttfHours: number;
  /** The hazard at the mission's end. */
  readonly missionHazard: number;
  /** The most by which averaging moved either, relative to it. */
  readonly averagingBound: number;
  /** An estimate of the relative error that quadrature and sampling left in either. */
  readonly numericalError: number;
  /** Whether sampling may have missed the times at which nearly all the failures come. */
  readonly isBlind: boolean;
  /** The system's hazard from time 0, and its ladder. The ladder is absent if it may never fail. */
  readonly curve: Curve;
  readonly grid?: readonly Instant[];
}

export interface Model {
  readonly curve: Curve;
  readonly resolution: Resolution;
  /** What its curve has cost so far. */
  work: number;
}

const MAX_LEVEL = 8;
/** Sampling is not refined beyond this error, however quick it is. */
const SETTLED = 2e-7;
/** Past this much work for one instant, the integral makes do with the level before the last. */
const HEAVY_INSTANT = 200;
/** The share of a point's work that one cycle of intervals may take, at level 0. */
const CYCLE_SHARE = 1 / 64;
/** Up to this level, a model that may have missed the failures gives way to the next. */
const SEARCHED_LEVEL = 2;

export function modelOf(
  { root, flux }: Design,
  { level, windowHours, effort }: { level: number; windowHours: number; effort: Effort },
): Model {
  const found = { isSampled: false, isSkewed: false, cycleError: 0, residualError: 0 };
  const resolution = {
    level,
    effort,
    cycleWork: CYCLE_SHARE * effort.limit,
    isInScrub: false,
    found,
  };
  const hazardAt = blockCurves(root, { flux, resolution, windowHours })(0, 0);
  function curve(hours: number): number {
    const before = effort.spent;
    const hazard = hazardAt(hours);
    model.work += effort.spent - before;
    return hazard;
  }
  const model = { curve, resolution, work: 0 };
  return model;
}

export function ladderOf({ root, flux }: Design, curve: Curve): Instant[] | undefined {
  return ladder(curve, Math.max(0, ...lengthsOf(clocksOf(root, flux))));
}

type Measure = (curve: Curve) => number[];

/** How far other terms are from these, relative to their sum. */
function distance(terms: readonly number[], others: readonly number[]): number {
  const moved = terms.reduce((sum, term, at) => sum + Math.abs(term - others[at]!), 0);
  return moved && moved / terms.reduce((sum, term) => sum + term, 0);
}

/** How far the terms may be off because cycles stood for later ones. */
function cycleErrorOf(model: Model, measure: Measure, terms: readonly number[]): number {
  const { found } = model.resolution;
  found.isSkewed = true;
  try {
    return distance(terms, measure(model.curve)) + found.cycleError;
  } finally {
    found.isSkewed = false;
  }
}

interface Settled {
  readonly model: Model;
  readonly terms: readonly number[];
  /** How far the terms moved from the level before. */
  readonly step: number;
  readonly error: number;
}

/** The error is taken from the last step, and in part from the one before, since two levels can agree by luck. */
function nextLevel(model: Model, measure: Measure, last: Settled): Settled {
  const terms = measure(model.curve);
  if (!model.resolution.found.isSampled) return { model, terms, step: 0, error: 0 };
  const step = distance(terms, last.terms);
  const error = Math.max(2 * step, last.step / 8, cycleErrorOf(model, measure, terms));
  return { model, terms, step, error };
}

/** Raises the level until the terms of `measure` settle, or the next level would take too long. */
function settle(modelAt: (level: number) => Model, measure: Measure, lowest = 0): Settled {
  const first = modelAt(lowest);
  const { effort, found } = first.resolution;
  const terms = measure(first.curve);
  let last: Settled = { model: first, terms, step: 0, error: found.isSampled ? 1 : 0 };
  for (let level = lowest + 1; last.model.resolution.found.isSampled; level++) {
    const raise = (): Settled => nextLevel(modelAt(level), measure, last);
    const next = level === 1 ? raise() : effort.attempt(raise);
    if (!next) return last;
    const { work } = next.model;
    const growth = Math.min(64, Math.max(4, work / last.model.work));
    // One step alone is trusted only if another would be dear.
    const isKnown = level > lowest + 1 || growth * work > WORK.dogged;
    const enough = Math.min(TOLERABLE, Math.max(SETTLED, enoughError(growth * work)));
    const isLast = level === MAX_LEVEL || 2 * work > WORK.dogged;
    if (isLast || (isKnown && next.error <= enough)) return next;
    last = next;
  }
  return last;
}

/** Terms that add up to about the mean life. */
function lifeMeasure(curve: Curve, grid: readonly Instant[]): Measure {
  const probes = refined(curve, grid, { least: 0.02, most: 6, step: 1 });
  const matter = probes
    .slice(1)
    .map(({ hours, hazard }, at) => ({ hours, hazard, widthHours: hours - probes[at]!.hours }))
    .filter(
      ({ hazard, widthHours }) => widthHours * Math.exp(-hazard / 2) > 1e-4 * leastLifeHours(grid),
    );
  return (other) => matter.map(({ hours, widthHours }) => widthHours * Math.exp(-other(hours)));
}

/** The work of one instant, once the sums that lead up to it are known. */
function workAt(model: Model, hours: number): number {
  model.curve(hours);
  const before = model.work;
  model.curve(hours);
  return model.work - before;
}

interface Life extends Pick<Solution, 'curve' | 'grid'> {
  readonly hours: number;
  readonly error: number;
  readonly model: Model;
}

function solveLife(design: Design, modelAt: (level: number) => Model, lowest = 0): Life {
  const rough = modelAt(lowest);
  const { effort, found } = rough.resolution;
  const first = ladderOf(design, rough.curve);
  const isBlind = found.isSampled && (!first || found.cycleError >= BLIND);
  if (isBlind && lowest < SEARCHED_LEVEL && effort.spent < WORK.patient)
    return solveLife(design, modelAt, lowest + 1);
  // Samples cannot prove that a system never fails.
  if (!first) return { hours: Infinity, error: isBlind ? 1 : 0, model: rough, curve: rough.curve };
  const { model, error } = settle(modelAt, lifeMeasure(rough.curve, first), lowest);
  const { level } = model.resolution;
  const isHeavy = error > 0 && workAt(model, leastLifeHours(first)) > HEAVY_INSTANT;
  const { curve } = modelAt(isHeavy ? level - 1 : level);
  const grid = curve === rough.curve ? first : ladderOf(design, curve);
  if (!grid) return { hours: Infinity, error: 1, model, curve };
  const mean = meanLifeHours(design, curve, { grid, effort });
  return { hours: mean.value, error: error + mean.error, model, curve, grid };
}

/** `lifeHours` is a first guess at the MTTF. It steers what is averaged and how phases are sampled. */
function solve(
  whole: Design,
  { missionHours, lifeHours = Infinity }: { missionHours: number; lifeHours?: number },
  effort: Effort,
): Solution {
  const windowHours = Math.min(missionHours, lifeHours);
  const { design, boundAt } = averaged(whole, windowHours);
  const models: Model[] = [];
  const modelAt = (level: number): Model =>
    (models[level] ??= modelOf(design, { level, windowHours, effort }));

  const mission = settle(modelAt, (curve) => [Math.min(curve(missionHours), Number.MAX_VALUE)]);
  const life = solveLife(design, modelAt);
  const residuals = [life, mission].map(({ model }) => model.resolution.found.residualError);
  return {
    mttfHours: life.hours,
    missionHazard: mission.model.curve(missionHours),
    averagingBound: boundAt(Math.min(missionHours, life.hours)),
    numericalError: Math.max(life.error, mission.error) + Math.max(...residuals),
    isBlind: Math.max(life.error, mission.error) >= BLIND,
    curve: life.curve,
    grid: life.grid,
  };
}

/** The design as it is, and as a block diagram with constant rates would have it. */
export function solveBothWays(
  design: Design,
  missionHours: number,
  effort = new Effort(),
): { exact: Solution; constant: Solution } {
  const constant = solve(withConstantRates(design), { missionHours }, effort);
  const isSteady = !design.flux && loadsIn(design.root).length === 0;
  const lifeHours = constant.mttfHours;
  return {
    exact: isSteady ? constant : solve(design, { missionHours, lifeHours }, effort),
    constant,
  };
}
