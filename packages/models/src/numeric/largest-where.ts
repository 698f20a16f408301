/**
 * The largest positive number at which `holds` is true, to the last bit, for a condition that is true
 * up to some point and false beyond. Zero if it is never true, and infinite if it always is.
 */
export function largestWhere(holds: (value: number) => boolean, guess: number): number {
  let [low, high] = [guess, guess];
  while (holds(high)) {
    [low, high] = [high, high * 16];
    if (high === Infinity) return Infinity;
  }
  while (!holds(low)) {
    [low, high] = [low / 16, low];
    if (low === 0) return 0;
  }
  for (
    let middle = low / 2 + high / 2;
    middle > low && middle < high;
    middle = low / 2 + high / 2
  ) {
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}
