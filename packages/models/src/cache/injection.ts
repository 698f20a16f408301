/**
 * Fault injection: strikes flip bits of the array during a run, and every check looks at the bits that
 * it finds. It shares no counting with the model, to which it is an independent witness.
 */
import { lastAtMost } from '../numeric/last-at-most.ts';
import { exponential, type Random } from '../simulation/random.ts';
import { type CacheArray, type CacheCode, Ending, type LineEventSink } from './array.ts';
import { type Phase, phaseCycles, strikesPerBitCycle } from './schedule.ts';

/** Table 1 of the report, for a domain with at least one flipped bit. */
const FAILS: Readonly<Record<CacheCode, (flipped: number, isDirty: boolean) => boolean>> = {
  none: () => true,
  parity: (flipped, isDirty) => isDirty || flipped % 2 === 0,
  secded: (flipped, isDirty) => flipped > (isDirty ? 1 : 2),
  dected: (flipped, isDirty) => flipped > (isDirty ? 2 : 3),
};

/** Every line event of a run, row by row, so that a strike can find the check that will see it. */
export class RunLog implements LineEventSink {
  readonly cycles: number[][];
  readonly endings: Ending[][];

  constructor(rows: number) {
    this.cycles = Array.from({ length: rows }, () => []);
    this.endings = Array.from({ length: rows }, () => []);
  }

  end(row: number, cycle: number, ending: Ending): void {
    this.cycles[row]!.push(cycle);
    this.endings[row]!.push(ending);
  }
}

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
  readonly strikesPerCycle: number;
  /** A pattern's top left corner falls anywhere in the array grown by this much. */
  readonly margin: number;
  readonly patterns: readonly {
    readonly probability: number;
    readonly rows: readonly (readonly number[])[];
  }[];
}

function beamOf(phase: Phase, { array, acceleration }: Experiment, isSteady: boolean): Beam {
  const margin =
    Math.max(
      ...phase.patterns.flatMap(({ shape }) => [
        shape.length,
        ...shape.map(({ length }) => length),
      ]),
    ) - 1;
  return {
    cycles: isSteady ? Infinity : phaseCycles(phase),
    strikesPerCycle:
      acceleration * strikesPerBitCycle(phase) * (array.rows + margin) * (array.lineBits + margin),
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
  private readonly eventCycles: readonly Float64Array[];
  /** The flipped columns of each row, and the event that will next see them. */
  private readonly flipped: number[][];
  private readonly seenBy: Int32Array;
  private readonly struckRows: number[] = [];
  private readonly flipsInDomain: Int32Array;

  constructor(experiment: Experiment) {
    const { array, phases, log } = experiment;
    this.experiment = experiment;
    this.beams = phases.map((phase) => beamOf(phase, experiment, phases.length === 1));
    this.eventCycles = log.cycles.map((cycles) => Float64Array.from(cycles));
    this.flipped = Array.from({ length: array.rows }, () => []);
    this.seenBy = new Int32Array(array.rows).fill(-1);
    this.flipsInDomain = new Int32Array(array.lineBits / array.domainBits);
  }

  /** An upper bound on the strikes that a run can expect. */
  get strikesPerRun(): number {
    return (
      this.experiment.runCycles *
      Math.max(...this.beams.map(({ strikesPerCycle }) => strikesPerCycle))
    );
  }

  /** One run of the program. Says whether any check failed. */
  fails(random: Random): boolean {
    const { runCycles } = this.experiment;
    let hasFailed = false;
    for (let index = 0, begin = 0; begin < runCycles && !hasFailed; index++) {
      const beam = this.beams[index % this.beams.length]!;
      const end = Math.min(runCycles, begin + beam.cycles);
      for (
        let cycle = begin;
        !hasFailed && (cycle += exponential(random) / beam.strikesPerCycle) < end;
      )
        hasFailed = this.strike(beam, cycle, random);
      begin = end;
    }
    for (const row of this.struckRows.splice(0)) {
      if (this.check(row)) hasFailed = true;
      this.seenBy[row] = -1;
    }
    return hasFailed;
  }

  /** Says whether a check that came before this strike, in one of its rows, failed. */
  private strike({ margin, patterns }: Beam, cycle: number, random: Random): boolean {
    const { array, log } = this.experiment;
    const top = Math.floor(random.uniform() * (array.rows + margin)) - margin;
    const left = Math.floor(random.uniform() * (array.lineBits + margin)) - margin;
    let choice = random.uniform();
    const { rows } =
      patterns.find(({ probability }) => (choice -= probability) < 0) ?? patterns.at(-1)!;
    for (let row = Math.max(0, top); row < Math.min(array.rows, top + rows.length); row++) {
      const cycles = this.eventCycles[row]!;
      if (!(cycles[0]! <= cycle && cycle < cycles[cycles.length - 1]!)) continue;
      if (this.seenBy[row]! < 0) this.struckRows.push(row);
      if (this.seenBy[row]! < 0 || cycles[this.seenBy[row]!]! <= cycle) {
        const hasFailed = this.check(row);
        this.seenBy[row] = lastAtMost(cycles, cycle, 0, cycles.length - 1) + 1;
        if (hasFailed) return true;
      }
      if (log.endings[row]![this.seenBy[row]!] === Ending.unchecked) continue;
      for (const offset of rows[row - top]!) this.flip(row, left + offset);
    }
    return false;
  }

  private flip(row: number, column: number): void {
    if (column < 0 || column >= this.experiment.array.lineBits) return;
    const flipped = this.flipped[row]!;
    const at = flipped.indexOf(column);
    if (at < 0) flipped.push(column);
    else flipped.splice(at, 1);
  }

  /** Looks at a row's flipped bits, domain by domain, and clears them. */
  private check(row: number): boolean {
    const flipped = this.flipped[row]!;
    if (flipped.length === 0) return false;
    const { array, log } = this.experiment;
    const { domainBits, interleave, code } = array;
    const isDirty = log.endings[row]![this.seenBy[row]!] === Ending.dirty;
    const counts = this.flipsInDomain.fill(0);
    while (flipped.length > 0) {
      const column = flipped.pop()!;
      counts[(column % interleave) + interleave * Math.floor(column / interleave / domainBits)]!++;
    }
    return counts.some((count) => count > 0 && FAILS[code](count, isDirty));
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
