/**
 * The merged strike simulation of src/simulation/merged-strikes.ts, in AssemblyScript with SIMD, for
 * loops with no inner loop. Trials run in batches: each round gives every trial that still lives one
 * more strike, in a few tight passes with no branch that depends on chance. WebAssembly's arithmetic is
 * fully specified, so every machine gets the same bits.
 */

import { ARRAY_BYTES, BATCH, drawExponentials, drawUniforms, DRAWS } from './random';

export { drawExponentials, drawUniforms, seed } from './random';

// For each living trial. Phases are shares of the loop's exposure.
const LOOPS: usize = memory.data(ARRAY_BYTES, 16);
const PHASES: usize = memory.data(ARRAY_BYTES, 16);
const STARTS: usize = memory.data(ARRAY_BYTES, 16);
const LIFETIMES: usize = memory.data(ARRAY_BYTES, 16);

// An entry of the strike map is four doubles. One more, past the last, starts at an infinite phase.
const ENTRY_BYTES: i32 = 32;
const START_HOURS = 8;
const HOURS_PER_PHASE = 16;
const FAILURE_CHANCE = 24;

let entries: usize = 0;
let entryCount: i32 = 0;
/** For each of `buckets` even parts of the phase, and one more, the address of the first entry that can hold it. */
let guide: usize = 0;
let buckets: f64 = 0;
let loopHours: f64 = 0;

export let mean: f64 = 0;
export let squares: f64 = 0;

export function freeMemory(): usize {
  return (__heap_base + 63) & ~63;
}

export function useMap(
  entriesAt: usize,
  count: i32,
  guideAt: usize,
  bucketCount: f64,
  hours: f64,
): void {
  entries = entriesAt;
  entryCount = count;
  guide = guideAt;
  buckets = bucketCount;
  loopHours = hours;
}

/** Adds DRAWS × `scale` to each phase, and carries whole loops. */
function advance(count: i32, scale: f64): void {
  const factor = f64x2.splat(scale);
  for (let at: usize = 0; at < ((8 * count) as usize); at += 16) {
    const phase = f64x2.add(v128.load(at, PHASES), f64x2.mul(v128.load(at, DRAWS), factor));
    const passed = f64x2.floor(phase);
    v128.store(at, f64x2.sub(phase, passed), PHASES);
    v128.store(at, f64x2.add(v128.load(at, LOOPS), passed), LOOPS);
  }
}

/** When strikes are rare, a gap gives only its whole loops, and its fraction is drawn by itself. */
function advanceRarely(count: i32, meanGapLoops: f64, struckInOneLoop: f64): void {
  const meanGap = f64x2.splat(meanGapLoops);
  for (let at: usize = 0; at < ((8 * count) as usize); at += 16) {
    v128.store(
      at,
      f64x2.add(v128.load(at, LOOPS), f64x2.floor(f64x2.mul(v128.load(at, DRAWS), meanGap))),
      LOOPS,
    );
  }
  drawUniforms(count);
  const chance = f64x2.splat(struckInOneLoop);
  const two = f64x2.splat(2);
  for (let at: usize = 0; at < ((8 * count) as usize); at += 16) {
    // −ln(1 − x) = 2 atanh(x / (2 − x)), and x is below 2^−8, so three terms give every digit.
    const share = f64x2.mul(v128.load(at, DRAWS), chance);
    const ratio = f64x2.div(share, f64x2.sub(two, share));
    const square = f64x2.mul(ratio, ratio);
    const series = f64x2.add(
      f64x2.mul(f64x2.add(f64x2.mul(f64x2.splat(2.0 / 5), square), f64x2.splat(2.0 / 3)), square),
      two,
    );
    v128.store(at, f64x2.mul(ratio, series), DRAWS);
  }
  advance(count, meanGapLoops);
}

/** The last entry from `low` to `high` whose field at this offset is at most `value`. */
function search(low: usize, high: usize, field: usize, value: f64): usize {
  for (let count = ((high - low) >> 5) + 1; count > 1; count -= count >> 1) {
    const step = (count >> 1) << 5;
    low += step * ((load<f64>(low + step + field) <= value) as usize);
  }
  return low;
}

function startAtRandom(count: i32): void {
  drawUniforms(count);
  for (let at: usize = 0; at < ((8 * count) as usize); at += 8) {
    const hours = load<f64>(at, DRAWS) * loopHours;
    const entry = search(entries, entries + (entryCount - 1) * ENTRY_BYTES, START_HOURS, hours);
    const phase =
      load<f64>(entry) +
      max(0, hours - load<f64>(entry, START_HOURS)) / load<f64>(entry, HOURS_PER_PHASE);
    store<f64>(at, min(phase, min(1, load<f64>(entry, ENTRY_BYTES))), PHASES);
    store<f64>(at, hours, STARTS);
  }
}

