/** Bursts that drift into step. `npm run bench -- drifting` makes the first check on 500 longer lives. */
import { describe, expect, test } from 'vitest';
import { asSpec } from '../../../test/systems/as-spec.js';
import { bruteFailureProbability, bruteMttfHours } from './brute-force.ts';
import { driftingSystem } from '../../../test/systems/drifting-systems.js';
import { distance, figuresOf, rowOf } from './support.ts';
import { walk } from '../../../test/systems/walk.js';

/** What the walk itself may be off by. */
const WALK_ERROR = 5e-6;

const burst = (hours, periodHours, high = 1, low = 0) => [
  [hours, high],
  [periodHours - hours, low],
];
const leaf = (rate, more) => ({ rate, load: burst(1, 24), offset: 12, ...more });
const sun = (periodHours, low = 0) => burst(1, periodHours, 100, low);

function expectWithinEstimate(row, wanted, slack = WALK_ERROR) {
  expect(row.note).toBe('');
  for (const metric of Object.keys(wanted)) {
    const off = row[metric] === wanted[metric] ? 0 : distance(row[metric], wanted[metric]);
    expect(off, metric).toBeLessThan(slack + row.numericalError + row.averagingBound);
  }
}

test('the walk agrees with the follower that takes no short cut', () => {
  const inner = leaf(0.2, { count: 3, needs: 2, phases: 'staggered', scrub: 5.3 });
  const block = { count: 2, needs: 1, scrub: 31, parts: [inner, leaf(0.02, { offset: 1 })] };
  const flux = burst(3, 7.7, 20, 1);
  const walked = walk({ block, flux, missionHours: 100 });
  expect(
    distance(walked.failureProbability, bruteFailureProbability(block, flux, 100)),
  ).toBeLessThan(1e-7);
  expect(distance(walked.mttfHours, bruteMttfHours(block, flux, 0.0213))).toBeLessThan(1e-5);
});

test.each(Array.from({ length: 16 }, (_, index) => 1001 + index))(
  'seeded system %i is within its own estimate of a walk over every change',
  async (seed) => {
    const { system, walked } = driftingSystem(seed, 4e5);
    expectWithinEstimate(await rowOf(asSpec(system)), walked);
  },
);

test('the failure probability rises through each meeting of the bursts, and never falls', async () => {
  const system = { block: leaf(1e-5), flux: sun(24.0007, 1e-6) };
  let last = 0;
  for (const years of [40, 43.05, 45, 50, 60, 100, 138, 500]) {
    const point = { ...system, missionHours: years * 8760 };
    const row = await rowOf(asSpec(point));
    expectWithinEstimate(row, walk(point));
    expect(row.failureProbability).toBeGreaterThan(last);
    last = row.failureProbability;
  }
});

describe('a drift too slow to walk is followed', () => {
  // The flux's burst starts 11 hours before the load's ends, and comes later by `slip` each day. Their
  // overlap then rises to an hour and falls again, and the hazard in each meeting is rate × 100 / slip.
  test.each([1e-5, 3.7e-7, 1e-8])('with a slip of %s hours a day', async (slip) => {
    const [meetsHours, beatHours] = [11, 24].map((hours) => (24 * hours) / slip);
    const rowAt = (hazard, missionHours) =>
      rowOf(asSpec({ block: leaf((hazard * slip) / 100), flux: sun(24 + slip), missionHours }));
    const before = await rowAt(1e-6, 0.999 * meetsHours);
    expect(before.failureProbability).toBe(0);
    expectWithinEstimate(before, { mttfHours: beatHours / 1e-6 }, 1e-5);
    // Halfway up the rise, an eighth of the meeting is over.
    for (const meetings of [0, 1, 40]) {
      const row = await rowAt(0.01, meetings * beatHours + (11.5 / 11) * meetsHours);
      const failureProbability = -Math.expm1(-0.01 * (meetings + 1 / 8));
      expectWithinEstimate(row, { failureProbability }, 2e-4);
    }
  });

  test('with spares, and a scrub that is out of step with both loops', async () => {
    const block = leaf(2e-4, { count: 2, needs: 1, scrub: 37.1371 });
    const system = { block, flux: sun(24.0000713), missionHours: 4e6 };
    expectWithinEstimate(await rowOf(asSpec(system)), walk(system));
  });
});

test('narrow bursts that share no period have the product of their means in the long run', async () => {
  const block = { rate: 1e-12, load: burst(0.024, 24) };
  const row = await rowOf(asSpec({ block, flux: burst(0.03, 38.8328157, 1000) }));
  expectWithinEstimate(row, { mttfHours: 1 / (1e-12 * 1e-3 * (30 / 38.8328157)) });
});

test('bursts that keep in step and apart never meet', async () => {
  const row = await rowOf(asSpec({ block: leaf(1e-3), flux: sun(48) }));
  expect(row).toMatchObject({ mttfHours: Infinity, failureProbability: 0, note: '' });
});

test('independent phases include the few that put a burst on the burst of the flux', async () => {
  const system = { flux: burst(0.1, 24.00003, 100), missionHours: 2400 };
  const block = { rate: 0.01, load: burst(0.1, 24) };
  // Only a start within 0.11 hours of the burst's can meet it within the mission.
  const steps = 2200;
  let sum = 0;
  for (let step = 0.5; step < steps; step++) {
    const offset = 23.89 + (0.22 * step) / steps;
    sum += bruteFailureProbability({ ...block, offset }, system.flux, system.missionHours);
  }
  const row = await rowOf(asSpec({ ...system, block: { ...block, phases: 'independent' } }));
  const off = distance(row.failureProbability, (sum / steps) * (0.22 / 24));
  expect(off).toBeLessThan(1e-4 + row.numericalError);
  expect(off).toBeLessThan(0.01);
});

test('meetings that can be neither walked nor followed earn a note, and no small error', async () => {
  const block = { rate: 1e-3, load: burst(1e-7, 24), offset: 5 };
  const spec = asSpec({ block, flux: burst(1e-7, 38.8328157299975, 1000) });
  const row = await rowOf(spec);
  expect(row.note).toMatch('may miss bursts that coincide');
  expect(row.numericalError).toBeGreaterThan(0.5);
  expect((await figuresOf(spec))[1].caption).toMatch('may miss times at which bursts');
});

test('the survival curve and the simulation both show the meeting', async () => {
  const spec = asSpec({ block: leaf(1e-3), flux: sun(24.001) });
  const row = await rowOf({ ...spec, parameters: { ...spec.parameters, trials: 1000 } });
  expect(Math.abs(row.monteCarloZ)).toBeLessThan(4);
  const [, survival] = await figuresOf(spec);
  const points = survival.series[0].points;
  expect(points.find(([, chance]) => chance < 0.5)[0] / 267_020).toBeCloseTo(1, 1);
});
