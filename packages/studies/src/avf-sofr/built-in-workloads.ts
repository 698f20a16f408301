/** The synthetic workloads of Li et al., section 4.2. Each begins with its busy stretch. */
import type { ResolvedInput } from '../inputs.ts';
import { packWorkload } from './workload-content.ts';

function squareWave(busyHours: number, idleHours: number): ResolvedInput {
  return packWorkload([
    [busyHours, 1],
    [idleHours, 0],
  ]);
}

export const BUILT_IN_WORKLOADS: ReadonlyMap<string, () => ResolvedInput> = new Map([
  ['day', () => squareWave(12, 12)],
  ['week', () => squareWave(120, 48)],
]);
