/**
 * A system's whole life, walked from each change of a load, the flux or a scrub to the next. It looks for
 * no period and skips nothing. A loop is a list of [hours, level], and a block is as in a spec,
 * with numbers in hours.
 */
const LAST_HAZARD = 16;
const GAUSS = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

const lengthOf = (loop) => loop.reduce((sum, [hours]) => sum + hours, 0);
const spanOf = ({ load, parts = [] }) => Math.max(load ? lengthOf(load) : 0, ...parts.map(spanOf));

/** Each change's time comes from the count of turns, so that no rounding builds up. */
function clockOf(loop, shift, onChange = () => {}) {
  const length = lengthOf(loop);
  const ends = loop.map((_, index) => lengthOf(loop.slice(0, index + 1)));
  let [turn, index] = [0, 0];
  const clock = { level: loop[0][1], next: ends[0] - shift };
  clock.change = () => {
    onChange();
    index = (index + 1) % loop.length;
    if (index === 0) turn++;
    clock.level = loop[index][1];
    clock.next = turn * length + ends[index] - shift;
  };
  while (clock.next <= 0) clock.change();
  return clock;
}

/** The hazard of copies that fail once more than `spares` of them have. */
function groupHazard(copies, spares, hours, lost) {
  lost.fill(0)[0] = 1;
  let failed = 0;
  for (const copy of copies) {
    const chance = -Math.expm1(-copy.hazardIn(hours));
    failed += lost[spares] * chance;
    for (let at = spares; at > 0; at--) lost[at] += (lost[at - 1] - lost[at]) * chance;
    lost[0] *= 1 - chance;
  }
  return -Math.log1p(-Math.min(1, failed));
}

function stateOf(block, outerShift, world) {
  const { count = 1, needs = count, offset = 0, scrub, phases, parts, rate, load } = block;

  function copyAt(shift) {
    if (parts) {
      const all = parts.map((part) => stateOf(part, shift, world));
      return {
        hazardIn: (hours) => all.reduce((sum, part) => sum + part.hazardIn(hours), 0),
        restore: () => all.forEach((part) => part.restore()),
      };
    }
    const clock = clockOf(load, shift);
    const leaf = {
      hazard: 0,
      hazardIn: (hours) => leaf.hazard + rate * clock.level * world.flux.level * hours,
      restore: () => (leaf.hazard = 0),
    };
    world.clocks.push(clock);
    world.leaves.push(leaf);
    return leaf;
  }

  const shift = outerShift + offset;
  const copies =
    phases === 'staggered'
      ? Array.from({ length: count }, (_, at) => copyAt(shift + (spanOf(block) * at) / count))
      : Array(count).fill(copyAt(shift));
  const lost = new Float64Array(count - needs + 1);
  let banked = 0;
  const state = {
    hazardIn: (hours) => banked + groupHazard(copies, count - needs, hours, lost),
    restore() {
      banked = 0;
      for (const copy of copies) copy.restore();
    },
  };
  function scrubNow() {
    const hazard = state.hazardIn(0);
    state.restore();
    banked = hazard;
  }
  if (scrub) world.clocks.push(clockOf([[scrub, 0]], 0, scrubNow));
  return state;
}

/** The hours lived within a stretch of steady rates, which is halved until little happens in each piece. */
function lived(root, from, to, atFrom, atTo) {
  if (atTo - atFrom < 1e-5) return (to - from) * Math.exp(-(atFrom + atTo) / 2);
  if (atTo - atFrom < 0.05 || atFrom > LAST_HAZARD) {
    const at = (share) => Math.exp(-root.hazardIn(from + share * (to - from)));
    return ((to - from) * (at(GAUSS[0]) + at(GAUSS[1]))) / 2;
  }
  const middle = (from + to) / 2;
  const atMiddle = root.hazardIn(middle);
  return lived(root, from, middle, atFrom, atMiddle) + lived(root, middle, to, atMiddle, atTo);
}

/** Gives undefined if the system outlives `mostChanges`. */
export function walk({ block, flux, missionHours }, mostChanges = Infinity) {
  const world = { flux: clockOf(flux, 0), clocks: [], leaves: [] };
  const root = stateOf(block, 0, world);
  let [now, hazard, mttfHours, failureProbability] = [0, 0, 0, 1];
  const end = { next: missionHours };
  end.change = () => {
    failureProbability = -Math.expm1(-hazard);
    end.next = Infinity;
  };
  const clocks = [...world.clocks, world.flux, end];
  for (let changes = 0; hazard < LAST_HAZARD; changes++) {
    if (changes > mostChanges) return undefined;
    let first = end;
    for (const clock of clocks) if (clock.next < first.next) first = clock;
    const hours = first.next - now;
    const after = root.hazardIn(hours);
    mttfHours += lived(root, 0, hours, hazard, after);
    for (const leaf of world.leaves) leaf.hazard = leaf.hazardIn(hours);
    [now, hazard] = [first.next, after];
    first.change();
  }
  return { mttfHours, failureProbability };
}
