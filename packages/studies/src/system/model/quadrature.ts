/**
 * Adaptive quadrature by the 4-point Lobatto rule and its 7-point Kronrod extension (Gander and
 * Gautschi, 2000). Both use a panel's ends, so neither can miss a fall just after a cut.
 */

export interface Integral {
  readonly value: number;
  /** An estimate, relative to the value. */
  readonly error: number;
}

export interface Integration {
  /** In order, from the lower limit to the upper. */
  readonly cuts: readonly number[];
  /** Whether the function has kinks between the cuts, perhaps too many ever to resolve. */
  readonly isRough: boolean;
  isEnough(error: number, nodes: number): boolean;
}

interface Panel {
  readonly from: number;
  readonly to: number;
  readonly atFrom: number;
  readonly atTo: number;
  readonly value: number;
  /** The distance between the two rules. */
  readonly gap: number;
  readonly error: number;
}

/** A panel shares its ends with its neighbours. */
export const NODES_PER_PANEL = 6;
const OUTER = Math.sqrt(2 / 3);
const INNER = Math.sqrt(1 / 5);
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** A panel this narrow, beside its place, has no digits left to split. */
const NARROWEST = 1e-14;
/** Each round splits the panels whose error is at least this share of the worst. */
const SPLIT_SHARE = 1 / 3;

export function integrate(f: (x: number) => number, how: Integration): Integral {
  const { cuts, isRough } = how;
  let splits = 0;

  function panel(from: number, to: number, atFrom: number, atTo: number, floor: number): Panel {
    const half = (to - from) / 2;
    const middle = from + half;
    const ends = atFrom + atTo;
    const outer = f(middle - OUTER * half) + f(middle + OUTER * half);
    const inner = f(middle - INNER * half) + f(middle + INNER * half);
    const value = (half * (77 * ends + 432 * outer + 625 * inner + 672 * f(middle))) / 1470;
    const gap = Math.abs(value - (half * (ends + 5 * inner)) / 6);
    const error = half > NARROWEST * Math.abs(to) ? Math.max(gap, floor) : 0;
    return { from, to, atFrom, atTo, value, gap, error };
  }

  // On a rough function the rules can agree by luck, so a panel inherits part of its parent's gap.
  // Its splits are uneven too, or the nodes of equal panels could all fall at one phase of a loop.
  function split({ from, to, atFrom, atTo, gap }: Panel): Panel[] {
    splits++;
    const share = isRough ? 0.4 + 0.2 * ((splits * GOLDEN) % 1) : 0.5;
    const at = from + share * (to - from);
    const [value, floor] = [f(at), isRough ? gap / 2.5 : 0];
    return [panel(from, at, atFrom, value, floor), panel(at, to, value, atTo, floor)];
  }

  const values = cuts.map((x) => f(x));
  let panels = cuts
    .slice(1)
    .map((to, index) => panel(cuts[index]!, to, values[index]!, values[index + 1]!, 0));
  if (isRough) panels = panels.flatMap(split);
  for (;;) {
    const value = panels.reduce((sum, one) => sum + one.value, 0);
    if (!(value > 0)) return { value, error: 0 };
    // Errors from unresolved kinks have random signs, and add as squares.
    const error = isRough
      ? 3 * Math.sqrt(panels.reduce((sum, one) => sum + (one.error / value) ** 2, 0))
      : panels.reduce((sum, one) => sum + one.error / value, 0);
    if (!(error > 0) || how.isEnough(error, NODES_PER_PANEL * (panels.length + splits)))
      return { value, error };
    const worst = panels.reduce((most, one) => Math.max(most, one.error), 0);
    const next: Panel[] = [];
    for (const one of panels) {
      if (one.error >= SPLIT_SHARE * worst) next.push(...split(one));
      else next.push(one);
    }
    panels = next;
  }
}
