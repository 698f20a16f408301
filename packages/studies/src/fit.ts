/** The two things that a FIT can mean, where the failure rate changes with time. */
import type { Assumption, MetricDeclarations } from '@softsweep/engine';
import { FIT_HOURS } from '@softsweep/models';

const FIT = { unit: 'plain', scale: 'log', worst: 'largest' } as const;

export const LIFETIME_FIT = {
  label: 'FIT from the MTTF',
  help: 'Failures in 10⁹ hours over a whole life, which is 10⁹ hours divided by the MTTF. The rate within the mission is missionFit, and can be far lower or higher.',
  ...FIT,
} as const satisfies MetricDeclarations[string];

export const MISSION_FIT = {
  label: 'Mission FIT',
  help: 'The constant rate, in failures per 10⁹ hours, that would give the same failure probability over the mission. This is what a safety target limits.',
  ...FIT,
} as const satisfies MetricDeclarations[string];

export const FIT_IS_LIFELONG: Assumption = {
  metrics: ['fit'],
  sentence:
    'Here fit is 10⁹ hours divided by the MTTF. If the target is for the rate within the mission, limit missionFit instead.',
};

/** `hazard` is −ln of the chance of surviving the mission. */
export function missionFitOf(hazard: number, missionHours: number): number {
  return (hazard * FIT_HOURS) / missionHours;
}
