/** The system study against a walk over every change, on seeded systems whose bursts drift into step. */
import { BUILT_IN } from '@softsweep/studies';
import { asSpec } from '../packages/studies/test/systems/as-spec.js';
import { driftingSystem } from '../packages/studies/test/systems/drifting-systems.js';
import { firstPoint, median, report } from './support.js';

const SYSTEMS = 500;
/** The method was developed on lower seeds. */
const FIRST_SEED = 2001;
const MOST_CHANGES = 1e7;
/** What the walk itself may be off by. */
const WALK_ERROR = 5e-6;

const study = BUILT_IN.studies.find(({ name }) => name === 'system');

async function compared(seed) {
  const { system, walked } = driftingSystem(seed, MOST_CHANGES);
  const { point, context } = await firstPoint(asSpec(system));
  const before = process.cpuUsage();
  const { metrics, notes } = study.evaluate(point, context);
  const distances = Object.entries(walked).map(([name, value]) =>
    metrics[name] === value ? 0 : Math.abs(metrics[name] / value - 1),
  );
  return {
    seconds: process.cpuUsage(before).user / 1e6,
    off: Math.max(...distances),
    claimed: metrics.numericalError + metrics.averagingBound,
    hasNote: notes.some(Boolean),
  };
}

export default async function drifting() {
  const rows = [];
  for (let index = 0; index < SYSTEMS; index++) rows.push(await compared(FIRST_SEED + index));
  const plain = rows.filter(({ hasNote }) => !hasNote);
  const wrong = plain.filter(({ off }) => off > 0.01);
  const beyond = rows.filter(({ off, claimed }) => off > claimed + WALK_ERROR);
  const seconds = rows.map((row) => row.seconds);
  report('rows over 1 % off without a note', wrong.length, '', { atMost: 0 });
  report('rows with a note', rows.length - plain.length);
  report('the largest error without a note', Math.max(...plain.map(({ off }) => off)));
  report('rows further off than they estimate', beyond.length);
  report('the median time for a point', median(seconds), 's');
  report('the longest', Math.max(...seconds), 's');
}
