/** Counts and ranks the designs of a tally. Designs are known here by their numbers. */
import type { OmissionTest } from '@softsweep/engine';
import { FLAGS, type GoalTally } from './tally.ts';

/** How many designs a verdict lists. */
const RANKED = 10;

const REASONS = ['failed', 'lacksValue', 'omits'] as const;

export interface Judgement {
  readonly tally: GoalTally;
  readonly margins: Float64Array;
  readonly meeting: number;
  readonly doubted: number;
  readonly undecided: number;
  /** The undecided designs, by the first of these reasons that each has. */
  readonly reasons: Readonly<Record<'failed' | 'lacksValue' | 'omits' | 'pending', number>>;
  /** Each omission that leaves some design undecided, with the cheapest such design. */
  readonly omitted: ReadonlyMap<OmissionTest, number>;
  /** The first few that meet the goal, best first, and then the nearest misses. */
  readonly ranking: readonly number[];
  readonly best: number | undefined;
  readonly bestUndoubted: number | undefined;
  /** Only a design that no condition on parameters rules out can be a near miss. */
  readonly nearestMiss: number | undefined;
  /** The nearest misses among the designs that cost less than the best, and among those that cost more. */
  readonly cheaperMiss: number | undefined;
  readonly dearerMiss: number | undefined;
  /** Other designs that meet the goal at the best one's cost. */
  readonly ties: number;
  /** Undecided designs that may yet turn out better than the best. */
  readonly contenders: number;
  /** The design whose doubt a verdict quotes, and the point that has the note. */
  readonly doubt: { readonly design: number; readonly point: number } | undefined;
}

type Order = (one: number, other: number) => number;

/** Smallest first, and NaN last. */
function ascending(one: number, other: number): number {
  if (one < other) return -1;
  return one > other ? 1 : Number(Number.isNaN(one)) - Number(Number.isNaN(other));
}

/** Keeps the first few designs in an order, without sorting them all. Of equals, the earlier stays ahead. */
class Leaders {
  readonly designs: number[] = [];
  private readonly order: Order;
  private readonly most: number;

  constructor(order: Order, most = 1) {
    this.order = order;
    this.most = most;
  }

  offer(design: number): void {
    const { designs, order, most } = this;
    let place = designs.length;
    if (place === most && order(design, designs[--place]!) >= 0) return;
    for (; place > 0 && order(design, designs[place - 1]!) < 0; place--)
      designs[place] = designs[place - 1]!;
    designs[place] = design;
  }
}

export function judge(tally: GoalTally): Judgement {
  const { size } = tally.space.designs;
  const margins = new Float64Array(size);
  for (let design = 0; design < size; design++) margins[design] = tally.marginOf(design);
  const byCost: Order = (one, other) => {
    for (const prices of tally.prices) {
      const order = ascending(prices[one]!, prices[other]!);
      if (order !== 0) return order;
    }
    return 0;
  };
  const byMargin: Order = (one, other) => ascending(-margins[one]!, -margins[other]!);
  const byMerit: Order = (one, other) => byCost(one, other) || byMargin(one, other);
  const byNearness: Order = (one, other) => byMargin(one, other) || byCost(one, other);

  const [passes, misses] = [new Leaders(byMerit, RANKED), new Leaders(byNearness, RANKED)];
  const [undoubted, doubted] = [new Leaders(byMerit), new Leaders(byMerit)];
  const counts = { meets: 0, doubted: 0, misses: 0, undecided: 0 };
  const reasons = { failed: 0, lacksValue: 0, omits: 0, pending: 0 };
  const omitted = new Map<OmissionTest, number>();
  for (let design = 0; design < size; design++) {
    const standing = tally.standingOf(design);
    counts[standing]++;
    if (standing === 'undecided') {
      reasons[REASONS.find((reason) => tally.has(design, FLAGS[reason])) ?? 'pending']++;
      const omission = tally.omissionOf(design);
      const known = omission && omitted.get(omission);
      if (omission && (known === undefined || byCost(design, known) < 0))
        omitted.set(omission, design);
    } else if (standing !== 'misses') {
      passes.offer(design);
      (standing === 'meets' ? undoubted : doubted).offer(design);
    } else if (!tally.has(design, FLAGS.ruledOut)) misses.offer(design);
  }

  const [best] = passes.designs;
  const [cheaper, dearer] = [new Leaders(byNearness), new Leaders(byNearness)];
  let ties = 0;
  let contenders = 0;
  for (let design = 0; best !== undefined && design < size; design++) {
    if (design === best || tally.has(design, FLAGS.ruledOut)) continue;
    const order = byCost(design, best);
    const standing = tally.standingOf(design);
    // More results can only raise a design's cost.
    if (standing === 'undecided') contenders += Number(order <= 0);
    else if (standing !== 'misses') ties += Number(order === 0);
    else if (order !== 0 && tally.isComplete(design)) (order < 0 ? cheaper : dearer).offer(design);
  }

  const quoted = doubted.designs[0] ?? (best === undefined ? misses.designs[0] : undefined);
  const point = quoted === undefined ? undefined : tally.doubtOf(quoted);
  return {
    tally,
    margins,
    meeting: counts.meets + counts.doubted,
    doubted: counts.doubted,
    undecided: counts.undecided,
    reasons,
    omitted,
    ranking: [...passes.designs, ...misses.designs].slice(0, RANKED),
    best,
    bestUndoubted: undoubted.designs[0],
    nearestMiss: misses.designs[0],
    cheaperMiss: cheaper.designs[0],
    dearerMiss: dearer.designs[0],
    ties,
    contenders,
    doubt: point === undefined ? undefined : { design: quoted!, point },
  };
}
