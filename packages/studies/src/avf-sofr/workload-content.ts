/**
 * A workload as stored: JSON, `{ "segments": [[hours, vulnerability or hash], ...] }`. A hash names
 * another workload, which loops for those hours. Names and files leave no trace here, so the same
 * loop has the same hash however it was written.
 */
import { type Loop, makeLoop, runFor } from '@softsweep/models';
import { LRUCache } from 'lru-cache';
import { type ResolvedInput, sha256 } from '../inputs.ts';

export type WorkloadPart = readonly [hours: number, fill: number | ResolvedInput];

interface StoredWorkload {
  readonly segments: readonly (readonly [hours: number, fill: number | string])[];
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

const loops = new LRUCache<string, Loop>({
  max: 256,
  maxSize: 4_000_000,
  sizeCalculation: (loop) => Math.min(loop.stretches.length, 2_000_000),
});

export function unpackWorkload(hash: string, content: (hash: string) => Uint8Array): Loop {
  let loop = loops.get(hash);
  if (!loop) {
    const { segments } = JSON.parse(Buffer.from(content(hash)).toString()) as StoredWorkload;
    loop = makeLoop(
      segments.flatMap(([hours, fill]) =>
        typeof fill === 'number'
          ? [{ hours, vulnerability: fill }]
          : runFor(unpackWorkload(fill, content), hours),
      ),
    );
    loops.set(hash, loop);
  }
  return loop;
}
