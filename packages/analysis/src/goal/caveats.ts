/** What a reader must know before acting on a verdict. */
import { doubtsBesides, harmlessOpenings, showNumber } from '@softsweep/engine';
import { countOf, listOf } from '@softsweep/input';
import { nounOf, showWhole } from '../wording.ts';
import { designLabel, judgedDesign } from './design.ts';
import type { Judgement } from './judgement.ts';
import { designSentence, differsOnlyInCost } from './sentence.ts';
import type { GoalTally } from './tally.ts';

type Sentence = string | false;

function doubts(judgement: Judgement, note: string | undefined): Sentence[] {
  const { tally, doubt, best, bestUndoubted } = judgement;
  if (!doubt) return [];
  const quoted = doubtsBesides(note ?? '', harmlessOpenings(tally.grid.study, tally.rules));
  const said = quoted.length > 0 ? `: ${quoted.join('. ')}.` : '.';
  if (tally.space.designs.size === 1) return [`A note casts doubt on a result${said}`];
  if (best === undefined) return [`A note casts doubt on the nearest miss${said}`];
  if (doubt.design !== best)
    return [
      `The best design is not in doubt, but a note casts doubt on ${designLabel(tally, doubt.design)}${said}`,
    ];
  return [
    `A note casts doubt on the best design${said}`,
    bestUndoubted !== undefined &&
      designSentence('The best with no such note is', tally, bestUndoubted),
  ];
}

function undecided({ tally, undecided: count, reasons, contenders }: Judgement): Sentence[] {
  if (count === 0) return [];
  const metrics = listOf([...new Set(tally.rules.limits.map(({ column }) => nounOf(column)))]);
  const subject = (designs: number): string => {
    if (designs === count) return count === 1 ? 'it has' : 'each has';
    return `${showWhole(designs)} ${designs === 1 ? 'has' : 'have'}`;
  };
  const have = (designs: number, what: string): string[] =>
    designs > 0 ? [`${subject(designs)} ${what}`] : [];
  const why = [
    ...have(reasons.pending, 'points that are not computed yet'),
    ...have(reasons.failed, 'a point that failed'),
    ...have(reasons.lacksValue, `a point with no value for ${metrics}`),
    ...have(reasons.omits, 'a figure that leaves out every way to fail'),
  ];
  const who = count === 1 ? 'It' : `${showWhole(contenders)} of them`;
  const threat = contenders > 0 ? ` ${who} could still be the best.` : '';
  return [
    `${countOf(count, 'design')} ${count === 1 ? 'is' : 'are'} undecided: ${listOf(why, 'and')}.${threat}`,
  ];
}

/** Names the setting that would decide each design that an omission leaves undecided. */
function omissions({ tally, omitted }: Judgement): Sentence[] {
  const said = new Map<string, string>();
  for (const [{ column, figure, sentence }, design] of omitted) {
    const claim = `${nounOf(column)} of ${showNumber(figure)}`;
    const place = tally.space.designs.size > 1 ? ` at ${designLabel(tally, design)}` : '';
    if (!said.has(sentence)) said.set(sentence, `The ${claim}${place} proves nothing. ${sentence}`);
  }
  return [...said.values()];
}

/** How one design's costs are better than another's: `the same price and larger depth`. */
function advantage({ rules, prices }: GoalTally, design: number, other: number): string {
  const place = prices.findIndex(
    (price) => price[design] !== price[other] && !Number.isNaN(price[design]),
  );
  const same = rules.costs.slice(0, place).map(({ column }) => `the same ${nounOf(column)}`);
  const { better, column } = rules.costs[place]!;
  return listOf([...same, `${better} ${nounOf(column)}`], 'and');
}

function rivals({ tally, best, ties, cheaperMiss, dearerMiss }: Judgement): Sentence[] {
  const [cost] = tally.rules.costs;
  if (best === undefined || !cost) return [];
  const costs = listOf(
    tally.rules.costs.map(({ column }) => nounOf(column)),
    'and',
  );
  if (Number.isNaN(tally.prices[0]![best]))
    return [`No design that meets the goal has a value for ${nounOf(cost.column)} at every point.`];
  const isLine = differsOnlyInCost(tally);
  const other = cost.better === 'smaller' ? 'larger' : 'smaller';
  return [
    ties > 0 &&
      `${countOf(ties, 'other design')} ${ties === 1 ? 'meets' : 'meet'} the goal with the same ${costs}, and no wider margin.`,
    cheaperMiss !== undefined &&
      designSentence(
        `Of the ${isLine ? `${cost.better} values` : `designs with ${advantage(tally, cheaperMiss, best)}`}, the nearest miss is`,
        tally,
        cheaperMiss,
      ),
    isLine &&
      dearerMiss !== undefined &&
      designSentence(
        `Not every ${other} value meets the goal. One that misses is`,
        tally,
        dearerMiss,
      ),
  ];
}

/** The study's assumptions that hold at the best design, or at the nearest miss. */
function assumptions({ tally, best, nearestMiss }: Judgement): Sentence[] {
  const design = best ?? nearestMiss;
  if (design === undefined) return [];
  const { parameters } = judgedDesign(tally, design);
  const limited = tally.rules.limits.map(({ column }) => column.name);
  return (tally.grid.study.findings?.assumptions ?? [])
    .filter(({ metrics = limited }) => metrics.some((name) => limited.includes(name)))
    .filter(({ when = {} }) =>
      Object.entries(when).every(([name, value]) => parameters[name] === value),
    )
    .map(({ sentence }) => sentence);
}

/** `note` is that of the judgement's doubted point. */
export function verdictCaveats(judgement: Judgement, note: string | undefined): string[] {
  return [
    ...doubts(judgement, note),
    ...undecided(judgement),
    ...omissions(judgement),
    ...rivals(judgement),
    ...assumptions(judgement),
  ].filter((sentence) => sentence !== false);
}
