/** The units in which people write quantities. Free of Node, for pages too. */
import {
  FIT_HOURS,
  HOURS_PER_YEAR,
  parseDurationHours,
  parseFrequencyHz,
  parseRatePerHour,
} from '@softsweep/models';
import type { Unit, Written } from '../vocabulary.ts';

export interface WrittenUnit {
  /** As a spec has it after a number. */
  readonly name: string;
  /** As a person reads it after a number. */
  readonly shown: string;
  /** In the column's unit. */
  readonly size: number;
}

interface Quantity {
  readonly parse: (text: string) => number | undefined;
  /** The column's own unit comes first. */
  readonly units: readonly WrittenUnit[];
}

const QUANTITIES: Partial<Record<Unit, Quantity>> = {
  hours: {
    parse: parseDurationHours,
    units: [
      { name: 'h', shown: ' h', size: 1 },
      { name: 'min', shown: ' min', size: 1 / 60 },
      { name: 's', shown: ' s', size: 1 / 3600 },
      { name: 'ms', shown: ' ms', size: 1 / 3600e3 },
      { name: 'us', shown: ' µs', size: 1 / 3600e6 },
      { name: 'ns', shown: ' ns', size: 1 / 3600e9 },
      { name: 'ps', shown: ' ps', size: 1 / 3600e12 },
      { name: 'd', shown: ' days', size: 24 },
      { name: 'w', shown: ' weeks', size: 168 },
      { name: 'y', shown: ' years', size: HOURS_PER_YEAR },
    ],
  },
  perHour: {
    parse: parseRatePerHour,
    units: [
      { name: '/h', shown: '/h', size: 1 },
      { name: '/year', shown: '/year', size: 1 / HOURS_PER_YEAR },
      { name: '/day', shown: '/day', size: 1 / 24 },
      { name: '/week', shown: '/week', size: 1 / 168 },
      { name: '/min', shown: '/min', size: 60 },
      { name: '/s', shown: '/s', size: 3600 },
      { name: 'FIT', shown: ' FIT', size: 1 / FIT_HOURS },
    ],
  },
  hertz: {
    parse: parseFrequencyHz,
    units: ['Hz', 'kHz', 'MHz', 'GHz'].map((name, power) => ({
      name,
      shown: ` ${name}`,
      size: 1000 ** power,
    })),
  },
};

/** A column, as far as the unit of its values goes. */
export interface Measured {
  readonly unit: Unit;
  readonly written?: Written;
}

export function unitsOf(unit: Unit): readonly WrittenUnit[] {
  return QUANTITIES[unit]?.units ?? [];
}

/** Undefined unless the text is a quantity that such a column can hold. */
export function parseIn(unit: Unit, text: string): number | undefined {
  return QUANTITIES[unit]?.parse(text);
}

/** The unit that a text such as `10 minutes` has. */
export function unitOfText(unit: Unit, text: string): WrittenUnit | undefined {
  const size = parseIn(unit, text.replace(/^[-+]?[\d.,]+(e[-+]?\d+)?/i, '1')) ?? NaN;
  return unitsOf(unit).find((known) => Math.abs(known.size / size - 1) < 1e-12);
}

/** The unit in which the spec wrote this value, or the column's values in general. */
export function writtenUnitOf(
  { unit, written }: Measured,
  value?: number,
): WrittenUnit | undefined {
  const name = written?.units?.[String(value)] ?? written?.unit;
  return name === undefined ? undefined : unitsOf(unit).find((known) => known.name === name);
}

/** For one column of two campaigns. */
export function mergedWritten(one?: Written, other?: Written): Written | undefined {
  if (!one || !other) return one ?? other;
  const isAgreed = !one.unit || !other.unit || one.unit === other.unit;
  return {
    unit: isAgreed ? (one.unit ?? other.unit) : undefined,
    units: { ...other.units, ...one.units },
  };
}
