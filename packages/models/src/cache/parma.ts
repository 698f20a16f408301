/**
 * PARMA+: the chance that a run of a program meets an error that its cache cannot correct.
 *
 * The run's hazard, −ln of equation 2's product, is summed directly, so a check that fails with
 * probability 1e-40 still counts. It has a part that grows with the raw rate, from single strikes,
 * and one that grows with its square, from pairs. Together they equal the report's P_j up to terms
 * in three strikes, which it leaves out too.
 */
import { type CacheArray, Ending, type LineEventSink } from './array.ts';
import { EventChunk } from './event-chunk.ts';
import { FailureTable } from './failure-table.ts';
import { NeighbourSweep } from './neighbour-sweep.ts';
import type { Schedule } from './schedule.ts';
import { pairSignatures, placementsTouchingLine, singleSignatures } from './signatures.ts';
import { type Hazard, pairsEndingIn, type Term } from './term.ts';

/** Section 10: modes 1 and 4 count up to two strikes in an interval; 1 and 2 heed neighbours. */
export type Mode = 1 | 2 | 3 | 4;

const CHUNK_EVENTS = 2 ** 20;
const MAX_TABLES = 32;

export interface ParmaHazards {
  readonly singles: Hazard;
  readonly pairs: Hazard;
}

export interface ParmaResult {
  readonly byMode: ParmaHazards;
  /** The same, ignoring neighbours. */
  readonly light: ParmaHazards;
  /** The sum of the checked intervals' lengths. */
  readonly checkedCycles: number;
  /** The expected strikes on one bit of each checked interval, summed. */
  readonly checkedExposure: number;
  /** Sums over checks of x²/2 and x³/6, x being a line's expected upsets: bounds on two or more, and three or more. */
  readonly twoOrMore: number;
  readonly threeOrMore: number;
}

const tables = new Map<string, FailureTable>();

/** A sweep meets the same array and patterns at many points, and pairs take a while to count. */
function tableFor(
  array: CacheArray,
  sets: readonly Schedule['sources'][number]['patterns'][],
): FailureTable {
  const key = JSON.stringify([{ ...array, rows: 0 }, sets]);
  const [first = [], second] = sets;
  const height = Math.max(...sets.flat().map(({ shape }) => shape.length));
  const table =
    tables.get(key) ??
    new FailureTable(
      second ? pairSignatures(first, second, array) : singleSignatures(first, array),
      height,
    );
  if (tables.size === MAX_TABLES) tables.clear();
  tables.set(key, table);
  return table;
}

function termsOf(array: CacheArray, { sources }: Schedule, countsPairs: boolean): Term[] {
  return sources.flatMap(({ patterns, exposure }, index) => [
    { table: tableFor(array, [patterns]), exposure },
    ...(countsPairs ? sources.slice(index) : []).map((other) => ({
      table: tableFor(array, [patterns, other.patterns]),
      exposure,
      partner: other.exposure,
    })),
  ]);
}

function sumOf(parts: readonly { term: Term; hazard: Hazard }[]): ParmaHazards {
  const total = (isPair: boolean): Hazard => {
    const own = parts.filter(({ term }) => Boolean(term.partner) === isPair);
    return {
      all: own.reduce((sum, { hazard }) => sum + hazard.all, 0),
      silent: own.reduce((sum, { hazard }) => sum + hazard.silent, 0),
    };
  };
  return { singles: total(false), pairs: total(true) };
}

export class Parma implements LineEventSink {
  private readonly chunk: EventChunk;
  private readonly sources: readonly {
    readonly exposure: Term['exposure'];
    readonly touching: number;
  }[];
  /** Each term, with its strikes on one bit summed over the clean checks and over the dirty ones. */
  private readonly terms: readonly { readonly term: Term; readonly byEnding: Float64Array }[];
  private readonly sweeps:
    readonly { readonly term: Term; readonly sweep: NeighbourSweep }[] | undefined;
  private readonly sums = { checkedCycles: 0, checkedExposure: 0, twoOrMore: 0, threeOrMore: 0 };

  constructor(array: CacheArray, schedule: Schedule, mode: Mode, chunkEvents = CHUNK_EVENTS) {
    const terms = termsOf(array, schedule, mode === 1 || mode === 4).filter(
      ({ table }) => !table.isEmpty,
    );
    this.chunk = new EventChunk(array.rows, chunkEvents);
    this.sources = schedule.sources.map(({ patterns, exposure }) => ({
      exposure,
      touching: placementsTouchingLine(patterns, array),
    }));
    this.terms = terms.map((term) => ({ term, byEnding: new Float64Array(3) }));
    this.sweeps =
      mode <= 2
        ? terms.map((term) => ({ term, sweep: new NeighbourSweep(term, array.rows) }))
        : undefined;
  }

  end(row: number, cycle: number, ending: Ending): void {
    this.chunk.append(row, cycle, ending);
    if (this.chunk.length === this.chunk.capacity) this.flush(false);
  }

  finish(): ParmaResult {
    this.flush(true);
    const light = sumOf(
      this.terms.map(({ term, byEnding }) => {
        const [clean, dirty] = [term.table.alone(Ending.clean), term.table.alone(Ending.dirty)];
        const weighted = (part: 0 | 1): number =>
          clean[part] * byEnding[Ending.clean]! + dirty[part] * byEnding[Ending.dirty]!;
        return { term, hazard: { all: weighted(0), silent: weighted(1) } };
      }),
    );
    const byMode = this.sweeps
      ? sumOf(this.sweeps.map(({ term, sweep }) => ({ term, hazard: sweep.ledger.hazard() })))
      : light;
    return { byMode, light, ...this.sums };
  }

  private flush(isLast: boolean): void {
    const { chunk, sums } = this;
    for (let index = 0; index < chunk.length; index++) {
      const ending = chunk.endings[index]!;
      if (ending === Ending.unchecked) continue;
      const from = chunk.from[index]!;
      const to = chunk.to[index]!;
      let upsets = 0;
      for (const { exposure, touching } of this.sources) {
        const strikes = exposure(to) - exposure(from);
        sums.checkedExposure += strikes;
        upsets += touching * strikes;
      }
      sums.checkedCycles += to - from;
      sums.twoOrMore += (upsets * upsets) / 2;
      sums.threeOrMore += (upsets * upsets * upsets) / 6;
      for (const { term, byEnding } of this.terms) {
        byEnding[ending]! += term.partner
          ? pairsEndingIn(term, from, from, to)
          : term.exposure(to) - term.exposure(from);
      }
    }
    for (const { sweep } of this.sweeps ?? []) sweep.run(chunk, isLast);
    chunk.clear();
  }
}

/** The run's hazard with every raw rate multiplied by `acceleration`. */
export function runHazard({ singles, pairs }: ParmaHazards, acceleration = 1): Hazard {
  const all = Math.max(0, acceleration * (singles.all + acceleration * pairs.all));
  return {
    all,
    silent: Math.min(
      all,
      Math.max(0, acceleration * (singles.silent + acceleration * pairs.silent)),
    ),
  };
}
