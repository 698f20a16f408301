/** Durations are written to some 15 digits, and adding them up loses a few more. */
const TOLERANCE = 1e-12;
/** With more turns than this, any two lengths would seem to share a period. */
const MAX_TURNS = 1e5;

export function divides(partHours: number, wholeHours: number): boolean {
  const ratio = wholeHours / partHours;
  return Math.abs(ratio - Math.round(ratio)) <= TOLERANCE * ratio;
}

/**
 * The turns of the longer loop that hold whole turns of the shorter more nearly than any fewer do, by
 * continued fractions. The last holds them as exactly as the lengths can tell.
 */
export function nearTurns(longHours: number, shortHours: number): number[] {
  const found = new Set([1]);
  let [before, turns] = [0, 1];
  let rest = (longHours / shortHours) % 1;
  while (!divides(shortHours, turns * longHours) && rest > 0) {
    [before, turns] = [turns, Math.floor(1 / rest) * turns + before];
    rest = (1 / rest) % 1;
    found.add(turns);
  }
  return [...found];
}

function turnsToMeet(longHours: number, shortHours: number): number {
  const turns = nearTurns(longHours, shortHours).at(-1)!;
  return turns <= MAX_TURNS ? turns : Infinity;
}

/** The time after which loops of all these lengths repeat together, or Infinity if they never do. */
export function commonPeriodHours(lengthsHours: readonly number[]): number {
  const [longest = Infinity, ...others] = [...new Set(lengthsHours)].sort((a, b) => b - a);
  return others.reduce(
    (period, hours) => (period < Infinity ? period * turnsToMeet(period, hours) : period),
    longest,
  );
}
