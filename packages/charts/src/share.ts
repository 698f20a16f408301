/** Places between the ends of a scale. The ends may be any doubles, even if their difference is too large for one. */
import type { Extent } from './range.ts';

/** From 0 at the lower end to 1 at the upper one, or beyond either. If they cannot be told apart, they are at ½. */
export function shareOf(value: number, [least, most]: Extent, isLog = false): number {
  const place = isLog
    ? Math.log10
    : Number.isFinite(most - least)
      ? Number
      : (at: number) => at / 2;
  const span = place(most) - place(least);
  if (span !== 0) return (place(value) - place(least)) / span;
  return value < least ? -Infinity : value > most ? Infinity : 0.5;
}

/** The inverse of `shareOf`, from 0 to 1. */
export function valueAtShare(share: number, [least, most]: Extent, isLog = false): number {
  const value = isLog ? least ** (1 - share) * most ** share : least * (1 - share) + most * share;
  return Math.min(most, Math.max(least, value));
}
