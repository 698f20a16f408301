/**
 * Replaces loops that are far shorter than everything else by their means, and bounds what that costs.
 *
 * A loop's exposure runs ahead of its mean's, or behind, by at most some time: its lag. So over any
 * span, averaging moves the exposure by at most lag / span of itself. The spans that matter are the
 * scrub intervals around the loop, the pieces of the flux, the mission and the lifetime. A failure that
 * takes k strikes is moved k times as much, and the bound is doubled for spans that cut each other.
 */
import {
  type Block,
  type Design,
  loadsIn,
  shortestScrubHours,
  simplified,
  sparesOf,
  strikesIn,
} from './block.ts';
import { commonPeriodHours } from './common-period.ts';
import { type Piece, Track } from './track.ts';

/** A loop is averaged if that costs less than this. */
const NEGLIGIBLE = 1e-8;
/** A loop that shares no short period with its scrubs or the flux is averaged if that costs less than this. */
const TOLERABLE = 1e-3;
/** A period is short if it is no more than this many times the longest loop in it. */
const FEW_TURNS = 16;
/** So many staggered copies are always followed one by one. */
const FEW_STAGGERED = 2048;
/** More are too if many are spares, which averaging serves badly, while copies × spares stays below this. */
const MOST_TALLIES = 6e6;

export interface Averaged {
  readonly design: Design;
  /** The most by which averaging moves a result, relative to it, given the shorter of mission and lifetime. */
  readonly boundAt: (scaleHours: number) => number;
}

/** What surrounds a leaf. */
interface Around {
  /** The most strikes that a failure through it can take. */
  readonly strikes: number;
  readonly shortestHours: number;
  readonly lengthsHours: readonly number[];
}

const lags = new WeakMap<Track, number>();

function lagHoursOf(track: Track): number {
  let lag = lags.get(track);
  if (lag === undefined) {
    let [ahead, most, least, inside] = [0, 0, 0, 0];
    for (const { hours, level, inner } of track.pieces) {
      ahead += hours * (level - track.mean);
      most = Math.max(most, ahead);
      least = Math.min(least, ahead);
      if (inner) inside = Math.max(inside, 2 * lagHoursOf(inner) * inner.mean);
    }
    lag = (most - least + inside) / track.mean;
    lags.set(track, lag);
  }
  return lag;
}

/** The sum of a track's rises and falls over one loop. */
function variationOf({ pieces }: Track): number {
  return pieces.reduce((sum, { hours, level, inner }, index) => {
    const within = inner ? (hours / inner.hours + 2) * variationOf(inner) : 0;
    return sum + within + Math.abs(level - pieces.at(index - 1)!.level);
  }, 0);
}

export function isSpread({
  count,
  needs,
  phases,
}: Pick<Block, 'count' | 'needs' | 'phases'>): boolean {
  if (phases !== 'staggered' || count <= FEW_STAGGERED) return false;
  const fatal = count - needs + 1;
  const hasManySpares = fatal ** 3 > 1e-4 * count ** 2;
  return !hasManySpares || count * Math.max(100, Math.min(fatal, needs)) > MOST_TALLIES;
}

/** Staggered copies together repeat every span / count, and differ from their mean as Koksma's inequality allows. */
function staggerLagHours(block: Block): number {
  const { count, spanHours } = block;
  const ripples = loadsIn(block).map(
    (load) => (variationOf(load) * (spanHours / load.hours + 1)) / (2 * count * load.mean),
  );
  return (spanHours / count) * Math.min(1, Math.max(...ripples));
}

/** `scaleHours` is a first guess at the shorter of the mission and the lifetime. */
export function averaged({ root, flux }: Design, scaleHours: number): Averaged {
  const costs: ((scaleHours: number) => number)[] = [];
  const costOf =
    (lagHours: number, { strikes, shortestHours }: Omit<Around, 'lengthsHours'>) =>
    (scale: number): number =>
      Math.expm1((2 * strikes * lagHours) / Math.min(shortestHours, scale));

  function isAveraged(track: Track, around: Around): boolean {
    const cost = costOf(lagHoursOf(track), around);
    const lengths = [track.hours, ...around.lengthsHours];
    const isInStep = commonPeriodHours(lengths) <= FEW_TURNS * Math.max(...lengths);
    if (cost(scaleHours) > (isInStep ? NEGLIGIBLE : TOLERABLE)) return false;
    costs.push(cost);
    return true;
  }

  function smoothed(track: Track, around: Around, known: Map<Track, Track>): Track {
    let smooth = known.get(track);
    if (smooth) return smooth;
    if (isAveraged(track, around)) smooth = new Track([{ hours: track.hours, level: track.mean }]);
    else if (!track.pieces.some(({ inner }) => inner)) smooth = track;
    else {
      smooth = new Track(
        track.pieces.map(({ hours, level, inner }): Piece => {
          const kept = inner && smoothed(inner, around, known);
          return kept && !kept.isSteady ? { hours, level, inner: kept } : { hours, level };
        }),
      );
    }
    known.set(track, smooth);
    return smooth;
  }

  function visit(block: Block, outer: Around): Block {
    const { scrubHours } = block;
    const around: Around = {
      strikes: outer.strikes * (sparesOf(block) + 1),
      shortestHours: Math.min(outer.shortestHours, scrubHours),
      lengthsHours:
        scrubHours < Infinity ? [...outer.lengthsHours, scrubHours] : outer.lengthsHours,
    };
    const load = block.load && smoothed(block.load, around, new Map());
    const smooth: Block = {
      ...block,
      parts: block.parts.map((part) => visit(part, around)),
      ...(load?.isSteady
        ? { ratePerHour: block.ratePerHour * load.mean, load: undefined }
        : { load }),
    };
    if (!isSpread(block) || loadsIn(smooth).length === 0) return smooth;
    costs.push(
      costOf(staggerLagHours(smooth), {
        strikes: outer.strikes * strikesIn(block),
        shortestHours: Math.min(outer.shortestHours, shortestScrubHours(block)),
      }),
    );
    return { ...smooth, phases: 'spread' };
  }

  const smooth = visit(root, {
    strikes: 1,
    shortestHours:
      flux?.pieces.reduce((least, { hours }) => Math.min(least, hours), Infinity) ?? Infinity,
    lengthsHours: flux ? [flux.hours] : [],
  });
  return {
    design: { root: simplified(smooth), flux },
    boundAt: (scale) => costs.reduce((most, cost) => Math.max(most, cost(scale)), 0),
  };
}
