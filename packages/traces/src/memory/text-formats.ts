/** The text formats of memory traces, one line at a time. */
import { Access } from '@softsweep/microarch';

export interface TextFormat {
  readonly name: string;
  /** Captures the label, then the address in hexadecimal. */
  readonly line: RegExp;
  readonly example: string;
  /** What each label does, in order. Nothing, for an operation that we do not model. */
  readonly labels: Readonly<Record<string, readonly Access[]>>;
}

const { read, write, fetch } = Access;

export const TEXT_FORMATS: readonly TextFormat[] = [
  {
    name: 'a pinatrace',
    line: /^(?:0x)?[\da-f]+: *([rw])\s+(?:0x)?([\da-f]{1,16})(?:\s|$)/i,
    example: '0x400500: R 0x7ffd1000',
    labels: { r: [read], w: [write] },
  },
  {
    name: 'a valgrind lackey trace',
    line: /^([ilsm])\s+([\da-f]{1,16}) *, *\d+$/i,
    example: 'L 7ffd1000,8',
    labels: { i: [fetch], l: [read], s: [write], m: [read, write] },
  },
  // As in Dinero, a miscellaneous access is a read.
  {
    name: 'a Dinero din trace',
    line: /^([0-5])[ \t]+(?:0x)?([\da-f]{1,16})(?:\s|$)/i,
    example: '0 7ffd1000',
    labels: { 0: [read], 1: [write], 2: [fetch], 3: [read], 4: [], 5: [] },
  },
  {
    name: 'an extended din trace',
    line: /^([rwimcv])\s+(?:0x)?([\da-f]{1,16})\s+(?:0x)?[\da-f]+(?:\s|$)/i,
    example: 'r 7ffd1000 4',
    labels: { r: [read], w: [write], i: [fetch], m: [read], c: [], v: [] },
  },
];

/** Comments, and what valgrind says for itself. */
export function isRemark(text: string): boolean {
  return /^(#|==\d+==|--\d+--)/.test(text);
}

/** The format that most of these lines fit, if any does. */
export function formatOf(head: string): TextFormat | undefined {
  const lines = head
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== '' && !isRemark(line))
    .slice(0, 200);
  const fits = TEXT_FORMATS.map(({ line }) => lines.filter((text) => line.test(text)).length);
  const most = Math.max(...fits);
  return most > 0 && most > lines.length / 2 ? TEXT_FORMATS[fits.indexOf(most)] : undefined;
}

/** Kernel addresses lose their top bits, which no double could hold. */
export function parseAddress(hex: string): number {
  return Number.parseInt(hex.length > 13 ? hex.slice(-13) : hex, 16);
}
