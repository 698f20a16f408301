/**
 * A memory trace as stored: a line of magic, a line of JSON with its counts, then deflated blocks, each
 * after its length in four bytes. A record is its distance from the last address of its own kind: one
 * byte of kind (2 bits), sign, and the low 4 bits, then 7 bits a byte while the top bit is set.
 */
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Access } from '@softsweep/microarch';
import { InputError } from '../input-error.ts';

const MAGIC = 'softsweep memory trace ';
const VERSION = 1;
const BLOCK_BYTES = 2 ** 18;
const MAX_RECORD_BYTES = 9;
export const MAX_TRACE_BYTES = 128 * 2 ** 20;

export interface TraceCounts {
  readonly reads: number;
  readonly writes: number;
  readonly fetches: number;
}

export class MemoryTraceWriter {
  private readonly source: string;
  private readonly counts: [reads: number, writes: number, fetches: number] = [0, 0, 0];
  private readonly last = new Float64Array(3);
  private readonly block = Buffer.alloc(BLOCK_BYTES);
  private readonly packed: Buffer[] = [];
  private used = 0;
  private packedBytes = 0;

  constructor(source: string) {
    this.source = source;
  }

  get records(): number {
    return this.counts[0] + this.counts[1] + this.counts[2];
  }

  add(kind: Access, address: number): void {
    const step = address - this.last[kind]!;
    this.last[kind] = address;
    this.counts[kind]++;
    let byte = kind | (step < 0 ? 4 : 0) | ((Math.abs(step) & 15) << 3);
    for (let rest = Math.floor(Math.abs(step) / 16); rest > 0; rest = Math.floor(rest / 128)) {
      this.block[this.used++] = byte | 128;
      byte = rest & 127;
    }
    this.block[this.used++] = byte;
    if (this.used > BLOCK_BYTES - MAX_RECORD_BYTES) this.pack();
  }

  finish(): Buffer {
    this.pack();
    const [reads, writes, fetches] = this.counts;
    return Buffer.concat([
      Buffer.from(`${MAGIC}${VERSION}\n${JSON.stringify({ reads, writes, fetches })}\n`),
      ...this.packed,
    ]);
  }

  private pack(): void {
    const block = deflateRawSync(this.block.subarray(0, this.used));
    const length = Buffer.alloc(4);
    length.writeUInt32LE(block.length);
    // Copied, since zlib hands back a view of a much larger buffer.
    this.packed.push(Buffer.concat([length, block]));
    this.used = 0;
    this.packedBytes += block.length;
    if (this.packedBytes > MAX_TRACE_BYTES) {
      throw new InputError(
        `after ${this.records} records the trace passes the limit of ${MAX_TRACE_BYTES / 2 ** 20} MB as stored; take a part of it`,
        { source: this.source },
      );
    }
  }
}

export function isMemoryTrace(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, MAGIC.length)).toString() === MAGIC;
}

function headerLines(bytes: Uint8Array): [magic: string, counts: string] {
  const [magic = '', counts = ''] = Buffer.from(bytes.subarray(0, 256))
    .toString('latin1')
    .split('\n');
  if (magic !== `${MAGIC}${VERSION}`)
    throw new InputError('this memory trace is from a newer softsweep; upgrade');
  return [magic, counts];
}

export function traceCounts(bytes: Uint8Array): TraceCounts {
  return JSON.parse(headerLines(bytes)[1]) as TraceCounts;
}

/** Unpacks a block at a time. `index` counts the records from 0. */
export function forEachAccess(
  bytes: Uint8Array,
  visit: (kind: Access, address: number, index: number) => void,
): void {
  const all = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const last = new Float64Array(3);
  let index = 0;
  for (
    let start = headerLines(bytes).join('\n').length + 1;
    start < all.length;
    start += 4 + all.readUInt32LE(start)
  ) {
    const block = inflateRawSync(all.subarray(start + 4, start + 4 + all.readUInt32LE(start)), {
      maxOutputLength: BLOCK_BYTES,
    });
    for (let at = 0; at < block.length;) {
      const first = block[at++]!;
      let step = (first >> 3) & 15;
      for (let byte = first, scale = 16; byte & 128; scale *= 128) {
        byte = block[at++]!;
        step += (byte & 127) * scale;
      }
      const kind = (first & 3) as Access;
      visit(kind, (last[kind]! += first & 4 ? -step : step), index++);
    }
  }
}
