/** Notices that this whole process stood still, as when a scheduler or Ctrl-Z suspends it. */

const TICK_MS = 250;
const FROZEN_MS = 2000;

export async function watchingForFreeze<Result>(
  work: () => Promise<Result>,
): Promise<{ result: Result; wasFrozen: boolean }> {
  let wasFrozen = false;
  let tickedAt = performance.now();
  const tick = (): void => {
    wasFrozen ||= performance.now() - tickedAt > FROZEN_MS;
    tickedAt = performance.now();
  };
  const timer = setInterval(tick, TICK_MS);
  const result = await work().finally(() => clearInterval(timer));
  tick();
  return { result, wasFrozen };
}
