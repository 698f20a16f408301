/** `{ from, to, points, spacing }`: real end values, both included. */
import { LIMITS } from '../limits.ts';
import type { Parameter } from '../study.ts';
import type { SpecNode } from './spec-node.ts';
import { readChoice, readNumber } from './values.ts';

export function readRange(node: SpecNode, parameter: Parameter, warnings: string[]): number[] {
  if (parameter.kind === 'choice' || parameter.kind === 'input')
    throw node.refuse('give a name or a list of names');
  const entries = node.entries(['from', 'to', 'points', 'spacing']);
  const rule = { ...parameter, words: [] };
  const from = readNumber(node.required('from', parameter.default), rule);
  const to = readNumber(node.required('to', parameter.default), rule);
  const pointsNode = node.required('points', '5');
  const points = readNumber(pointsNode, {
    kind: 'integer',
    min: from === to ? 1 : 2,
    max: LIMITS.axisValues,
  });
  const spacing = entries.get('spacing');
  const isLog = spacing !== undefined && readChoice(spacing, ['linear', 'log']) === 'log';
  if (isLog && Math.min(from, to) <= 0)
    throw spacing.refuse('a log range cannot reach 0; start above it, or use linear');

  const values = Array.from({ length: points }, (_, index) => {
    if (index === 0 || index === points - 1) return index === 0 ? from : to;
    const share = index / (points - 1);
    const exact = isLog ? from * Math.exp(share * Math.log(to / from)) : from + share * (to - from);
    // Rounded, so that 1e7 is 1e7 and shares its results with a spec that lists it.
    return parameter.kind === 'integer' ? Math.round(exact) : Number(exact.toPrecision(13));
  });
  const distinct = [...new Set(values)];
  if (distinct.length < points) {
    warnings.push(
      `${parameter.name}: the range holds only ${distinct.length} different values, not ${points}`,
    );
  }
  return distinct;
}
