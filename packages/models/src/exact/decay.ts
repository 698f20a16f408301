/** Means of exp(−x·u) over unit regions, accurate to a few units in the last place for any x ≥ 0. */

/** The mean of exp(−x·u) for u in [0, 1]: (1 − e^−x) / x. */
export function meanDecay(x: number): number {
  return x === 0 ? 1 : -Math.expm1(-x) / x;
}

/** The integral of exp(−x·(u − s)) over 0 < s < u < 1: (x − 1 + e^−x) / x². */
export function triangleDecay(x: number): number {
  if (x > 0.5) return (1 - meanDecay(x)) / x;
  // The closed form cancels here, so sum its series: 1/2! − x/3! + x²/4! − …
  let term = 0.5;
  let sum = term;
  for (let n = 3; Math.abs(term) > 1e-17; n++) {
    term *= -x / n;
    sum += term;
  }
  return sum;
}

/** The mean of u·exp(−x·u) for u in [0, 1]: (1 − (1 + x)e^−x) / x². */
export function rampDecay(x: number): number {
  return x > 0.5 ? (meanDecay(x) - Math.exp(-x)) / x : meanDecay(x) - triangleDecay(x);
}
