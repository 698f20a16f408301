/** A masking profile as a loop, for one unit or a mixture of them. */
import type { Omission } from '@softsweep/engine';
import { InputError, listOf } from '@softsweep/input';
import {
  type Masking,
  type MaskingProfile,
  PROFILE_UNITS,
  type ProfileUnit,
  UNITS,
  unitsOf,
} from '@softsweep/microarch';
import { type Loop, makeLoop } from '@softsweep/models';
import { clockDoubt, ISSUE_QUEUE_BOUND } from '@softsweep/traces';

/**
 * The units' weights in a mixture: their raw error rates, in 1e-6 a year (Li et al., section 4.1).
 * The paper gives none for the queues, so they are in no mixture.
 */
const WEIGHTS: Readonly<Record<ProfileUnit, number>> = {
  integer: 2.3,
  fp: 4.5,
  decode: 3.3,
  registers: 100,
  rob: 1,
  issueQueue: 1,
};

export const UNIT_CHOICES = ['processor', ...PROFILE_UNITS, 'all'] as const;

export interface View {
  readonly unit: (typeof UNIT_CHOICES)[number];
  readonly masking: Masking;
}

export const DEFAULT_VIEW: View = { unit: 'processor', masking: 'conservative' };

export function cycleHours({ frequencyHz }: MaskingProfile): number {
  return 1 / frequencyHz / 3600;
}

function unitsIn(choice: View['unit']): readonly ProfileUnit[] {
  if (choice === 'processor') return ['integer', 'fp', 'decode'];
  return choice === 'all' ? UNITS : [choice];
}

function checkUnit(profile: MaskingProfile, unit: View['unit']): void {
  const present = unitsOf(profile);
  const lacking = (choice: View['unit']): ProfileUnit | undefined =>
    unitsIn(choice).find((one) => !present.includes(one));
  const absent = lacking(unit);
  if (!absent) return;
  const origin = absent === 'registers' ? 'a gem5 trace does not show' : 'a gem5 trace would show';
  throw new InputError(
    `unit is ${unit}, but this workload has no ${absent}, which ${origin}; use ${listOf(UNIT_CHOICES.filter((choice) => !lacking(choice)))}`,
  );
}

/** For a study with a `fit`, whose rows carry `programNotes`. */
export const ABSENT_UNIT: Omission = {
  where: ['fit=0'],
  note: 'only because it has no such column',
  sentence:
    'A unit that a masking trace leaves out is never vulnerable. To decide it, add its column, or set unit to one that the trace has.',
};

/** Where the profile cannot show what the view asks for, and a stand-in is used. */
export function programNotes(profile: MaskingProfile, { unit, masking }: View): string[] {
  const isMaskingTrace = profile.instructions === null;
  const isGem5 = !isMaskingTrace && unitsOf(profile).includes('issueQueue');
  // The clock of any other program is the user's own choice.
  const doubt = isGem5 && clockDoubt(profile);
  const notes: string[] = doubt ? [doubt] : [];
  if (isGem5 && unit === 'issueQueue') notes.push(ISSUE_QUEUE_BOUND);
  if (masking === 'dataflow' && (isMaskingTrace || !profile.units.dataflow))
    notes.push(
      'this workload does not show which values each instruction uses, so conservative masking was used in place of dataflow',
    );
  // A column that a masking trace leaves out is stored as zeros.
  const idle = unitsIn(unit).filter(
    (one) => isMaskingTrace && profile.units.conservative[one]?.struck.every((mean) => mean === 0),
  );
  if (idle.length > 0) {
    notes.push(
      `in this masking trace ${listOf(idle)} is never vulnerable; if that is only because it has no such column, add the column or choose another unit`,
    );
  }
  return notes;
}

export function programLoop(profile: MaskingProfile, { unit, masking }: View): Loop {
  checkUnit(profile, unit);
  const units = profile.units[masking] ?? profile.units.conservative;
  const included = unitsIn(unit);
  const totalWeight = included.reduce((sum, one) => sum + WEIGHTS[one], 0);
  const mean = (series: 'struck' | 'delivered', bin: number): number =>
    included.reduce((sum, one) => sum + WEIGHTS[one] * units[one]![series][bin]!, 0) / totalWeight;
  return makeLoop(
    Array.from(profile.cycles, (cycles, bin) => ({
      hours: cycles * cycleHours(profile),
      vulnerability: mean('struck', bin),
      outputs: { cycleHours: cycleHours(profile), delivered: mean('delivered', bin) },
    })),
  );
}
