/** Remembers how a spec wrote its values, so that they are shown in the same way. No key depends on it. */
import { InputError } from '@softsweep/input';
import { UNIT_OF_KIND } from '../rows/columns.ts';
import { unitOfText } from '../rows/written-units.ts';
import type { Study } from '../study.ts';
import type { Parameter, Written } from '../vocabulary.ts';
import { SpecNode } from './spec-node.ts';
import { readNumber } from './values.ts';

/** Of a longer list, only what all its values have in common is kept. */
const MAX_LISTED = 1000;

/** The item's amount, or undefined if it is a word. It warns of nothing. */
export function quantityOf(node: SpecNode, kind: Parameter['kind']): number | undefined {
  try {
    return readNumber(new SpecNode(node.name, node.value, node.place), { kind, min: -Infinity });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** For a list or a range. It is undefined if there is nothing to remember. */
export function writtenOf(
  node: SpecNode,
  kind: Parameter['kind'],
  { keepsTexts = false } = {},
): Written | undefined {
  const unit = UNIT_OF_KIND[kind];
  if (unit === 'text') return undefined;
  const items = node.isMap
    ? ['from', 'to'].flatMap((end) => node.entries().get(end) ?? [])
    : node.items();
  const isLong = items.length > MAX_LISTED;
  const units: Record<string, string> = {};
  const texts: Record<string, string> = {};
  for (const item of items.slice(0, MAX_LISTED)) {
    const amount = quantityOf(item, kind);
    if (amount === undefined) continue;
    const own = unitOfText(unit, item.text());
    if (own) units[amount] = own.name;
    if (keepsTexts && !node.isMap && item.text() !== String(amount)) texts[amount] = item.text();
  }
  const [first, another] = new Set(Object.values(units));
  // One unit suits any rate, but a duration that the spec does not give is best shown in a unit of its size.
  const isGeneral = another === undefined && (unit !== 'hours' || node.isMap || isLong);
  const written = {
    ...(first !== undefined && (isGeneral ? { unit: first } : { units })),
    ...(Object.keys(texts).length > 0 && { texts }),
  };
  return Object.keys(written).length > 0 ? written : undefined;
}

/**
 * `givenFor` gives a parameter's values as the spec has them. A metric that is a rate takes the unit of
 * the rates that were given, so that the two can be compared.
 */
export function asWritten(study: Study, givenFor: (name: string) => SpecNode | undefined): Study {
  const parameters = study.parameters.map((parameter) => {
    const node = givenFor(parameter.name);
    const written = node && writtenOf(node, parameter.kind);
    return written ? { ...parameter, written } : parameter;
  });
  const rates = parameters.filter(({ kind }) => kind === 'rate');
  const [unit, another] = new Set(rates.flatMap(({ written }) => written?.unit ?? []));
  const metrics = study.metrics.map((metric) =>
    metric.unit === 'perHour' && unit && !another ? { ...metric, written: { unit } } : metric,
  );
  return { ...study, parameters, metrics };
}
