/** The bytes of a running program's code, found in the ELF files that valgrind says it has loaded. */
import { closeSync, openSync, readSync } from 'node:fs';

const MAX_INSTRUCTION_BYTES = 15;
const ELF = { programHeaders: 32, headerSize: 54, headerCount: 56, load: 1, executable: 1 };

interface CodeSegment {
  readonly from: number;
  readonly to: number;
  readonly file: number;
  readonly fileOffset: number;
}

function readAt(file: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  return bytes.subarray(0, readSync(file, bytes, 0, length, position));
}

export class CodeMap {
  private readonly files: number[] = [];
  /** Newest first: a library may be loaded where an unloaded one was. */
  private readonly segments: CodeSegment[] = [];

  /** `bias` is how far the file was moved from the addresses that it states. */
  add(path: string, bias: number): void {
    let file: number;
    try {
      file = openSync(path, 'r');
    } catch {
      // Its instructions are then counted as undecoded, and reported.
      return;
    }
    this.files.push(file);
    const header = readAt(file, 0, 64);
    if (header.subarray(0, 5).toString('latin1') !== '\x7fELF\x02') return;
    const size = header.readUInt16LE(ELF.headerSize);
    for (let index = 0; index < header.readUInt16LE(ELF.headerCount); index++) {
      const entry = readAt(
        file,
        Number(header.readBigUInt64LE(ELF.programHeaders)) + index * size,
        size,
      );
      if (entry.readUInt32LE(0) !== ELF.load || !(entry.readUInt32LE(4) & ELF.executable)) continue;
      const from = Number(entry.readBigUInt64LE(16)) + bias;
      this.segments.unshift({
        from,
        to: from + Number(entry.readBigUInt64LE(32)),
        file,
        fileOffset: Number(entry.readBigUInt64LE(8)),
      });
    }
  }

  /** Undefined for code that is in no file, such as a JIT compiler's. */
  bytesAt(address: number): Buffer | undefined {
    const segment = this.segments.find(({ from, to }) => address >= from && address < to);
    return (
      segment &&
      readAt(segment.file, segment.fileOffset + address - segment.from, MAX_INSTRUCTION_BYTES)
    );
  }

  close(): void {
    for (const file of this.files.splice(0)) closeSync(file);
  }
}
