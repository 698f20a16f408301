/** Text that is set aside to be read again. It is compressed, and beyond a few megabytes it goes to a temporary file. */
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { InputError } from '@softsweep/input';

const MEMORY_BYTES = 2 ** 22;

export class Spool {
  private readonly source: string;
  private room: number;
  private file: number | undefined;
  private fileBytes = 0;

  constructor(source: string, memoryBytes = MEMORY_BYTES) {
    this.source = source;
    this.room = memoryBytes;
  }

  /** Gives a function that gives the text back, until the spool is closed. */
  keep(text: string): () => string {
    const packed = deflateRawSync(text, { level: 1 });
    // A short result is a view of zlib's longer buffer.
    this.room -= packed.buffer.byteLength;
    const read =
      this.room >= 0 ? inMemory(packed) : this.inFile(this.append(packed), packed.length);
    return unpacking(read, text.length);
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  /** Gives where the bytes start. */
  private append(bytes: Buffer): number {
    try {
      if (this.file === undefined) {
        const path = join(tmpdir(), `softsweep-${randomUUID()}`);
        this.file = openSync(path, 'wx+', 0o600);
        // With no name, it goes when it is closed, even if the process is killed.
        unlinkSync(path);
      }
      writeFileSync(this.file, bytes);
    } catch (error) {
      throw new InputError(
        `so long a JSON reply needs a temporary file, which cannot be written in ${tmpdir()} (${(error as NodeJS.ErrnoException).code}); make room there, or set TMPDIR to another folder`,
        { source: this.source },
      );
    }
    this.fileBytes += bytes.length;
    return this.fileBytes - bytes.length;
  }

  private inFile(start: number, length: number): () => Buffer {
    return () => {
      const packed = Buffer.allocUnsafe(length);
      readSync(this.file!, packed, 0, length, start);
      return packed;
    };
  }
}

// These stand apart from `keep`, so that what they give holds on to nothing else.
function inMemory(packed: Buffer): () => Buffer {
  return () => packed;
}

function unpacking(read: () => Buffer, characters: number): () => string {
  return () => inflateRawSync(read(), { chunkSize: characters + 64 }).toString();
}
