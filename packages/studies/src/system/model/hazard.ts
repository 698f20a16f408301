/** A block's hazard, built from its parts': they add in series, then copies combine, then scrubs renew. */
import {
  type Block,
  type Curves,
  isLeaf,
  loadsIn,
  shortestScrubHours,
  sparesOf,
  strikesIn,
} from './block.ts';
import { clocksOf } from './clocks.ts';
import { type Resolution, shared } from './effort.ts';
import { intervalCurves } from './intervals.ts';
import { leafCurves } from './leaf.ts';
import { type Mean, phaseMeans, type Setting } from './phase-mean.ts';
import { alikeCopies, hazardOf, unlikeCopies } from './spares.ts';

const failed = (hazard: number): number => -Math.expm1(-hazard);
const working = (hazard: number): number => Math.exp(-hazard);

function mapped<Value>(
  curves: (shiftHours: number, beginHours: number) => (hours: number) => Value,
  toHazard: (value: Value) => number,
): Curves {
  return (shiftHours, beginHours) => {
    const curve = curves(shiftHours, beginHours);
    return (hours) => toHazard(curve(hours));
  };
}

function copyCurves(block: Block, setting: Setting): Curves {
  if (isLeaf(block)) return leafCurves(block, setting.flux, setting.resolution);
  const varying = block.parts.filter(
    (part) => shortestScrubHours(part) < Infinity || loadsIn(part).length > 0,
  );
  const resolution = shared(setting.resolution, varying.length);
  const parts = block.parts.map((part) => blockCurves(part, { ...setting, resolution }));
  if (parts.length === 1) return parts[0]!;
  return (shiftHours, beginHours) => {
    const curves = parts.map((part) => part(shiftHours, beginHours));
    return (hours) => {
      let sum = 0;
      for (const curve of curves) sum += curve(hours);
      return sum;
    };
  };
}

function staggered(block: Block, copies: Curves, { effort }: Resolution): Curves {
  const { count, spanHours } = block;
  return (shiftHours, beginHours) => {
    effort.spend(3 * count);
    const curves = Array.from({ length: count }, (_, copy) =>
      copies(shiftHours + (spanHours * copy) / count, beginHours),
    );
    return (hours) =>
      unlikeCopies(
        curves.map((curve) => curve(hours)),
        sparesOf(block),
        effort,
      );
  };
}

/**
 * Copies spread evenly over the loop. The number lost is taken as binomial, with its true mean and
 * variance. That is exact if each copy is either idle or as exposed as the rest, and otherwise the
 * third moment says how far off it is.
 */
function spread(block: Block, mean: Mean, { effort, found }: Resolution): number {
  const { count } = block;
  const spares = sparesOf(block);
  if (spares === 0) return count * mean((hazard) => hazard);
  const first = mean(failed);
  if (first === 0) return 0;
  const [second, third] = [2, 3].map((power) =>
    mean((hazard) => (failed(hazard) / first) ** power),
  );
  const exposed = Math.min(count, Math.max(spares + 1, count / second!));
  const misfit = (Math.abs(third! / second! ** 2 - 1) * (spares + 1) ** 3) / exposed ** 2;
  found.residualError = Math.max(found.residualError, Math.min(1, misfit));
  const chance = Math.min(1, (first * count) / exposed);
  return alikeCopies({ count: exposed, spares }, effort)(-Math.log1p(-chance));
}

function groupCurves(block: Block, setting: Setting): Curves {
  const { resolution } = setting;
  const copies = (ways: number): Curves =>
    copyCurves(block, { ...setting, resolution: shared(resolution, ways) });
  if (block.phases === 'staggered') return staggered(block, copies(block.count), resolution);
  if (block.phases === 'spread')
    return mapped(phaseMeans(block, copies, setting), (mean) => spread(block, mean, resolution));
  const ofGroup = alikeCopies({ count: block.count, spares: sparesOf(block) }, resolution.effort);
  if (block.phases === 'lockstep')
    return block.count === 1 ? copies(1) : mapped(copies(1), ofGroup);
  return mapped(phaseMeans(block, copies, setting), (mean) =>
    ofGroup(hazardOf(mean(failed), () => mean(working))),
  );
}

export function blockCurves(block: Block, setting: Setting): Curves {
  const { offsetHours, scrubHours, gain } = block;
  const windowHours = Math.min(setting.windowHours, scrubHours);
  const isInScrub = setting.resolution.isInScrub || scrubHours < Infinity;
  const resolution = { ...setting.resolution, isInScrub };
  const group = groupCurves(block, { ...setting, windowHours, resolution });
  let curves: Curves = group;
  if (offsetHours > 0)
    curves = (shiftHours, beginHours) => group(shiftHours + offsetHours, beginHours);
  if (scrubHours < Infinity) {
    const clocks = clocksOf(block, setting.flux, scrubHours);
    const intervals = { hours: scrubHours, fresh: curves, clocks, strikes: strikesIn(block) };
    curves = intervalCurves(intervals, setting.resolution);
  }
  return gain === undefined ? curves : mapped(curves, (hazard) => gain * hazard);
}
