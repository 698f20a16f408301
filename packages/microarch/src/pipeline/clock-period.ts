/** A clock's period is the greatest number that divides nearly all the ticks. A real trace can hold a stray one. */

/** Stages follow one another cycle by cycle, so any multiple of the period misses far more of the ticks. */
export const STRAY_SHARE = 0.1;
const CANDIDATES = 500;

export function greatestCommonDivisor(one: number, other: number): number {
  return other === 0 ? one : greatestCommonDivisor(other, one % other);
}

export function countStrays(ticks: readonly number[], period: number): number {
  return ticks.reduce((count, tick) => (tick % period === 0 ? count : count + 1), 0);
}

/** `ticks` are above 0, and in the order of each micro-op's stages. */
export function periodOf(ticks: readonly number[]): number {
  const divisorOf = (some: readonly number[]): number => some.reduce(greatestCommonDivisor, 0);
  const common = divisorOf(ticks);
  const stride = Math.ceil(ticks.length / CANDIDATES);
  const candidates = new Set<number>();
  for (let start = 0; start < ticks.length; start += stride)
    candidates.add(divisorOf(ticks.slice(start, start + 3)));
  const allowed = Math.max(ticks.length > 6 ? 1 : 0, STRAY_SHARE * ticks.length);
  const greatestFirst = [...candidates].sort((one, other) => other - one);
  return greatestFirst.find((period) => countStrays(ticks, period) <= allowed) ?? common;
}
