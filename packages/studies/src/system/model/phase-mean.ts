/**
 * The mean, over a copy's phase, of any function of its hazard. The hazard has a kink at each phase
 * that puts an edge of a load on an end of the span, on a scrub, or on an edge of the flux. A few kinks
 * are integrated between. With many, the phases are sampled evenly.
 */
import { Beat } from './beat.ts';
import { type Block, type Curve, type Curves, isAdditive, loadsIn, meanCopyRate } from './block.ts';
import {
  changesPerHour,
  changesWithin,
  type Clocks,
  clocksOf,
  coversLoads,
  lengthsOf,
} from './clocks.ts';
import { commonPeriodHours } from './common-period.ts';
import type { Resolution } from './effort.ts';
import { pulseOf } from './pulse.ts';
import { integrate } from './quadrature.ts';
import type { Track } from './track.ts';

export type Mean = (of: (hazard: number) => number) => number;

/** Like `Curves`, with a mean over phases in place of each hazard. */
export type PhaseMeans = (shiftHours: number, beginHours: number) => (hours: number) => Mean;

export interface Setting {
  readonly flux: Track | undefined;
  readonly resolution: Resolution;
  /** About how long the block goes from being sound to being judged. */
  readonly windowHours: number;
}

const FEW_KINKS = 32;
/** The estimate is that of the lesser rule, so the true error is far smaller. */
const TOLERANCE = 1e-8;
/** Rounding can keep the tolerance out of reach, so an integral stops after this many nodes for each kink. */
const NODES_PER_KINK = 400;

/** A prime number of samples falls in step with no shorter loop or scrub. */
function primeFrom(least: number): number {
  for (let candidate = Math.ceil(least); ; candidate++) {
    let factor = 2;
    while (factor * factor <= candidate && candidate % factor !== 0) factor++;
    if (factor * factor > candidate) return candidate;
  }
}

function kinkFinder(
  clocks: Clocks,
  spanHours: number,
  most: number,
): (shiftHours: number, beginHours: number, hours: number) => number[] | undefined {
  const [loads, fixed] = [
    { ...clocks, fixed: [] },
    { ...clocks, loads: [] },
  ];
  const mostInstants = most / Math.max(1, changesPerHour(loads) * spanHours);
  if (mostInstants < 2) return () => undefined;
  const periodHours = commonPeriodHours(lengthsOf(clocks));
  return (shiftHours, beginHours, hours) => {
    const span = { beginHours, hours: Math.min(hours, periodHours), most: mostInstants - 2 };
    const changes = changesWithin(fixed, span);
    if (!changes) return undefined;
    const kinks = [0, periodHours < hours ? hours % periodHours : hours, ...changes].flatMap(
      (afterHours) =>
        changesWithin(loads, {
          beginHours: beginHours + afterHours + shiftHours,
          hours: spanHours,
          most: Infinity,
        })!,
    );
    return [0, ...new Set(kinks.sort((a, b) => a - b)), spanHours];
  };
}

/** How many times its mean a copy's hazard can be, at a phase that puts its bursts on those of the flux. */
function spikeOf(block: Block, { flux, windowHours }: Setting): number {
  if (!flux) return 1;
  const beats = [...new Set(loadsIn(block))].map((load) => new Beat(pulseOf(load), pulseOf(flux)));
  return Math.max(...beats.map((beat) => 1 + beat.rippleWithin(windowHours)));
}

/** `copiesFor` gives the curves of one copy, which is to be worked out at so many phases. */
export function phaseMeans(
  block: Block,
  copiesFor: (phases: number) => Curves,
  setting: Setting,
): PhaseMeans {
  const { flux, resolution, windowHours } = setting;
  const { spanHours } = block;
  const clocks = clocksOf(
    { ...block, count: 1, phases: 'lockstep', offsetHours: 0, scrubHours: Infinity },
    flux,
  );
  // The mean hazard of an additive copy is known, and its samples are scaled to have that mean.
  const knownRate =
    block.parts.every(isAdditive) && coversLoads(block) ? meanCopyRate(block) : undefined;
  // Otherwise, or if a copy often fails, no stretch of a load may fall between the samples' windows.
  const isMild = knownRate !== undefined && knownRate * (flux?.mean ?? 1) * windowHours < 0.01;
  const edges = changesPerHour({ ...clocks, fixed: [] }) * spanHours;
  const covering = isMild ? 0 : Math.min(edges, spanHours / windowHours, 2 ** 16);
  const { level, effort, found } = resolution;
  const spiking = Math.min(2 * spikeOf(block, setting), 2 ** 16);
  const samples = primeFrom(Math.max(7 * 4 ** level, Math.max(covering, spiking) * 2 ** level));
  const copies = copiesFor(samples);
  const findKinks = kinkFinder(clocks, spanHours, Math.max(FEW_KINKS, samples / 4));

  function integrated(hazardAt: (phaseHours: number) => number, cuts: number[]): Mean {
    return (of) => {
      const { value, error } = integrate((phaseHours) => of(hazardAt(phaseHours)), {
        cuts,
        isRough: false,
        isEnough: (left, nodes) => left <= TOLERANCE || nodes > NODES_PER_KINK * cuts.length,
      });
      // A chance of survival too small to matter need not be accurate.
      if (value > 1e-30 * spanHours || of(0) === 0)
        found.residualError = Math.max(found.residualError, error);
      return value / spanHours;
    };
  }

  function sampled(curves: readonly Curve[], beginHours: number, hours: number): Mean {
    found.isSampled = true;
    let hazards = curves.map((curve) => curve(hours));
    const mean: Mean = (of) => hazards.reduce((sum, hazard) => sum + of(hazard), 0) / samples;
    if (knownRate !== undefined) {
      const known = knownRate * (flux ? flux.integral(beginHours, hours) : hours);
      const seen = mean((hazard) => hazard);
      hazards = hazards.map((hazard) => (seen > 0 ? known * (hazard / seen) : known));
    }
    return mean;
  }

  return (shiftHours, beginHours) => {
    const copyAt = (phaseHours: number): Curve => {
      effort.spend(3);
      return copies(shiftHours + phaseHours, beginHours);
    };
    let curves: Curve[] | undefined;
    return (hours) => {
      const cuts = findKinks(shiftHours, beginHours, hours);
      if (cuts) return integrated((phaseHours) => copyAt(phaseHours)(hours), cuts);
      curves ??= Array.from({ length: samples }, (_, index) =>
        copyAt((spanHours * (index + 0.5)) / samples),
      );
      return sampled(curves, beginHours, hours);
    };
  };
}
