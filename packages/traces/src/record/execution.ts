/** Follows a program through valgrind's log, decoding each instruction and running it on the core. */
import {
  Access,
  Instruction,
  Kind,
  MAX_ACCESSES,
  NO_OPERATION,
  type Operation,
  Profiler,
} from '@softsweep/microarch';
import type { MemoryTraceWriter } from '../memory/trace-format.ts';
import type { Window } from '../program/measurement.ts';
import { CodeMap } from './code-map.ts';
import { decodeX86 } from './decode-x86.ts';
import type { LackeyListener } from './lackey-log.ts';

/** Stands for code that is in no file: integer work on no known register. */
const UNDECODED: Operation = { ...NO_OPERATION, kind: Kind.add };
const MAX_KNOWN = 2 ** 21;

export class Execution implements LackeyListener {
  readonly profiler: Profiler;
  /** Instructions begun, the skipped ones included. */
  seen = 0;
  undecoded = 0;
  /** What valgrind last said to the user, for when it fails. */
  complaint = '';
  platform = '';
  private readonly trace: MemoryTraceWriter | undefined;
  private readonly skip: number;
  private readonly end: number;
  private readonly code = new CodeMap();
  private readonly known = new Map<number, Operation>();
  private readonly current = new Instruction();
  private isPending = false;
  private fallThrough = 0;
  private loading = '';

  constructor(
    { skip = 0, instructions = Infinity, core }: Window,
    trace: MemoryTraceWriter | undefined,
  ) {
    this.trace = trace;
    this.profiler = new Profiler(core);
    this.skip = skip;
    this.end = skip + instructions;
  }

  get isFull(): boolean {
    return this.seen > this.end;
  }

  instruction(address: number, length: number): void {
    const { current } = this;
    // Only the next address tells whether a branch was taken.
    current.taken = address !== this.fallThrough;
    this.flush();
    if (++this.seen <= this.skip || this.isFull) return;
    current.address = address;
    current.operation = this.known.get(address) ?? this.decode(address, length);
    current.loadCount = current.storeCount = 0;
    if (current.operation === UNDECODED) this.undecoded++;
    this.fallThrough = address + length;
    this.isPending = true;
    this.trace?.add(Access.fetch, address);
  }

  access(address: number, _bytes: number, isWrite: boolean): void {
    const { current } = this;
    if (!this.isPending) return;
    this.trace?.add(isWrite ? Access.write : Access.read, address);
    if (isWrite && current.storeCount < MAX_ACCESSES)
      current.stores[current.storeCount++] = address;
    if (!isWrite && current.loadCount < MAX_ACCESSES) current.loads[current.loadCount++] = address;
  }

  remark(text: string): void {
    this.loading = /^--\d+-- Reading syms from (.*)/.exec(text)?.[1] ?? this.loading;
    this.platform = /^--\d+-- Arch and hwcaps: (\w+)/.exec(text)?.[1] ?? this.platform;
    this.complaint =
      /^(?:==\d+== )?(.*(?:[Vv]algrind:|unhandled|terminating).*)/.exec(text)?.[1] ??
      this.complaint;
    const [, stated, actual] = /^--\d+-- +svma (0x\w+), avma (0x\w+)/.exec(text) ?? [];
    if (stated === undefined) return;
    this.code.add(this.loading, Number(actual) - Number(stated));
    this.known.clear();
  }

  close(): void {
    this.flush();
    this.code.close();
  }

  private flush(): void {
    if (this.isPending) this.profiler.push(this.current);
    this.isPending = false;
  }

  private decode(address: number, length: number): Operation {
    const bytes = this.code.bytesAt(address);
    const operation = (bytes && decodeX86(bytes, length)) ?? UNDECODED;
    if (this.known.size === MAX_KNOWN) this.known.clear();
    this.known.set(address, operation);
    return operation;
  }
}
