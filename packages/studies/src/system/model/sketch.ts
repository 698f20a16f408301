/** A design's curve to about the three digits that a figure shows, without the work of an MTTF. */
import { averaged } from './averaging.ts';
import type { Block, Curve, Design } from './block.ts';
import { BLIND, type Effort } from './effort.ts';
import { hoursToHazard } from './life-grid.ts';
import { ladderOf, type Model, modelOf } from './solve.ts';

const LEVEL = 1;

export interface Sketch {
  readonly root: Block;
  readonly curve: Curve;
  /** The curve of a variant of the root, sampled in the same way. */
  curveOf(root: Block): Curve;
  /** About when the hazard passes this. It is Infinity if the system may never fail. */
  hoursTo(hazard: number): number;
  /** Whether the curve may have missed the times at which bursts meet. */
  readonly isBlind: boolean;
}

/** `windowHours` is about the shorter of the mission and the lifetime. */
export function sketchOf(whole: Design, windowHours: number, effort: Effort): Sketch {
  const { design } = averaged(whole, windowHours);
  const modelWith = (root: Block): Model =>
    modelOf({ ...design, root }, { level: LEVEL, windowHours, effort });
  const { curve, resolution } = modelWith(design.root);
  const grid = ladderOf(design, curve);
  return {
    root: design.root,
    curve,
    curveOf: (root) => modelWith(root).curve,
    isBlind: resolution.found.cycleError >= BLIND,
    hoursTo: (hazard) => (grid ? hoursToHazard(curve, grid, hazard) : Infinity),
  };
}
