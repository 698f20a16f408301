/** What a service says, around its samples, of whether they are all there. The services differ only in the keys. */
import { quote } from '@softsweep/input';
import { eachOf, field, firstOf, isList, isObject, textOf } from './fields.ts';

const NEXT_PAGE = ['nextPageToken', 'NextToken', 'nextLink', '@odata.nextLink'];
const ERRORS = ['error', 'errors'];
const PROBLEMS = [...ERRORS, 'executionErrors', 'unreachable', 'Messages', 'warnings'];
const SAMPLE_LISTS = ['timeSeries', 'series', 'value', 'values', 'Datapoints'];
/** A reply that has only these has no samples. Google leaves an empty list out. */
const ENVELOPE = [...NEXT_PAGE, ...PROBLEMS, 'unit', 'status', 'errorType', 'code', 'message'];

function describe(problem: unknown): string {
  if (!isObject(problem)) return textOf(problem);
  return ['code', 'message', 'value', 'detail']
    .map((key) => textOf(field(problem, key)))
    .filter(Boolean)
    .join(': ');
}

function problemsUnder(reply: unknown, key: string): string[] {
  const value = field(reply, key);
  if (!value) return [];
  return Array.from(isList(value) ? eachOf(value) : [value], (one) => quote(describe(one)));
}

export function hasNextPage(reply: unknown): boolean {
  return NEXT_PAGE.some((key) => field(reply, key));
}

/** Each thing that the reply reports as having gone wrong. */
export function problemsIn(reply: unknown): string[] {
  const flags = [
    field(reply, 'isPartial') === true && 'isPartial',
    field(reply, 'status') === 'error' && 'the status "error"',
  ];
  return [
    ...PROBLEMS.flatMap((key) => problemsUnder(reply, key).map((text) => `${key} ${text}`)),
    ...flags.filter((flag) => flag !== false),
  ];
}

export function isEmptyPage(reply: unknown): boolean {
  const isEmpty = (value: unknown): boolean => isList(value) && firstOf(value) === undefined;
  if (!isObject(reply)) return isEmpty(reply);
  const known = ENVELOPE.filter((key) => field(reply, key) !== undefined);
  if (known.length === Object.keys(reply).length) return true;
  const problems = PROBLEMS.map((key) => field(reply, key));
  const holdsSamples = (value: unknown): boolean =>
    !problems.includes(value) && !['undefined', 'string'].includes(typeof firstOf(value));
  return (
    SAMPLE_LISTS.some((key) => isEmpty(field(reply, key))) &&
    !Object.values(reply).some(holdsSamples) &&
    ['time', 'timestamp'].every((key) => field(reply, key) === undefined)
  );
}

/** For a reply with no samples: why, if it failed. */
export function failureOf(reply: unknown): string | undefined {
  const [error] = ERRORS.flatMap((key) => problemsUnder(reply, key));
  const hasFailed =
    field(reply, 'status') === 'error' ||
    !/^(|0|200|ok|success)$/i.test(textOf(field(reply, 'code')));
  return error ?? (hasFailed ? quote(describe(reply) || 'an error') : undefined);
}
