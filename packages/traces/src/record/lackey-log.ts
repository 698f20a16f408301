/** Parses what `valgrind -v -v --tool=lackey --trace-mem=yes` writes, without making a string of each line. */

export interface LackeyListener {
  instruction(address: number, length: number): void;
  /** For the instruction before. A modify is a read, then a write. */
  access(address: number, bytes: number, isWrite: boolean): void;
  /** Any other line. */
  remark(text: string): void;
}

const [NEWLINE, SPACE, COMMA, ZERO, LETTER_I, LETTER_L, LETTER_M, LETTER_S] =
  Buffer.from('\n ,0ILMS');
const HEX = Int8Array.from({ length: 256 }, (_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code)),
);

export class LackeyLog {
  private readonly listener: LackeyListener;
  private rest: Buffer = Buffer.alloc(0);

  constructor(listener: LackeyListener) {
    this.listener = listener;
  }

  write(piece: Buffer): void {
    const bytes = this.rest.length > 0 ? Buffer.concat([this.rest, piece]) : piece;
    const end = bytes.lastIndexOf(NEWLINE!) + 1;
    for (let at = 0; at < end;) at = this.line(bytes, at);
    this.rest = bytes.subarray(end);
  }

  /** Gives the start of the next line. */
  private line(bytes: Buffer, start: number): number {
    const mark = bytes[start] === SPACE ? bytes[start + 1] : bytes[start];
    const isAccess =
      bytes[start] === SPACE && (mark === LETTER_L || mark === LETTER_S || mark === LETTER_M);
    if ((isAccess || mark === LETTER_I) && bytes[start + 2] === SPACE) {
      let at = start + 3;
      let address = 0;
      for (let digit = HEX[bytes[at]!]!; digit >= 0; digit = HEX[bytes[++at]!]!)
        address = 16 * address + digit;
      if (bytes[at] === COMMA) {
        let size = 0;
        while (bytes[++at] !== NEWLINE) size = 10 * size + bytes[at]! - ZERO!;
        if (!isAccess) this.listener.instruction(address, size);
        if (isAccess && mark !== LETTER_S) this.listener.access(address, size, false);
        if (isAccess && mark !== LETTER_L) this.listener.access(address, size, true);
        return at + 1;
      }
    }
    const end = bytes.indexOf(NEWLINE!, start);
    this.listener.remark(bytes.toString('utf8', start, end));
    return end + 1;
  }
}
