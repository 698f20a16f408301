export const MS_PER_HOUR = 3_600_000;
export const MS_PER_DAY = 24 * MS_PER_HOUR;

/** The times between distinct instants, shortest first. */
export function sortedSteps(times: readonly number[]): number[] {
  const sorted = [...new Set(times)].sort((one, other) => one - other);
  return sorted
    .slice(1)
    .map((time, index) => time - sorted[index]!)
    .sort((one, other) => one - other);
}

/** Undefined when all the instants are the same. */
export function medianStep(times: readonly number[]): number | undefined {
  const steps = sortedSteps(times);
  if (steps.length === 0) return undefined;
  return (steps[(steps.length - 1) >> 1]! + steps[steps.length >> 1]!) / 2;
}

export function describeMs(ms: number): string {
  const [unitMs, unit] =
    ms >= 2 * MS_PER_DAY ? [MS_PER_DAY, 'd'] : ms >= MS_PER_HOUR ? [MS_PER_HOUR, 'h'] : [1000, 's'];
  return `${Number((ms / unitMs).toPrecision(6))} ${unit}`;
}
