/** Random numbers in batches: xoshiro256++ (Blackman and Vigna), and the ziggurat of Marsaglia and Tsang. */

export const BATCH: i32 = 512;
export const ARRAY_BYTES: i32 = 8 * (BATCH + 4);
export const DRAWS: usize = memory.data(ARRAY_BYTES, 16);

/** Two generators, side by side. */
const STATE: usize = memory.data(64, 16);

const LAYERS: i32 = 1024;
/** The widths of the ziggurat's layers of equal area, from the base up, and a last one of 0. */
const WIDTHS: usize = memory.data(8 * (LAYERS + 1), 16);
/** The place and the layer of each draw that the quick test leaves in doubt. */
const DOUBTS: usize = memory.data(ARRAY_BYTES, 16);
const SPARE: usize = memory.data(16, 16);
const ONE: usize = memory.data<f64>([1, 1], 16);

/** Stacks layers on a base whose tail begins here, and tells whether they stay under the density's peak. */
function stackLayers(tail: f64): bool {
  const area = (tail + 1) * Math.exp(-tail);
  store<f64>(WIDTHS, tail + 1);
  for (let layer = 1, width = tail; layer < LAYERS; layer++) {
    store<f64>(WIDTHS + 8 * layer, width);
    const height = Math.exp(-width) + area / width;
    if (height > 1) return false;
    width = -Math.log(height);
  }
  return true;
}

function buildZiggurat(): void {
  let tail: f64 = 16;
  for (let step: f64 = 4; tail - step < tail; step /= 2) {
    if (stackLayers(tail - step)) tail -= step;
  }
  stackLayers(tail);
}

buildZiggurat();

/** Fills one generator's state with SplitMix64, as xoshiro's authors advise. */
export function seed(generator: i32, high: u32, low: u32): void {
  let counter: u64 = ((high as u64) << 32) | (low as u64);
  for (let word = 0; word < 4; word++) {
    counter += 0x9e3779b97f4a7c15;
    let mixed = (counter ^ (counter >> 30)) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111eb;
    store<u64>(STATE + 16 * word + 8 * generator, mixed ^ (mixed >> 31));
  }
}

/** Writes `count` uniforms or ziggurat candidates, and gives the end of the list of doubts. */
function generate(target: usize, count: i32, isExponential: bool): usize {
  let first = v128.load(STATE);
  let second = v128.load(STATE, 16);
  let third = v128.load(STATE, 32);
  let fourth = v128.load(STATE, 48);
  // From memory, since the compiler would build a constant anew in every turn of the loop.
  const one = v128.load(ONE);
  let doubts = DOUBTS;
  for (let at = target; at < target + 8 * count; at += 16) {
    const sum = i64x2.add(first, fourth);
    const bits = i64x2.add(v128.or(i64x2.shl(sum, 23), i64x2.shr_u(sum, 41)), first);
    const shifted = i64x2.shl(second, 17);
    third = v128.xor(third, first);
    fourth = v128.xor(fourth, second);
    second = v128.xor(second, third);
    first = v128.xor(first, fourth);
    third = v128.xor(third, shifted);
    fourth = v128.or(i64x2.shl(fourth, 45), i64x2.shr_u(fourth, 19));
    // The high 52 bits give the value, and the low 10 the layer.
    let value = f64x2.sub(v128.or(i64x2.shr_u(bits, 12), one), one);
    if (isExponential) {
      const leftLayer = (i32x4.extract_lane(bits, 0) & (LAYERS - 1)) << 3;
      const rightLayer = (i32x4.extract_lane(bits, 2) & (LAYERS - 1)) << 3;
      const left = v128.load(leftLayer, WIDTHS);
      const right = v128.load(rightLayer, WIDTHS);
      value = f64x2.mul(value, v128.shuffle<f64>(left, right, 0, 2));
      const doubted = i64x2.bitmask(f64x2.le(v128.shuffle<f64>(left, right, 1, 3), value));
      if (doubted) {
        store<u32>(doubts, at);
        store<u32>(doubts, leftLayer, 4);
        doubts += (doubted & 1) << 3;
        store<u32>(doubts, at + 8);
        store<u32>(doubts, rightLayer, 4);
        doubts += (doubted & 2) << 2;
      }
    }
    v128.store(at, value);
  }
  v128.store(STATE, first);
  v128.store(STATE, second, 16);
  v128.store(STATE, third, 32);
  v128.store(STATE, fourth, 48);
  return doubts;
}

/** Fills DRAWS with values in [0, 1), and gives their address. */
export function drawUniforms(count: i32): usize {
  inline.always(generate(DRAWS, count, false));
  return DRAWS;
}

/** Keeps a candidate that lies under the density. Any other gives way to a fresh draw, by inversion. */
function settle(candidate: f64, layer: usize): f64 {
  generate(SPARE, 2, false);
  const narrower = load<f64>(layer + 8, WIDTHS);
  if (layer === 0) return narrower - Math.log(1 - load<f64>(SPARE));
  const floor = Math.exp(-load<f64>(layer, WIDTHS));
  const height = floor + load<f64>(SPARE) * (Math.exp(-narrower) - floor);
  return height < Math.exp(-candidate) ? candidate : -Math.log(1 - load<f64>(SPARE, 8));
}

/** Fills DRAWS with exponential values of mean 1, and gives their address. */
export function drawExponentials(count: i32): usize {
  const end = inline.always(generate(DRAWS, count, true));
  for (let doubt = DOUBTS; doubt < end; doubt += 8) {
    const at = load<u32>(doubt);
    store<f64>(at, settle(load<f64>(at), load<u32>(doubt, 4)));
  }
  return DRAWS;
}
