/** A value as a person would type it into a command. */
import { normalise } from '../spec/round-value.ts';
import type { Parameter, Unit } from '../vocabulary.ts';
import { type Measured, parseIn, unitsOf, writtenUnitOf } from './written-units.ts';

const KINDS: Partial<Record<Unit, Parameter['kind']>> = {
  hours: 'duration',
  perHour: 'rate',
  hertz: 'frequency',
};

const SHORT_DIGITS = 10;

/** It is read back to the same bits. Its unit is the spec's if that can be, or else one in which it is short. */
export function typedValue(value: number, column: Measured): string {
  const { unit, written } = column;
  const spelt = written?.texts?.[value];
  const kind = KINDS[unit];
  if (spelt !== undefined || !kind) return spelt ?? String(value);
  const own = writtenUnitOf(column, value);
  const short = [...(own ? [own] : []), ...unitsOf(unit)]
    .map(({ name, size }) => `${Number((value / size).toPrecision(SHORT_DIGITS))}${name}`)
    .find((text) => normalise(parseIn(unit, text)!, kind) === value);
  return short ?? `${value}${unitsOf(unit)[0]!.name}`;
}
