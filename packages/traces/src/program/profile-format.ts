/**
 * A masking profile as bytes, in the database and (gzipped) in `.profile` files: a line of magic, a
 * line of JSON, each bin's length as a double, then for each masking and unit the struck and the
 * delivered means as floats. All little-endian.
 */
import { byUnit, type Masking, type MaskingProfile, MASKINGS, UNITS } from '@softsweep/microarch';
import { InputError } from '../input-error.ts';

const MAGIC = 'softsweep profile ';
const VERSION = 1;
const BYTES_PER_BIN = 8 + 4 * 2 * MASKINGS.length * UNITS.length;

interface Header extends Pick<MaskingProfile, 'frequencyHz' | 'instructions' | 'binCycles'> {
  readonly bins: number;
}

export function isProfile(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, MAGIC.length)).toString() === MAGIC;
}

export function encodeProfile({
  frequencyHz,
  instructions,
  binCycles,
  cycles,
  units,
}: MaskingProfile): Buffer {
  const header: Header = { frequencyHz, instructions, binCycles, bins: cycles.length };
  const means = MASKINGS.flatMap((masking) =>
    UNITS.flatMap((unit) => [units[masking][unit].struck, units[masking][unit].delivered]),
  );
  const arrays = [cycles, ...means].map(({ buffer, byteOffset, byteLength }) =>
    Buffer.from(buffer, byteOffset, byteLength),
  );
  return Buffer.concat([Buffer.from(`${MAGIC}${VERSION}\n${JSON.stringify(header)}\n`), ...arrays]);
}

function parseHeader(text: string): Header | undefined {
  try {
    const header = JSON.parse(text) as Header;
    return header.frequencyHz > 0 &&
      header.binCycles >= 0 &&
      Number.isInteger(header.bins) &&
      header.bins > 0
      ? header
      : undefined;
  } catch {
    return undefined;
  }
}

export function decodeProfile(bytes: Uint8Array, source: string): MaskingProfile {
  const [first = '', second = ''] = Buffer.from(bytes.subarray(0, 512))
    .toString('latin1')
    .split('\n');
  if (first !== `${MAGIC}${VERSION}`)
    throw new InputError('this profile is from a newer softsweep; upgrade', { source });
  const damaged = new InputError('this profile is damaged or cut short; copy or record it again', {
    source,
  });
  const header = parseHeader(second);
  // Copied, so that the arrays are aligned.
  const { buffer } = new Uint8Array(bytes.subarray(first.length + second.length + 2));
  if (!header || buffer.byteLength !== header.bins * BYTES_PER_BIN) throw damaged;

  const { frequencyHz, instructions, binCycles, bins } = header;
  let offset = 8 * bins;
  const next = (most: number): Float32Array => {
    const means = new Float32Array(buffer, offset, bins);
    offset += means.byteLength;
    if (!means.every((mean) => mean >= 0 && mean <= most)) throw damaged;
    return means;
  };
  const nextUnits = (): MaskingProfile['units'][Masking] =>
    byUnit(() => ({ struck: next(1), delivered: next(2 ** 53) }));
  const cycles = new Float64Array(buffer, 0, bins);
  if (!cycles.every((length) => length >= 1 && length < Infinity)) throw damaged;
  return {
    frequencyHz,
    instructions,
    binCycles,
    cycles,
    units: { conservative: nextUnits(), dataflow: nextUnits() },
  };
}
