/** An environment from a user's file, with the options that a spec gives for it. */
import {
  parsePlainNumber,
  readChoice,
  readNumber,
  type ResolvedInput,
  type SpecNode,
} from '@softsweep/engine';
import { matchName, type Outline, type UserFile } from '@softsweep/input';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  doubtsAmong,
  type FluxOptions,
  readFlux,
} from '@softsweep/traces';
import { packFlux } from './flux-content.ts';

function readMissing(node: SpecNode): number | 'none' {
  const mark = matchName(node.text(), ['none']) ?? parsePlainNumber(node.text());
  if (mark === undefined)
    throw node.refuse('give the number that marks a missing value, such as -99999, or none');
  return mark;
}

function readOptions(nodes: ReadonlyMap<string, SpecNode>): FluxOptions {
  const text = (name: string): string | undefined => nodes.get(name)?.text();
  const [mean, reference, missing, step, dateOrder, decimal] = [
    'mean',
    'reference',
    'missing',
    'step',
    'dateOrder',
    'decimal',
  ].map((name) => nodes.get(name));
  return {
    column: text('column'),
    mean: mean && readNumber(mean, { kind: 'number' }),
    reference: reference && readNumber(reference, { kind: 'number' }),
    missing: missing && readMissing(missing),
    series: text('series'),
    seriesColumn: text('seriesColumn'),
    timeColumn: text('timeColumn'),
    timeUnit: text('timeUnit'),
    stepHours: step && readNumber(step, { kind: 'duration' }),
    dateOrder: dateOrder && readChoice(dateOrder, DATE_ORDERS),
    decimal: decimal && readChoice(decimal, DECIMAL_MARKS),
    sheet: text('sheet'),
    encoding: text('encoding'),
  };
}

export async function readFluxFile(
  file: UserFile,
  options: ReadonlyMap<string, SpecNode>,
  onOutline?: (outline: Outline) => void,
): Promise<ResolvedInput> {
  const { segments, assumed } = await readFlux(file, readOptions(options), onOutline);
  return { ...packFlux(segments, doubtsAmong(assumed)), assumed };
}
