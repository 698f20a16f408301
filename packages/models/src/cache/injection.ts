/**
 * Fault injection: strikes flip bits of the array during a run, and every check looks at the bits that
 * it finds. It shares no counting with the model, to which it is an independent witness.
 */
import { lastAtMost } from '../numeric/last-at-most.ts';
import { exponential, type Random } from '../simulation/random.ts';
import { type CacheArray, Ending } from './array.ts';
import { FlippedBits } from './flipped-bits.ts';
import type { RunLog } from './run-log.ts';
import { type Phase, phaseCycles, strikesPerBitCycle } from './schedule.ts';
import { Targets } from './targets.ts';

export interface Experiment {
  readonly array: CacheArray;
  readonly phases: readonly Phase[];
  readonly log: RunLog;
  readonly runCycles: number;
  /** Multiplies every raw rate. */
  readonly acceleration: number;
}

interface Beam {
  readonly cycles: number;
  readonly strikesPerRowCycle: number;
  /** A pattern's left edge falls anywhere in a row grown by this much. */
  readonly margin: number;
  readonly patterns: readonly {
    readonly probability: number;
    readonly rows: readonly (readonly number[])[];
  }[];
}

function beamOf(phase: Phase, { array, acceleration }: Experiment, isSteady: boolean): Beam {
  const margin =
    Math.max(...phase.patterns.flatMap(({ shape }) => shape.map(({ length }) => length))) - 1;
  return {
    cycles: isSteady ? Infinity : phaseCycles(phase),
    strikesPerRowCycle: acceleration * strikesPerBitCycle(phase) * (array.lineBits + margin),
    margin,
    patterns: phase.patterns.map(({ probability, shape }) => ({
      probability,
      rows: shape.map((row) => [...row].flatMap((mark, offset) => (mark === '#' ? [offset] : []))),
    })),
  };
}

export class Injector {
  private readonly experiment: Experiment;
  private readonly beams: readonly Beam[];
  private readonly targets: Targets;
  private readonly eventCycles: Float64Array;
  private readonly endings: Uint8Array;
  /** Where each row's events begin in those two. */
  private readonly firstEvent: Int32Array;
  private readonly flipped: FlippedBits;
  /** The event that will next see each row's flips, or −1. */
  private readonly seenBy: Int32Array;
  private readonly struckRows: number[] = [];

  constructor(experiment: Experiment) {
    const { array, phases, log, runCycles } = experiment;
    this.experiment = experiment;
    this.beams = phases.map((phase) => beamOf(phase, experiment, phases.length === 1));
    const heights = phases.flatMap(({ patterns }) => patterns.map(({ shape }) => shape.length));
    this.targets = new Targets(log, runCycles, Math.max(...heights) - 1);
    this.firstEvent = new Int32Array(array.rows + 1);
    log.cycles.forEach(({ length }, row) => {
      this.firstEvent[row + 1] = this.firstEvent[row]! + length;
    });
    this.eventCycles = new Float64Array(this.firstEvent[array.rows]!);
    this.endings = new Uint8Array(this.eventCycles.length);
    for (let row = 0; row < array.rows; row++) {
      this.eventCycles.set(log.cycles[row]!, this.firstEvent[row]);
      this.endings.set(log.endings[row]!, this.firstEvent[row]);
    }
    this.flipped = new FlippedBits(array);
    this.seenBy = new Int32Array(array.rows).fill(-1);
  }

  /** An upper bound on the strikes that a run can expect. */
  get strikesPerRun(): number {
    return (
      this.targets.areaAt(this.experiment.runCycles) *
      Math.max(...this.beams.map(({ strikesPerRowCycle }) => strikesPerRowCycle))
    );
  }

  /** One run of the program. Says whether any check failed. */
  fails(random: Random): boolean {
    const { runCycles } = this.experiment;
    let hasFailed = false;
    for (let index = 0, begin = 0; begin < runCycles && !hasFailed; index++) {
      const beam = this.beams[index % this.beams.length]!;
      const end = Math.min(runCycles, begin + beam.cycles);
      const lastArea = this.targets.areaAt(end);
      for (
        let area = this.targets.areaAt(begin);
        !hasFailed && (area += exponential(random) / beam.strikesPerRowCycle) < lastArea;
      )
        hasFailed = this.strike(beam, area, random);
      begin = end;
    }
    for (const row of this.struckRows.splice(0)) {
      if (this.check(row)) hasFailed = true;
      this.seenBy[row] = -1;
    }
    return hasFailed;
  }

  /** Says whether a check that came before this strike, in one of its rows, failed. */
  private strike({ margin, patterns }: Beam, area: number, random: Random): boolean {
    const { array } = this.experiment;
    const { eventCycles, seenBy } = this;
    const { cycle, top } = this.targets.aim(area, random);
    const left = random.below(array.lineBits + margin) - margin;
    let index = 0;
    for (let choice = random.uniform(); index < patterns.length - 1; index++) {
      if ((choice -= patterns[index]!.probability) < 0) break;
    }
    const { rows } = patterns[index]!;
    for (let row = Math.max(0, top); row < Math.min(array.rows, top + rows.length); row++) {
      const first = this.firstEvent[row]!;
      const last = this.firstEvent[row + 1]! - 1;
      if (last < first || cycle < eventCycles[first]! || cycle >= eventCycles[last]!) continue;
      if (seenBy[row]! < 0) this.struckRows.push(row);
      if (seenBy[row]! < 0 || eventCycles[seenBy[row]!]! <= cycle) {
        if (seenBy[row]! >= 0 && this.check(row)) return true;
        seenBy[row] = lastAtMost(eventCycles, cycle, first, last) + 1;
      }
      if (this.endings[seenBy[row]!] === Ending.unchecked) continue;
      for (const offset of rows[row - top]!) this.flipped.flip(row, left + offset);
    }
    return false;
  }

  private check(row: number): boolean {
    return this.flipped.check(row, this.endings[this.seenBy[row]!] === Ending.dirty);
  }
}

/** Wilson's 95 % interval for a share of trials, which stays inside [0, 1] even with no failure. */
export function wilsonInterval(share: number, trials: number): [low: number, high: number] {
  const z = 1.959964;
  const pull = (z * z) / trials;
  const half = Math.sqrt(pull * (share * (1 - share) + pull / 4));
  return [
    Math.max(0, (share + pull / 2 - half) / (1 + pull)),
    Math.min(1, (share + pull / 2 + half) / (1 + pull)),
  ];
}
