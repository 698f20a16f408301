/** Seeded systems whose bursts drift into step with those of the flux, with spares and scrubs. */
import { createHash } from 'node:crypto';
import { walk } from './walk.js';

function drawsOf(seed) {
  let count = 0;
  const uniform = () =>
    createHash('sha256').update(`${seed} ${count++}`).digest().readUInt32BE() / 2 ** 32;
  return {
    uniform,
    pick: (...choices) => choices[Math.floor(uniform() * choices.length)],
    between: (least, most) => Number((least * (most / least) ** uniform()).toPrecision(4)),
  };
}

/** A length within 3 to 10,000 parts in a million of this one. */
function near(hours, { pick, between }) {
  return Number((hours * (1 + pick(-1, 1) * between(3e-6, 1e-2))).toPrecision(pick(7, 10, 12)));
}

function bursts(hours, high, low, { between, uniform, pick }) {
  const width = hours * between(0.003, 0.2);
  const gap = (hours - 1.5 * width) * uniform();
  const second = [
    [gap, low],
    [width / 2, high / 2],
  ];
  const pieces = [[width, high], ...pick([], [], second)];
  return [...pieces, [pieces.reduce((rest, [taken]) => rest - taken, hours), low]];
}

function scrubOf(hours, draw) {
  const even = hours * draw.pick(1 / 6, 1 / 2, 1, 1, 7);
  return draw.pick(undefined, even, near(even, draw), hours * draw.between(0.1, 20));
}

/** A block that fails about once in `turns` of its load, were the bursts to meet at random. */
function blockOf({ hours, flux, turns }, draw) {
  const { pick, uniform } = draw;
  const spares = pick(0, 1, 1, 2);
  const scrub = spares > 0 ? scrubOf(hours, draw) : undefined;
  const phases = pick('lockstep', 'lockstep', 'staggered');
  const load = bursts(pick(hours, hours, near(hours, draw)), 1, pick(0, 1e-4, 1e-2), draw);
  const [[loadHours], [fluxHours, peak]] = [load[0], flux[0]];
  const meetings = Math.max(1, (turns * (loadHours + fluxHours)) / hours);
  const each = scrub ? meetings ** (-1 / (spares + 1)) : 1 / meetings;
  const rate = Number((each / (peak * Math.min(loadHours, fluxHours))).toPrecision(3));
  const count = spares + pick(1, 1, 2, 3);
  return { rate, load, offset: hours * uniform(), count, needs: count - spares, phases, scrub };
}

function systemOf(draw) {
  const { pick, between } = draw;
  const hours = pick(1.5, 6, 24);
  const flux = bursts(near(hours * pick(1, 1, 1, 2, 1 / 2, 2 / 3), draw), 400, pick(0, 0.01), draw);
  const setting = { hours, flux, turns: between(300, 1e5) };
  const parts = Array.from({ length: pick(1, 1, 2, 3) }, () => blockOf(setting, draw));
  const pair = { count: 2, needs: 1, scrub: scrubOf(hours, draw) };
  return {
    block: { parts, ...pick({}, {}, {}, pair) },
    flux,
    missionHours: hours * setting.turns * between(0.03, 3),
  };
}

/** The first system from this seed whose whole life takes no more than `mostChanges`, and what walking it gives. */
export function driftingSystem(seed, mostChanges) {
  const draw = drawsOf(seed);
  for (;;) {
    const system = systemOf(draw);
    const walked = walk(system, mostChanges);
    if (walked) return { system, walked };
  }
}
