/** One value of a parameter, read from its text and checked against the declaration. */
import { parseDurationHours, parseRatePerHour } from '@softsweep/models';
import { listOf, matchName, suggestName } from '@softsweep/traces';
import { showValue } from '../rows/display.ts';
import type { Parameter, Value } from '../study.ts';
import type { SpecNode } from './spec-node.ts';

export type Rule = Pick<Parameter, 'kind' | 'min' | 'max' | 'words'>;

/** Far from any real value, and near enough to 1 that products of several do not overflow. */
const SMALLEST = 1e-40;
const LARGEST = 1e40;

/** `5000`, `1e-8`, `1_000_000`, `2^30`, `25%`. */
export function parsePlainNumber(text: string): number | undefined {
  const [, base, power] = /^(2|10)\^(-?\d+)$/.exec(text) ?? [];
  if (base) return base === '10' ? Number(`1e${power}`) : 2 ** Number(power);
  const [, digits, percent] =
    /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?) ?(%?)$/i.exec(text.replace(/(?<=\d)_(?=\d)/g, '')) ??
    [];
  if (digits === undefined) return undefined;
  return percent ? Number(digits) / 100 : Number(digits);
}

/** Rewrites the commas that can mean one thing only, and refuses the rest. */
function withoutCommas(node: SpecNode, rule: Rule): string {
  const text = node
    .text()
    .normalize('NFKC')
    .replace(/\u2212/g, '-');
  if (/^0\d\d$/.test(text)) {
    throw node.refuse(
      'in a list a comma separates values, so write thousands with none, such as 5000',
    );
  }
  if (rule.kind === 'integer' && /^[1-9]\d{0,2}\.\d{3}$/.test(text)) {
    throw node.refuse('write a whole number with no separator, such as 5000');
  }
  if (/^[1-9]\d{0,2}((,\d{3}){2,}|( \d{3})+)$/.test(text)) return text.replace(/[, ]/g, '');
  const isDecimal = /^0,\d+[^,]*$|^\d+,(\d\d?|\d{4,}) ?[^\d,][^,]*$/.test(text);
  if (isDecimal && rule.kind !== 'integer') return text.replace(',', '.');
  if (text.includes(',')) {
    throw node.refuse(
      'a comma could mean decimals, thousands or several values; write 1.5, 5000 or [1, 5]',
    );
  }
  return text;
}

function describeRule({ kind, min, max, words = [] }: Rule): string {
  const noun =
    { integer: 'a whole number', duration: 'a duration', rate: 'a rate' }[kind as string] ??
    'a number';
  const show = (bound: number): string =>
    kind === 'duration' ? showValue(bound, 'hours') : String(bound);
  const bounds =
    min === undefined
      ? 'above 0'
      : max !== undefined && max <= 1000
        ? `from ${show(min)} to ${show(max)}`
        : `of ${show(min)} or more`;
  const example =
    {
      duration: ' with its unit, such as 40s, 12h or 5y',
      rate: ' with its unit, such as 1e-8/year or 0.001 FIT',
    }[kind as string] ?? '';
  return `give ${noun} ${bounds}${example}${words.length > 0 ? `, or ${listOf(words)}` : ''}`;
}

export function readNumber(node: SpecNode, rule: Rule): number {
  const text = withoutCommas(node, rule);
  const parse =
    { duration: parseDurationHours, rate: parseRatePerHour }[rule.kind as string] ??
    parsePlainNumber;
  const value = parse(text);
  const {
    min = Number.MIN_VALUE,
    max = rule.kind === 'integer' ? Number.MAX_SAFE_INTEGER : LARGEST,
  } = rule;
  const isWrong =
    value === undefined || value < min || (rule.kind === 'integer' && !Number.isInteger(value));
  if (isWrong || (value > max && max <= 1000)) throw node.refuse(describeRule(rule));
  if (value > max) throw node.refuse(`that is over the limit of ${max.toExponential()}; give less`);
  if (value > 0 && value < SMALLEST)
    throw node.refuse(`that is under the limit of ${SMALLEST}; give more`);
  // Adding zero turns −0 into 0.
  return value + 0;
}

export function readChoice<Word extends string>(node: SpecNode, words: readonly Word[]): Word {
  const word = matchName(node.text(), words);
  if (word === undefined) throw node.refuse(suggestName(node.text(), words));
  return word;
}

export function readValue(node: SpecNode, rule: Rule): Value {
  const { kind, words = [] } = rule;
  if (kind === 'choice') return readChoice(node, words);
  return matchName(node.text(), words) ?? readNumber(node, rule);
}
