/** How a verdict reads this study's notes and figures. */
import type { FindingsRules } from '@softsweep/engine';

export const FINDINGS: FindingsRules = {
  narrowNotes: [
    {
      openings: [
        'a mission holds too many faults',
        'the simulation would take too long',
        'the Monte Carlo standard error',
        'the standard error of the simulation',
      ],
      metrics: ['failureProbabilityMonteCarlo', 'monteCarloStdError'],
    },
  ],
};
