/**
 * Stored workloads that are a plain list of segments, as those from utilisation files are. They can
 * have millions, so they are written and looked at in slices, with no object for each segment.
 */
import { inputOf, type ResolvedInput } from '@softsweep/engine';
import { doubtsAmong, type Utilisation } from '@softsweep/traces';
import { packWorkload } from './workload-content.ts';

const OPENING = '{"segments":[';
const SLICE_SEGMENTS = 2000;
/** A workload longer than this is summarised and drawn from one segment for each slice of its bytes. */
const LONG_BYTES = 2 ** 23;
const SLICES = 8192;

function* storedText({ hours, vulnerabilities, assumed }: Utilisation): Generator<string> {
  yield OPENING;
  for (let start = 0; start < hours.length; start += SLICE_SEGMENTS) {
    const slice = Array.from(hours.subarray(start, start + SLICE_SEGMENTS), (length, index) => [
      length,
      vulnerabilities[start + index],
    ]);
    yield `${start > 0 ? ',' : ''}${JSON.stringify(slice).slice(1, -1)}`;
  }
  const doubts = doubtsAmong(assumed);
  yield doubts.length > 0 ? `],"doubts":${JSON.stringify(doubts)}}` : ']}';
}

/** With no doubts, gives the same bytes as `packWorkload`. The text is made twice, first for its length, so that it is held once. */
export function packUtilisation(utilisation: Utilisation): ResolvedInput {
  let length = 0;
  for (const text of storedText(utilisation)) length += Buffer.byteLength(text);
  const bytes = Buffer.alloc(length);
  let written = 0;
  for (const text of storedText(utilisation)) written += bytes.write(text, written);
  return inputOf(bytes, utilisation.assumed);
}

/** A short workload with the length, AVF and outline of a long one, and how many segments that has. */
export function abridged({
  hash,
  contents,
}: ResolvedInput): { input: ResolvedInput; segments: number } | undefined {
  const stored = contents.get(hash)!;
  const bytes = Buffer.from(stored.buffer, stored.byteOffset, stored.length);
  const isFlat = contents.size === 1 && bytes.toString('latin1', 0, OPENING.length) === OPENING;
  if (bytes.length < LONG_BYTES || !isFlat) return undefined;

  const parts: [hours: number, vulnerability: number][] = [];
  const end = bytes.indexOf(']]') + 1;
  let segments = 0;
  for (let start = OPENING.length; start < end;) {
    const next = bytes.indexOf(',[', start + Math.ceil(bytes.length / SLICES));
    const stop = next < 0 ? end : Math.min(next, end);
    const slice = JSON.parse(`[${bytes.toString('latin1', start, stop)}]`) as [number, number][];
    const hours = slice.reduce((sum, [length]) => sum + length, 0);
    const busyHours = slice.reduce(
      (sum, [length, vulnerability]) => sum + length * vulnerability,
      0,
    );
    parts.push([hours, busyHours / hours]);
    segments += slice.length;
    start = stop + 1;
  }
  return { input: packWorkload(parts), segments };
}
