import type { MaskingProfile } from '@softsweep/microarch';

const PLAUSIBLE_HZ = { least: 1e6, most: 1e10 };

/** Says what is wrong if no processor has such a clock. */
export function clockDoubt({ frequencyHz }: MaskingProfile): string | undefined {
  if (frequencyHz >= PLAUSIBLE_HZ.least && frequencyHz <= PLAUSIBLE_HZ.most) return undefined;
  const [size, unit] = frequencyHz > 1e9 ? [1e9, 'GHz'] : [1, 'Hz'];
  const shown = Number((frequencyHz / size).toPrecision(4)).toLocaleString('en-US');
  return `the program's clock of ${shown} ${unit} is implausible, so its length and its AVFs may be far off; check the frequency or, for gem5, that a tick is a picosecond and the trace is of one clock, and read the file again`;
}
