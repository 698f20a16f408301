/** A bursty server: two days of five-minute samples, in percent. */
export function cpuCsv() {
  const rows = Array.from({ length: 576 }, (_, index) => {
    const time = new Date(Date.UTC(2024, 0, 30) + index * 300_000)
      .toISOString()
      .slice(0, 19)
      .replace('T', ' ');
    return `${time},${index % 97 < 11 ? 90 + (index % 10) : (index % 13) / 10}`;
  });
  return `timestamp,value\n${rows.join('\n')}\n`;
}

/** Many points of some tens of milliseconds each: long enough to be disturbed in mid-campaign. */
export function steadySpec(seed, points = 60) {
  const elements = { from: 1e8, to: 1e9, points, spacing: 'log' };
  return {
    name: `Steady ${seed}`,
    study: 'avf-sofr',
    parameters: { elements, components: 5000, trials: 1e7, seed },
  };
}

/** Runs for as long as any test cares to watch, and is never meant to finish. */
export function endlessSpec(seed) {
  return { ...steadySpec(seed, 100_000), name: `Endless ${seed}` };
}

export const NEVER_VULNERABLE = {
  name: 'Asleep',
  study: 'avf-sofr',
  parameters: { workload: ['asleep', 'day'], components: [1, 8], trials: 1000 },
  workloads: { asleep: { segments: [{ duration: '1h', busy: 0 }] } },
};
