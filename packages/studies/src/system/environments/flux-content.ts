/** An environment as it is stored: the segments of its flux, however it was defined. */
import { jsonInput, readJsonInput, type ResolvedInput } from '@softsweep/engine';
import { type FluxSegment, meanFlux } from '@softsweep/models';

export interface Flux {
  /** They repeat for ever. A constant flux is one segment. */
  readonly segments: readonly FluxSegment[];
  /** The warnings with which its file was read. Every result that rests on it repeats them. */
  readonly doubts: readonly string[];
}

type StoredSegment = [hours: number, flux: number];
type StoredFlux = StoredSegment[] | { segments: StoredSegment[]; doubts: readonly string[] };

/** A long record is parsed once for all the points that use it. */
const parsed = new WeakMap<Uint8Array, Flux>();

/** Equal neighbours are joined, so the same flux has the same hash however it was written. */
export function packFlux(
  segments: readonly FluxSegment[],
  doubts: readonly string[] = [],
): ResolvedInput {
  const joined: StoredSegment[] = [];
  for (const { hours, flux } of segments) {
    const last = joined.at(-1);
    if (last?.[1] === flux) last[0] += hours;
    else joined.push([hours, flux]);
  }
  if (joined.length === 1) joined[0]![0] = 1;
  return jsonInput(doubts.length > 0 ? { segments: joined, doubts } : joined);
}

export function constantFlux(flux: number): ResolvedInput {
  return packFlux([{ hours: 1, flux }]);
}

export function scaledToMean(segments: readonly FluxSegment[], mean: number): FluxSegment[] {
  const scale = mean / meanFlux(segments);
  return segments.map(({ hours, flux }) => ({ hours, flux: flux * scale }));
}

export function unpackFlux(bytes: Uint8Array): Flux {
  let known = parsed.get(bytes);
  if (!known) {
    const stored = readJsonInput<StoredFlux>(bytes);
    const { segments, doubts } = Array.isArray(stored) ? { segments: stored, doubts: [] } : stored;
    known = { segments: segments.map(([hours, flux]) => ({ hours, flux })), doubts };
    parsed.set(bytes, known);
  }
  return known;
}
