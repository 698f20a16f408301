/** In words: where an error stays within a tolerance, which way it errs, and how far a sweep is safe. */
import { type AxisColumn, axisColumns, type Metric, type Study } from '@softsweep/engine';
import { showNumber, showValue } from '@softsweep/engine/display';
import { listOf } from '@softsweep/input';
import type { ToleranceFindings } from './tolerance-findings.ts';
import { capitalised, type Card, describePoint, nounOf, sentences, showWhole } from './wording.ts';

type SafeLimit = ToleranceFindings['safe'][number];

/** Never rounded to none or all unless it is. */
function share(part: number, whole: number): string {
  const exact = (100 * part) / whole;
  const percent = part === 0 || part === whole ? exact : Math.min(99.9, Math.max(0.1, exact));
  return `${Number(percent.toFixed(1))} %`;
}

function some(names: readonly string[], study: Study): string {
  return names.length > 3
    ? `${names.length} ${study.inputs[0]?.noun ?? 'input'}s`
    : listOf(names, 'and');
}

/** A card for each kind of input, since a share of all points says most about how many of each were swept. */
function withinCards(
  { within, kinds }: ToleranceFindings,
  { metric, points, tolerance, study }: Subject,
): Card[] {
  const title = `Within ±${showValue(tolerance, 'ratio')}`;
  const counted = (part: number, whole: number): string =>
    `The ${nounOf(metric)} is that small at ${showWhole(part)} of ${showWhole(whole)} points`;
  if (kinds.length < 2)
    return [{ title, value: share(within, points), detail: `${counted(within, points)}.` }];
  return kinds.map((one) => ({
    title: `${title}, ${one.kind}`,
    value: share(one.within, one.points),
    detail: `${counted(one.within, one.points)}, for ${some(one.inputs, study)}.`,
  }));
}

function optimismCard(
  judged: ToleranceFindings,
  { points, tolerance, study, hasSeveralInputs }: Subject,
): Card {
  const { optimistic, pessimistic, optimisticFrom, optimisticInputs } = judged;
  const driver = study.metrics.find(({ name }) => name === study.findings?.driver);
  const where = [
    optimisticInputs.length > 0 && hasSeveralInputs && `for ${some(optimisticInputs, study)}`,
    driver &&
      optimisticFrom !== null &&
      `from ${showNumber(optimisticFrom, 2, 'down')} ${nounOf(driver)} upwards`,
  ].filter(Boolean);
  return {
    title: `Optimistic by over ${showValue(tolerance, 'ratio')}`,
    value: optimistic > 0 ? `${showWhole(optimistic)} of ${showWhole(points)} points` : 'No point',
    detail: sentences([
      optimistic > 0 &&
        `The estimate makes the design look safer than it is${where.length > 0 ? ', ' : ''}${where.join(', ')}`,
      pessimistic > 0
        ? `It is pessimistic by as much at ${showWhole(pessimistic)} of the points`
        : 'It is never pessimistic by as much',
    ]),
  };
}

/** The grid's last safe value is not the limit, which lies anywhere up to its next. */
function bracket({ largest, firstUnsafe }: SafeLimit, axis: AxisColumn): string {
  const { unit } = axis;
  const show = (value: number, rounding: 'down' | 'up'): string =>
    showValue(value, axis, 3, rounding);
  if (largest === null)
    return unit === 'count' && firstUnsafe === 1 ? 'none' : `below ${show(firstUnsafe!, 'up')}`;
  if (firstUnsafe === null) return `${show(largest, 'down')} or more`;
  if (unit === 'count' && firstUnsafe === largest + 1) return show(largest, 'down');
  return `between ${show(largest, 'down')} and ${show(firstUnsafe, 'up')}`;
}

function safetyCard(
  { safe, safeAtDefaults, defaults }: ToleranceFindings,
  axis: AxisColumn,
  { study, tolerance }: Subject,
): Card {
  const isAtDefaults = safeAtDefaults.length > 0;
  const limits = isAtDefaults ? safeAtDefaults : safe;
  const [tightest, overall] = [bracket(limits[0]!, axis), bracket(safe[0]!, axis)];
  const byInput = limits
    .slice(0, 3)
    .map((limit) => `${bracket(limit, axis)} for ${some(limit.inputs, study)}`);
  const scope = isAtDefaults ? `, at ${describePoint(defaults, axisColumns(study))}` : '';
  return {
    title: `Largest safe ${axis.label.split(', ').at(-1)}`,
    value: capitalised(tightest),
    detail: sentences([
      `The limit on ${nounOf(axis)} for an error within ±${showValue(tolerance, 'ratio')}${scope}`,
      limits.length > 1 && `It is ${byInput.join('; ')}`,
      tightest.startsWith('between') && 'Sweep values in between to narrow it',
      overall !== tightest && `Over every point of the sweep, it is ${overall}`,
    ]),
  };
}

interface Subject {
  readonly study: Study;
  readonly metric: Metric;
  readonly points: number;
  readonly tolerance: number;
  readonly hasSeveralInputs: boolean;
  /** The names of the axes that vary. */
  readonly varying: readonly string[];
}

export function toleranceCards(judged: ToleranceFindings, subject: Subject): Card[] {
  const { study, points, varying } = subject;
  const { safeAxis, caveat } = study.findings ?? {};
  const axis = axisColumns(study).find(({ name }) => name === safeAxis && varying.includes(name));
  return [
    ...withinCards(judged, subject),
    optimismCard(judged, subject),
    ...(axis && judged.safe.length > 0 ? [safetyCard(judged, axis, subject)] : []),
    ...(caveat && judged.within < points ? [caveat] : []),
  ];
}
