import { type Loop, loopAvf, type Segment, stretchHours } from './loop.ts';

/**
 * A loop as plain segments. An inner loop that holds at most `smoothBelowHours` of vulnerable time
 * becomes its mean, which moves ∫v by no more than that; the others are unrolled. Gives undefined
 * when unrolling would add more than `maxUnrolled` stretches.
 */
export function flatten(
  loop: Loop,
  limits: { smoothBelowHours: number; maxUnrolled: number },
): Segment[] | undefined {
  const segments: Segment[] = [];
  let unrolled = 0;

  function append(outer: Loop): boolean {
    for (const stretch of outer.stretches) {
      if (!('loop' in stretch)) {
        segments.push(stretch);
      } else if (stretch.loop.vulnerableHours <= limits.smoothBelowHours) {
        segments.push({ hours: stretchHours(stretch), vulnerability: loopAvf(stretch.loop) });
      } else {
        unrolled += stretch.count * stretch.loop.stretches.length;
        if (unrolled > limits.maxUnrolled) return false;
        for (let turn = 0; turn < stretch.count; turn++) {
          if (!append(stretch.loop)) return false;
        }
      }
    }
    return true;
  }

  return append(loop) ? segments : undefined;
}
