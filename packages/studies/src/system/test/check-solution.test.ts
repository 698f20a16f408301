import { expect, test } from 'vitest';
import { checkSolution } from '../check-solution.ts';

test("a system that has failed more often before the mission's end than at it contradicts itself", () => {
  const design = { root: { parts: [], phases: 'independent' } };
  const grid = [{ hours: 60, hazard: 5 }];
  const solution = { mttfHours: 200, numericalError: 0, averagingBound: 0, grid };
  expect(() => checkSolution(design, { ...solution, missionHazard: 6 }, 100)).not.toThrow();
  expect(() => checkSolution(design, { ...solution, missionHazard: 3.6e-5 }, 100)).toThrow(
    'the failure probability is 0.99',
  );
});
