/** A limit, and a figure beside it, with the digits that it takes to tell them apart. */
import type { Column, Condition, Value } from '@softsweep/engine';
import { showSetting, showValue, writtenUnitOf } from '@softsweep/engine/display';

/** These tell any two doubles apart. */
const ALL_DIGITS = 17;

/** A time within this factor of its limit is shown in the limit's unit. */
const NEAR = 10;

/** A column, or its size. */
export interface Measure {
  readonly column: Column;
  readonly absolute: boolean;
}

/** The size of an error is shown with no sign. */
export function shownColumn({
  column,
  absolute,
}: Measure): Pick<Column, 'name' | 'label' | 'help' | 'unit' | 'written'> {
  const { name, label, help, unit, written } = column;
  if (!absolute) return { name, label, help, unit, ...(written && { written }) };
  return { name, label: `${label}, size`, help, unit: unit === 'error' ? 'ratio' : unit };
}

/** As it was typed. */
export function showLimit({ column, filter }: Condition, limit: Value): string {
  const { unit } = shownColumn({ column, absolute: filter.absolute });
  return showSetting(limit, { unit, written: filter.written }, ALL_DIGITS);
}

/** The digits that leave a figure, once rounded, nearer to itself than to the limit. */
function digitsFor(value: number, limit: number): number {
  const exponentOf = (amount: number): number => Math.floor(Math.log10(Math.abs(amount)));
  const digits = 1 - exponentOf((value - limit) / value);
  return Number.isFinite(digits) ? Math.min(ALL_DIGITS, Math.max(3, digits)) : 3;
}

/** `signed` is a design's worst value under the condition. */
export function showFigure({ column, filter }: Condition, signed: number): string {
  const value = filter.absolute ? Math.abs(signed) : signed;
  const limit = filter.values
    .map(Number)
    .reduce((one, other) => (Math.abs(other - value) < Math.abs(one - value) ? other : one));
  const { unit } = column;
  const isNear = unit !== 'hours' || (value <= NEAR * limit && limit <= NEAR * value);
  const own = isNear ? writtenUnitOf({ unit, written: filter.written }, limit) : undefined;
  const shown = own ? { unit, written: { unit: own.name } } : column;
  if (value === limit) return showSetting(signed, shown, ALL_DIGITS);
  return showValue(signed, shown, digitsFor(value, limit));
}
