/** A masking profile: for each unit of a core, how vulnerable it is as a program runs. */

export const UNITS = ['integer', 'fp', 'decode', 'registers'] as const;
export type CoreUnit = (typeof UNITS)[number];

/**
 * `conservative` (Li et al., section 4.1): a strike on a busy unit, or on a value that will be read,
 * is a failure. `dataflow` (section 5.4): only if it reaches a store or a branch.
 */
export const MASKINGS = ['conservative', 'dataflow'] as const;
export type Masking = (typeof MASKINGS)[number];

/** Vulnerable cycles per cycle, in each bin. A register file's are weighted by the share that is live. */
export interface UnitProfile {
  /** By when the strike falls. */
  readonly struck: Float32Array;
  /** The same cycles, by when the error reaches an output. This can pass 1. */
  readonly delivered: Float32Array;
}

export interface MaskingProfile {
  readonly frequencyHz: number;
  /** Null for a trace from another simulator, whose two maskings are then the same. */
  readonly instructions: number | null;
  /** The longest stretch over which vulnerability was averaged; 0 if nothing was. */
  readonly binCycles: number;
  /** The length of each bin. */
  readonly cycles: Float64Array;
  readonly units: Readonly<Record<Masking, Readonly<Record<CoreUnit, UnitProfile>>>>;
}

export function byUnit<Item>(
  make: (unit: CoreUnit, index: number) => Item,
): Record<CoreUnit, Item> {
  return Object.fromEntries(UNITS.map((unit, index) => [unit, make(unit, index)])) as Record<
    CoreUnit,
    Item
  >;
}

export function profileCycles({ cycles }: MaskingProfile): number {
  return cycles.reduce((sum, length) => sum + length, 0);
}

export function unitAvfs(profile: MaskingProfile, masking: Masking): Record<CoreUnit, number> {
  return byUnit((unit) => {
    const { struck } = profile.units[masking][unit];
    return (
      profile.cycles.reduce((sum, length, bin) => sum + length * struck[bin]!, 0) /
      profileCycles(profile)
    );
  });
}
