/** The verdict on a goal, made in one way for rows that are evaluated here and for rows that are stored. */
import {
  FAILED,
  type Goal,
  type Grid,
  harmlessOpenings,
  harmlessPattern,
  omissionOf,
  resolveGoal,
  type Row,
} from '@softsweep/engine';
import { verdictCaveats } from './caveats.ts';
import { judgedDesign } from './design.ts';
import { shownColumn } from './figures.ts';
import { judge, type Judgement } from './judgement.ts';
import { paretoOf } from './pareto.ts';
import { verdictSentence } from './sentence.ts';
import { FLAGS, GoalTally } from './tally.ts';
import type { Verdict } from './types.ts';

/** `note` is that of the point which `judgement.doubt` names. */
export function verdictOf(judgement: Judgement, note: string | undefined): Verdict {
  const { tally, meeting, doubted, undecided } = judgement;
  const { goal, costs, limits } = tally.rules;
  const ranking = judgement.ranking.map((design) => judgedDesign(tally, design));
  return {
    sentence: verdictSentence(judgement),
    caveats: verdictCaveats(judgement, note),
    goal,
    costs: costs.map((cost) => ({ ...shownColumn(cost), isMetric: cost.isMetric })),
    limited: limits.map(({ column }) => shownColumn({ column, absolute: false })),
    designs: tally.space.designs.size,
    meeting,
    doubted,
    undecided,
    best: meeting > 0 ? ranking[0]!.parameters : null,
    ranking,
    pareto: paretoOf(judgement),
  };
}

/** Judges rows as they come. A point whose row never comes is pending. */
export class RowJudge {
  private readonly tally: GoalTally;
  private readonly harmless: RegExp;
  /** The note of each design's first doubted point. */
  private readonly notes = new Map<number, string>();

  constructor(grid: Grid, goal: Goal) {
    this.tally = new GoalTally(grid, resolveGoal(grid, goal));
    this.harmless = new RegExp(harmlessPattern(harmlessOpenings(grid.study, this.tally.rules)));
  }

  add(point: number, row: Readonly<Row>): void {
    const { tally } = this;
    const failed = String(row.note).startsWith(FAILED);
    const isDoubted = !failed && !this.harmless.test(String(row.note ?? ''));
    const values = tally.metrics.map((name) => (row[name] as number | null) ?? NaN);
    const flags = failed ? FLAGS.failed : isDoubted ? FLAGS.doubted : 0;
    tally.add(point, flags, values, omissionOf(tally.rules.omissions, row));
    const design = tally.space.designs.numberOf(point);
    if (isDoubted && tally.doubtOf(design) === point) this.notes.set(design, String(row.note));
  }

  verdict(): Verdict {
    const judgement = judge(this.tally);
    return verdictOf(judgement, judgement.doubt && this.notes.get(judgement.doubt.design));
  }
}
