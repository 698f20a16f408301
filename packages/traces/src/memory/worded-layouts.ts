/**
 * Lines with a word or a letter for the operation, and an address before or after it. Pin tools, DRAM
 * simulators and courses all write these, each with its own other fields.
 */
import { Access } from '@softsweep/microarch';
import { isLikelyDecimal, isPlainlyHex, neverFalls, typicalLength } from './address-evidence.ts';
import type { Finding, Sample } from './sample.ts';
import {
  isAddress,
  lineOf,
  NAMED_OPERATIONS,
  NUMBERED_OPERATIONS,
  type TextLayout,
} from './text-layout.ts';
import { FILTERED, UNTIMED } from './tool-layouts.ts';

const MAX_FIELDS = 10;
const EXAMPLES: Readonly<Record<string, string>> = {
  operation: 'R',
  address: '0x7ffd1000',
  other: '0',
};
/** Pin tools also print routines' names, and the program its own output. */
const PIN_RECORD_START = /^(\d|[\da-f]+:)|\s[rw]\s/i;
const PIN_LINE = /[\da-f]{4}:\s*(\S+\s+){0,2}[rw]\s/i;

interface Column {
  readonly index: number;
  readonly values: readonly string[];
}

function mostFit({ records }: Sample, pattern: RegExp): boolean {
  return records.filter((line) => pattern.test(line)).length > records.length / 2;
}

function columnsWhere({ rows }: Sample, fits: (field: string) => boolean, least: number): Column[] {
  return Array.from({ length: MAX_FIELDS }, (_, index) => ({
    index,
    values: rows.flatMap((row) => row[index] ?? []).filter(fits),
  })).filter(({ values }) => values.length >= Math.max(1, least));
}

/** Of the fields that are plainly addresses, the first after the operation; the others are code or data. */
function addressAmong(columns: readonly Column[], operation: number): Column | undefined {
  const plain = columns.filter(({ values }) => isPlainlyHex(values) && typicalLength(values) >= 4);
  if (plain.length > 0) return plain.find(({ index }) => index > operation) ?? plain.at(-1);
  // A field that only rises is a time, if another is long enough to be the address.
  const untimed = columns.filter(({ values }) => !neverFalls(values) && typicalLength(values) > 2);
  const [longest] = (untimed.length > 0 ? untimed : columns).toSorted(
    (one, other) =>
      typicalLength(other.values) - typicalLength(one.values) ||
      Number(other.index > operation) - Number(one.index > operation),
  );
  return longest;
}

/** `fields` names each field up to the last that matters. */
export function layoutOfFields(fields: readonly string[], sample: Sample): TextLayout {
  const valuesOf = (name: string): string[] =>
    sample.rows.flatMap((row) => row[fields.indexOf(name)]?.toLowerCase() ?? []);
  const addresses = valuesOf('address').filter(isAddress);
  const words = new Set(valuesOf('operation'));
  const operations = new Map([...NAMED_OPERATIONS, ...NUMBERED_OPERATIONS]);
  // In extended din, M is a miscellaneous access, which is a read.
  if (!words.has('l') && !words.has('s')) operations.set('m', [Access.read]);
  // Ramulator 2 takes an address for decimal unless it starts with 0x.
  const isDecimal =
    isLikelyDecimal(addresses) ||
    ((words.has('ld') || words.has('st')) && !isPlainlyHex(addresses));
  return {
    name: `a trace with the fields ${fields.join(', ')}`,
    line: lineOf(fields),
    example: fields.map((field) => EXAMPLES[field]).join(' '),
    operations,
    radix: isDecimal ? 10 : 16,
    assumed: fields.includes('operation')
      ? []
      : ['it gives no operations, so every access is a read'],
  };
}

