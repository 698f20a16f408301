/** Columns and their values as they stand in a sentence. */
import type { Column, Row } from '@softsweep/engine';
import { showSetting } from '@softsweep/engine/display';
import type { Described } from '@softsweep/engine/schemas';
import type { findingSchema } from './schemas.ts';

/** One finding in words. */
export type Card = Described<typeof findingSchema>;

export function sentences(parts: readonly (string | false)[]): string {
  return parts.flatMap((part) => (part ? `${part.replace(/\.$/, '')}.` : [])).join(' ');
}

export function showWhole(count: number): string {
  return count.toLocaleString('en-US');
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `Bit rate` becomes `bit rate`, and `MTTF` and `Monte Carlo` stay as they are. */
function uncapitalised(label: string): string {
  return /^[A-Z][a-z-]+(?![\w-]| [A-Z][a-z])/.test(label)
    ? label.charAt(0).toLowerCase() + label.slice(1)
    : label;
}

/** `Components, C` becomes `components`, and `MTTF, exact` becomes `MTTF (exact)`. */
export function nounOf({ label }: Pick<Column, 'label'>): string {
  const [name = '', ...rest] = label.split(', ');
  const qualifier = rest.join(', ');
  return uncapitalised(name) + (qualifier.length > 1 ? ` (${qualifier})` : '');
}

/** `workload = day, components C = 5,000`, for those of the columns that have a value. */
export function describePoint(values: Readonly<Row>, columns: readonly Column[]): string {
  return columns
    .filter(({ name }) => name in values)
    .map(
      (column) =>
        `${uncapitalised(column.label).replace(/, (?=.$)/, ' ')} = ${showSetting(values[column.name], column)}`,
    )
    .join(', ');
}
