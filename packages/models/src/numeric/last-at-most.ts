/** The last index from `low` to `high` at which `sorted` is at most `value`; `low` if there is none. */
export function lastAtMost(
  sorted: ArrayLike<number>,
  value: number,
  low: number,
  high: number,
): number {
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (sorted[middle]! <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