/** The tool that writes lines like these, and what follows from that. */
function toolOf(fields: readonly string[], sample: Sample): Partial<TextLayout> {
  const { rows } = sample;
  const hasOthers = rows.some((row) => row.length > 2);
  const others = `its other fields are not used: all threads share one cache, and ${UNTIMED}`;
  if (mostFit(sample, PIN_LINE) && fields.at(-1) === 'address') {
    const assumed = rows.some((row) => row.length > 3) ? [others] : [];
    return {
      name: 'a pinatrace',
      example: '0x400500: R 0x7ffd1000',
      assumed,
      recordStart: PIN_RECORD_START,
    };
  }
  if (fields[0] === 'address' && mostFit(sample, /^\w+\s+\w{4,}\s+\d+$/))
    return { name: 'a DRAMsim trace', assumed: [`its cycles are not used: ${UNTIMED}`, FILTERED] };
  if (fields[1] === 'address' && mostFit(sample, /^[rwimcv]\s+\w+\s+(0x)?[\da-f]{1,3}(\s|$)/i))
    return { name: 'an extended din trace', example: 'r 7ffd1000 4' };
  return hasOthers ? { assumed: [`${others}; give --fields to read them differently`] } : {};
}

function fieldsAt(operation: number, address: number): string[] {
  return Array.from({ length: Math.max(operation, address) + 1 }, (_, index) => {
    if (index === address) return 'address';
    return index === operation ? 'operation' : 'other';
  });
}

/** A lone address is a read. With other fields beside it, one of them may be the operation. */
function withoutOperations(sample: Sample, columns: readonly Column[]): Finding | undefined {
  const address = columns.find(({ values }) => isPlainlyHex(values) && typicalLength(values) >= 4);
  if (!address) return undefined;
  if (sample.rows.filter((row) => row.length === 1).length > sample.rows.length / 2)
    return { layout: layoutOfFields(['address'], sample), isSure: true };
  const numbered = columnsWhere(
    sample,
    (field) => /^[012]$/.test(field),
    0.9 * sample.rows.length,
  ).at(-1);
  const fields = fieldsAt(numbered?.index ?? -1, address.index).join(',');
  return {
    doubt: `no field has a word for the operation, such as R or W; name the fields, as in --fields ${fields}, where an operation of 0 is a read, 1 a write and 2 a fetch`,
    isSure:
      columns.length === sample.rows[0]!.length &&
      address.values.every((value) => /^0x/i.test(value)),
  };
}

export function wordedLayoutOf(sample: Sample): Finding | undefined {
  const { rows, titles } = sample;
  const isOperation = (field: string): boolean => NAMED_OPERATIONS.has(field.toLowerCase());
  const [operation] = columnsWhere(sample, isOperation, (rows.length + 1) / 2);
  // Every record has its address, though the last may be cut short.
  const records = operation?.values.length ?? rows.length;
  const columns = columnsWhere(sample, isAddress, 0.9 * (records - 1)).filter(
    ({ index }) => index !== operation?.index,
  );
  if (!operation) return withoutOperations(sample, columns);
  const titled = columns.filter(({ index }) => /^(?!pc|ip|ins).*addr/i.test(titles[index] ?? ''));
  // Pin writes the instruction's own address before the operation.
  const data = mostFit(sample, PIN_LINE)
    ? columns.filter(({ index }) => index > operation.index)
    : [];
  const address = titled[0] ?? addressAmong(data.length > 0 ? data : columns, operation.index);
  if (!address) return undefined;
  const fields = fieldsAt(operation.index, address.index);
  const layout = { ...layoutOfFields(fields, sample), ...toolOf(fields, sample) };
  if (isPlainlyHex(address.values) || titled.length > 0) return { layout, isSure: true };
  // The output of top and ps has a column of states, R and S, among many numbers.
  const isTable = rows.some(
    (row) => row.length > 6 || row.some((field) => /^\d+\.\d+%?$/.test(field)),
  );
  if (isTable) return undefined;
  const readsAndWrites = operation.values.every((word) => /^([rw]|\w{2,})$/i.test(word));
  const isTitled = titles.length === rows[0]!.length;
  return { layout, isSure: !isTitled && (readsAndWrites || typicalLength(address.values) >= 4) };
}
