/** A system as nested blocks. Everything is sound at time 0, and a failed copy stays failed until a scrub. */
import type { Track } from './track.ts';

/**
 * Where in their loops a block's copies are. `spread` is what averaging makes of very many staggered
 * copies: they cover the loop evenly, with no gaps between them.
 */
export type Phases = 'lockstep' | 'staggered' | 'independent' | 'spread';

export interface Block {
  readonly count: number;
  readonly needs: number;
  readonly offsetHours: number;
  readonly phases: Phases;
  /** The longest workload loop inside, over which phases range. It is 0 if there is none. */
  readonly spanHours: number;
  /** Infinity for a block that is never scrubbed. */
  readonly scrubHours: number;
  /** What one copy holds, in series. A leaf has none. */
  readonly parts: readonly Block[];
  /** A leaf fails at this rate, times its load and the flux. */
  readonly ratePerHour: number;
  /** A leaf's vulnerability, if it varies. A steady one is part of the rate. */
  readonly load?: Track;
  /** Multiplies the block's hazard, which is how its share of the system's is measured. */
  readonly gain?: number;
}

export interface Design {
  readonly root: Block;
  /** Given only if it varies. A steady flux is part of the rates. */
  readonly flux?: Track;
}

/** The hazard −ln S that a block has gathered `hours` after it was sound. Both tails keep their digits in it. */
export type Curve = (hours: number) => number;

/** The curve of a block that is sound at `beginHours`, and whose workloads run `shiftHours` ahead. */
export type Curves = (shiftHours: number, beginHours: number) => Curve;

export function isLeaf(block: Block): boolean {
  return block.parts.length === 0;
}

export function sparesOf({ count, needs }: Block): number {
  return count - needs;
}

/** The most strikes that a failure of the block can take. */
export function strikesIn(block: Block): number {
  return (sparesOf(block) + 1) * Math.max(1, ...block.parts.map(strikesIn));
}

export function blocksIn(block: Block): Block[] {
  return [block, ...block.parts.flatMap(blocksIn)];
}

export function loadsIn(block: Block): Track[] {
  return blocksIn(block).flatMap(({ load }) => load ?? []);
}

export function shortestScrubHours(block: Block): number {
  return Math.min(block.scrubHours, ...block.parts.map(shortestScrubHours));
}

/** Whether the block's hazard is just the sum of its leaves', so that its past does not matter. */
export function isAdditive(block: Block): boolean {
  return sparesOf(block) === 0 && block.phases !== 'independent' && block.parts.every(isAdditive);
}

/** The strikes an hour that harm one copy, on average over its loads, at a flux of 1. */
export function meanCopyRate({ ratePerHour, load, parts }: Block): number {
  return parts.reduce(
    (sum, part) => sum + (part.gain ?? 1) * part.count * meanCopyRate(part),
    ratePerHour * (load?.mean ?? 1),
  );
}

/** The block without the phases and scrubs that can have no effect. */
export function simplified(block: Block): Block {
  const parts = block.parts.map(simplified);
  const isPhased = loadsIn(block).length > 0 && (block.count > 1 || block.phases === 'independent');
  const plain: Block = { ...block, parts, phases: isPhased ? block.phases : 'lockstep' };
  return isAdditive(plain) ? { ...plain, scrubHours: Infinity } : plain;
}

/** What block-diagram tools assume: each leaf at its mean vulnerability and the mean flux. */
export function withConstantRates({ root, flux }: Design): Design {
  const steady = (block: Block): Block => ({
    ...block,
    parts: block.parts.map(steady),
    ratePerHour: block.ratePerHour * (block.load?.mean ?? 1) * (flux?.mean ?? 1),
    load: undefined,
  });
  return { root: simplified(steady(root)) };
}
