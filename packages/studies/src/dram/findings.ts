/** How a verdict reads this study's notes and figures. */
import type { FindingsRules } from '@softsweep/engine';

export const FINDINGS: FindingsRules = {
  omissions: [
    {
      where: ['fit=0'],
      note: 'two bit faults in one word of the on-die code',
      sentence:
        'The model lets the on-die code hide every bit fault, though two in one word get through. To decide it, set onDie: none, which gives an upper bound.',
    },
  ],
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
