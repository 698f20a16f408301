/** Lifetime distributions, and how far SOFR is wrong for a series of parts that have one. */
import erfc from '@stdlib/math-base-special-erfc';
import gammaln from '@stdlib/math-base-special-gammaln';
import { signedError } from '../exact/shortcuts.ts';
import { integrate } from '../numeric/integrate.ts';
import { largestWhere } from '../numeric/largest-where.ts';

export interface Lifetime {
  readonly mttfHours: number;
  /** −ln R(t). */
  cumulativeHazard(hours: number): number;
  /** R(t), the chance of no failure by then. */
  reliability(hours: number): number;
  /** h(t), the failure rate among the survivors. */
  hazardPerHour(hours: number): number;
}

function lifetime(parts: Omit<Lifetime, 'reliability'>): Lifetime {
  return { ...parts, reliability: (hours) => Math.exp(-parts.cumulativeHazard(hours)) };
}

/** ln(e^(x²) erfc(x)) for x ≥ 0, which stays finite where erfc underflows. */
function logScaledErfc(x: number): number {
  if (x < 25) return x * x + Math.log(erfc(x));
  const y = 1 / (2 * x * x);
  return (
    Math.log1p(-y * (1 - 3 * y * (1 - 5 * y * (1 - 7 * y)))) - Math.log(x * Math.sqrt(Math.PI))
  );
}

export function weibullLifetime({
  scaleHours,
  shape,
}: {
  scaleHours: number;
  shape: number;
}): Lifetime {
  return lifetime({
    mttfHours: scaleHours * Math.exp(gammaln(1 + 1 / shape)),
    cumulativeHazard: (hours) => (hours / scaleHours) ** shape,
    hazardPerHour: (hours) => (shape / scaleHours) * (hours / scaleHours) ** (shape - 1),
  });
}

/** Its MTTF is 1/λ. */
export function exponentialLifetime(ratePerHour: number): Lifetime {
  return weibullLifetime({ scaleHours: 1 / ratePerHour, shape: 1 });
}

/** `sigma` is the standard deviation of the lifetime's logarithm. */
export function logNormalLifetime({
  medianHours,
  sigma,
}: {
  medianHours: number;
  sigma: number;
}): Lifetime {
  const standard = (hours: number): number => Math.log(hours / medianHours) / sigma / Math.SQRT2;
  const hazardAt = (x: number): number =>
    x < 0 ? -Math.log1p(-erfc(-x) / 2) : x * x + Math.LN2 - logScaledErfc(x);
  return lifetime({
    mttfHours: medianHours * Math.exp((sigma * sigma) / 2),
    cumulativeHazard: (hours) => hazardAt(standard(hours)),
    hazardPerHour: (hours) =>
      hours === 0
        ? 0
        : Math.exp(hazardAt(standard(hours)) - standard(hours) ** 2) /
          (hours * sigma * Math.sqrt(2 * Math.PI)),
  });
}

/** R(t) = erfc(t / scale): the nearly exponential lifetime of Li et al., section 3.2.2. */
export function halfNormalLifetime(scaleHours: number): Lifetime {
  return lifetime({
    mttfHours: scaleHours / Math.sqrt(Math.PI),
    cumulativeHazard: (hours) => (hours / scaleHours) ** 2 - logScaledErfc(hours / scaleHours),
    hazardPerHour: (hours) =>
      (2 / Math.sqrt(Math.PI) / scaleHours) * Math.exp(-logScaledErfc(hours / scaleHours)),
  });
}

/** The true MTTF of identical, independent parts in series. Integrated over ln t, which tames a long tail. */
export function seriesLifetimeMttfHours(part: Lifetime, components: number): number {
  const hazard = (hours: number): number => components * part.cumulativeHazard(hours);
  const hoursAt = (level: number): number =>
    largestWhere((hours) => hazard(hours) <= level, part.mttfHours);
  const typical = hoursAt(1);
  const integrand = (logHours: number): number =>
    Math.exp(logHours - hazard(typical * Math.exp(logHours)));
  const knots = [
    -40,
    ...[1e-9, 1, 30, 700].map((level) => Math.max(-40, Math.log(hoursAt(level) / typical))),
  ];
  return (
    typical *
    knots.slice(1).reduce((sum, knot, index) => sum + integrate(integrand, knots[index]!, knot), 0)
  );
}

/** Signed: SOFR's estimate over the true MTTF, minus one. */
export function lifetimeSofrError(part: Lifetime, components: number): number {
  return signedError(part.mttfHours / components, seriesLifetimeMttfHours(part, components));
}
