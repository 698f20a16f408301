/** Poisson probabilities. Each tail is summed directly, so a small one keeps 12 digits or more. */
import gammaln from '@stdlib/math-base-special-gammaln';

export function logFactorial(n: number): number {
  return gammaln(n + 1);
}

/** ln P(X = n). For large n, Stirling's series keeps the big terms from cancelling. */
export function logPoisson(n: number, mean: number): number {
  if (n === 0) return -mean;
  if (n < 100 || mean < n / 2) return n * Math.log(mean) - mean - logFactorial(n);
  const stirling = (1 / 12 - (1 / 360 - 1 / 1260 / (n * n)) / (n * n)) / n;
  return n * Math.log1p((mean - n) / n) - (mean - n) - Math.log(2 * Math.PI * n) / 2 - stirling;
}

function upperSum(n: number, mean: number): number {
  let [term, sum] = [1, 1];
  for (let count = n + 2; term > 1e-17 * sum; count++) sum += term *= mean / count;
  return Math.exp(logPoisson(n + 1, mean)) * sum;
}

/** ln P(X ≤ n). */
export function logPoissonAtMost(n: number, mean: number): number {
  if (mean < n + 1) return Math.log1p(-upperSum(n, mean));
  if (mean === Infinity) return -Infinity;
  let [term, sum] = [1, 1];
  for (let count = n; count > 0; count--) sum += term *= count / mean;
  return logPoisson(n, mean) + Math.log(sum);
}

/** P(X > n). */
export function poissonAbove(n: number, mean: number): number {
  return mean < n + 1 ? upperSum(n, mean) : -Math.expm1(logPoissonAtMost(n, mean));
}
