/**
 * A workload as stored: a masking profile, or else JSON,
 * `{ "segments": [[hours, vulnerability or hash], ...] }`. A hash names
 * another workload, which loops for those hours. Names and files leave no trace here, so the same
 * loop has the same hash however it was written. Only a file that was read with a warning adds
 * `"doubts": [...]`, which every result that rests on it repeats.
 */
import { readJsonInput, type ResolvedInput, sha256 } from '@softsweep/engine';
import { type Loop, makeLoop, runFor } from '@softsweep/models';
import { decodeProfile, isProfile } from '@softsweep/traces';
import { LRUCache } from 'lru-cache';
import { cycleHours, programLoop, programNotes, type View } from './program-loop.ts';

export type WorkloadPart = readonly [hours: number, fill: number | ResolvedInput];

interface StoredWorkload {
  readonly segments: readonly (readonly [hours: number, fill: number | string])[];
  readonly doubts?: readonly string[];
}

export function packWorkload(
  parts: readonly WorkloadPart[],
  assumed: readonly string[] = [],
): ResolvedInput {
  const stored: StoredWorkload = {
    segments: parts.map(([hours, fill]) => [hours, typeof fill === 'number' ? fill : fill.hash]),
  };
  const bytes = Buffer.from(JSON.stringify(stored));
  const hash = sha256(bytes);
  const inner = [...new Set(parts.flatMap(([, fill]) => (typeof fill === 'number' ? [] : [fill])))];
  return {
    hash,
    contents: new Map([[hash, bytes], ...inner.flatMap(({ contents }) => [...contents])]),
    assumed: [...new Set([...assumed, ...inner.flatMap((input) => input.assumed)])],
  };
}

export interface Workload {
  readonly loop: Loop;
  /** The longest stretch of any program in it over which vulnerability was averaged. */
  readonly binHours: number;
  /** What every result that rests on it must say. */
  readonly notes: readonly string[];
}

const unpacked = new LRUCache<string, Workload>({
  max: 256,
  maxSize: 2_000_000,
  sizeCalculation: ({ loop }) => Math.min(loop.stretches.length, 1_000_000),
});

function unpack(hash: string, view: View, content: (hash: string) => Uint8Array): Workload {
  const bytes = content(hash);
  if (isProfile(bytes)) {
    const profile = decodeProfile(bytes, hash);
    return {
      loop: programLoop(profile, view),
      binHours: profile.binCycles * cycleHours(profile),
      notes: programNotes(profile, view),
    };
  }
  let binHours = 0;
  const { segments, doubts } = readJsonInput<StoredWorkload>(bytes);
  const notes = new Set(doubts);
  const stretches = segments.flatMap(([hours, fill]) => {
    if (typeof fill === 'number') return [{ hours, vulnerability: fill }];
    const inner = unpackWorkload(fill, view, content);
    binHours = Math.max(binHours, inner.binHours);
    for (const note of inner.notes) notes.add(note);
    return runFor(inner.loop, hours);
  });
  return { loop: makeLoop(stretches), binHours, notes: [...notes] };
}

/** `view` applies to every program in it. */
export function unpackWorkload(
  hash: string,
  view: View,
  content: (hash: string) => Uint8Array,
): Workload {
  const key = `${hash} ${view.unit} ${view.masking}`;
  const workload = unpacked.get(key) ?? unpack(hash, view, content);
  unpacked.set(key, workload);
  return workload;
}
