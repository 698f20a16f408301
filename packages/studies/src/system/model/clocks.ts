/** What makes a block's hazard change its pace: the edges of its workloads and of the flux, and its scrubs. */
import { type Block, blocksIn, loadsIn } from './block.ts';
import { divides } from './common-period.ts';
import { Track } from './track.ts';

export interface ShiftedLoad {
  readonly track: Track;
  readonly shiftHours: number;
}

export interface Clocks {
  readonly loads: readonly ShiftedLoad[];
  /** The flux and the scrubs, which no phase shifts. */
  readonly fixed: readonly Track[];
  /** Whether some loads are averaged over phases, so that their edges fall at no one instant. */
  readonly isBlurred: boolean;
  /** The lengths of those blurred loads whose place in the loop still matters. */
  readonly blurredHours: readonly number[];
}

export function isBlurred({ phases }: Block): boolean {
  return phases === 'independent' || phases === 'spread';
}

/** Whether phases over the block's span leave every load inside at a uniform place in its own loop. */
export function coversLoads(block: Block): boolean {
  return loadsIn(block).every(({ hours }) => divides(hours, block.spanHours));
}

/**
 * The clocks of a block. Given `intervalHours`, it gives only what can make one interval of that length
 * differ from the next, where the block is sound at the start of each.
 */
export function clocksOf(root: Block, flux: Track | undefined, intervalHours?: number): Clocks {
  const shifts = new Map<Track, Set<number>>();
  const blurredHours: number[] = [];

  function visit(block: Block, outerShiftHours: number, isInScrub: boolean): void {
    const isScrubbed = isInScrub || block.scrubHours < Infinity;
    if (isBlurred(block)) {
      if (!isScrubbed || !coversLoads(block))
        blurredHours.push(...loadsIn(block).map(({ hours }) => hours));
      return;
    }
    const copies = block.phases === 'staggered' ? block.count : 1;
    for (let copy = 0; copy < copies; copy++) {
      const shiftHours = outerShiftHours + block.offsetHours + (block.spanHours * copy) / copies;
      const { load } = block;
      if (load) shifts.set(load, (shifts.get(load) ?? new Set<number>()).add(shiftHours));
      for (const part of block.parts) visit(part, shiftHours, isScrubbed);
    }
  }

  visit(root, 0, intervalHours !== undefined);
  const blocks = blocksIn(root);
  const scrubs = [...new Set(blocks.map(({ scrubHours }) => scrubHours))]
    .filter((hours) => hours < Infinity && !(intervalHours && divides(hours, intervalHours)))
    .map((hours) => new Track([{ hours, level: 0 }]));
  return {
    loads: [...shifts].flatMap(([track, all]) =>
      [...all].map((shiftHours) => ({ track, shiftHours })),
    ),
    fixed: flux ? [flux, ...scrubs] : scrubs,
    isBlurred: blocks.some(isBlurred),
    blurredHours,
  };
}

export function tracksOf({ loads, fixed }: Clocks): Track[] {
  return [...loads.map(({ track }) => track), ...fixed];
}

export function lengthsOf(clocks: Clocks): number[] {
  return [...new Set([...tracksOf(clocks).map(({ hours }) => hours), ...clocks.blurredHours])];
}

/** Changes that fall together are counted apart. */
export function changesPerHour(clocks: Clocks): number {
  return tracksOf(clocks).reduce((sum, { edges, hours }) => sum + edges / hours, 0);
}

export function hoursToChange(
  { loads, fixed }: Clocks,
  shiftHours: number,
  atHours: number,
): number {
  let least = Infinity;
  for (const track of fixed) least = Math.min(least, track.hoursToEdge(atHours));
  for (const load of loads)
    least = Math.min(least, load.track.hoursToEdge(atHours + shiftHours + load.shiftHours));
  return least;
}

/** How long after `beginHours` each change within `hours` comes, or undefined if there are more than `most`. */
export function changesWithin(
  clocks: Clocks,
  { beginHours, hours, most }: { beginHours: number; hours: number; most: number },
): number[] | undefined {
  const changes: number[] = [];
  for (let at = hoursToChange(clocks, 0, beginHours); at < hours;) {
    if (changes.push(at) > most) return undefined;
    at += hoursToChange(clocks, 0, beginHours + at);
  }
  return changes;
}