/** Looks each strike up. The failed go to LIFETIMES after the first `done`, and the rest close ranks. */
function strike(count: i32, done: i32): i32 {
  const table = guide;
  const scale = buckets;
  const length = loopHours;
  let living: usize = 0;
  for (let at: usize = 0; at < ((8 * count) as usize); at += 8) {
    const phase = load<f64>(at, PHASES);
    const bucket = table + ((((phase * scale) as i32) << 2) as usize);
    let entry = load<u32>(bucket) as usize;
    entry += ((phase >= load<f64>(entry, ENTRY_BYTES)) as usize) << 5;
    if (phase >= load<f64>(entry, ENTRY_BYTES))
      entry = search(entry, load<u32>(bucket, 4), 0, phase);
    const loops = load<f64>(at, LOOPS);
    const start = load<f64>(at, STARTS);
    const hours =
      load<f64>(entry, START_HOURS) +
      (phase - load<f64>(entry)) * load<f64>(entry, HOURS_PER_PHASE);
    // Both are written, and the one that does not apply is written over.
    store<f64>(8 * done + at - living, loops * length + (hours - start), LIFETIMES);
    store<f64>(living, loops, LOOPS);
    store<f64>(living, phase, PHASES);
    store<f64>(living, start, STARTS);
    living += ((load<f64>(at, DRAWS) >= load<f64>(entry, FAILURE_CHANCE)) as usize) << 3;
  }
  return (living >> 3) as i32;
}

/** With one stretch that always fails, as in `day`, there is nothing to search for and no trial lives on. */
function strikeOnlyEntry(count: i32): void {
  const length = f64x2.splat(loopHours);
  const startHours = f64x2.splat(load<f64>(entries, START_HOURS));
  const hoursPerPhase = f64x2.splat(load<f64>(entries, HOURS_PER_PHASE));
  for (let at: usize = 0; at < ((8 * count) as usize); at += 16) {
    const hours = f64x2.add(startHours, f64x2.mul(v128.load(at, PHASES), hoursPerPhase));
    v128.store(
      at,
      f64x2.add(f64x2.mul(v128.load(at, LOOPS), length), f64x2.sub(hours, v128.load(at, STARTS))),
      LIFETIMES,
    );
  }
}

/** Adds a batch's lifetimes to the mean and the squared distances of the `before` that came before it. */
function accumulate(count: i32, before: i32): void {
  // Sums are taken about the first lifetime, which then pads the batch without changing them.
  const first = load<f64>(LIFETIMES);
  for (let pad = 0; pad < 3; pad++) store<f64>(LIFETIMES + 8 * (count + pad), first);
  const origin = f64x2.splat(first);
  let sums = f64x2.splat(0);
  let sumsOfSquares = sums;
  for (let at: usize = 0; at < ((8 * count) as usize); at += 32) {
    const one = f64x2.sub(v128.load(at, LIFETIMES), origin);
    const other = f64x2.sub(v128.load(at + 16, LIFETIMES), origin);
    sums = f64x2.add(sums, f64x2.add(one, other));
    sumsOfSquares = f64x2.add(
      sumsOfSquares,
      f64x2.add(f64x2.mul(one, one), f64x2.mul(other, other)),
    );
  }
  const sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  const step = first + sum / count - mean;
  const share = (count as f64) / (before + count);
  squares +=
    f64x2.extract_lane(sumsOfSquares, 0) +
    f64x2.extract_lane(sumsOfSquares, 1) -
    (sum * sum) / count +
    step * step * before * share;
  mean += step * share;
}

/** Runs `trials` trials, and leaves their `mean` and `squares`. `struckInOneLoop` is 0 unless strikes are rare. */
export function run(
  trials: i32,
  meanGapLoops: f64,
  struckInOneLoop: f64,
  isRandomStart: bool,
): void {
  const isOneSureStretch = entryCount === 1 && load<f64>(entries, FAILURE_CHANCE) === 1;
  mean = squares = 0;
  memory.fill(STARTS, 0, ARRAY_BYTES);
  for (let before = 0; before < trials; before += BATCH) {
    const count = min(BATCH, trials - before);
    memory.fill(LOOPS, 0, ARRAY_BYTES);
    memory.fill(PHASES, 0, ARRAY_BYTES);
    if (isRandomStart) startAtRandom(count);
    for (let living = count; living > 0;) {
      drawExponentials(living);
      if (struckInOneLoop > 0) advanceRarely(living, meanGapLoops, struckInOneLoop);
      else advance(living, meanGapLoops);
      if (isOneSureStretch) {
        strikeOnlyEntry(living);
        break;
      }
      drawUniforms(living);
      living = strike(living, count - living);
    }
    accumulate(count, before);
  }
}
