/** A masking profile as a loop, for one unit or a mixture of them. */
import { type CoreUnit, type Masking, type MaskingProfile, UNITS } from '@softsweep/microarch';
import { type Loop, makeLoop } from '@softsweep/models';

/** The units' raw error rates, in 1e-6 a year (Li et al., section 4.1). */
const RAW_RATES: Readonly<Record<CoreUnit, number>> = {
  integer: 2.3,
  fp: 4.5,
  decode: 3.3,
  registers: 100,
};

export const UNIT_CHOICES = ['processor', ...UNITS, 'all'] as const;

export interface View {
  readonly unit: (typeof UNIT_CHOICES)[number];
  readonly masking: Masking;
}

export const DEFAULT_VIEW: View = { unit: 'processor', masking: 'conservative' };

export function cycleHours({ frequencyHz }: MaskingProfile): number {
  return 1 / frequencyHz / 3600;
}

export function programLoop(profile: MaskingProfile, { unit, masking }: View): Loop {
  const included = UNITS.filter(
    (one) => unit === one || unit === 'all' || (unit === 'processor' && one !== 'registers'),
  );
  const totalRate = included.reduce((sum, one) => sum + RAW_RATES[one], 0);
  const mean = (series: 'struck' | 'delivered', bin: number): number =>
    included.reduce(
      (sum, one) => sum + RAW_RATES[one] * profile.units[masking][one][series][bin]!,
      0,
    ) / totalRate;
  return makeLoop(
    Array.from(profile.cycles, (cycles, bin) => ({
      hours: cycles * cycleHours(profile),
      vulnerability: mean('struck', bin),
      outputs: { cycleHours: cycleHours(profile), delivered: mean('delivered', bin) },
    })),
  );
}
