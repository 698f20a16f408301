/** Of all that a reader assumes, a warning is what casts doubt on the numbers. Results that rest on the file repeat it. */
const PREFIX = 'warning: ';

export function warning(doubt: string): string {
  return PREFIX + doubt;
}

export function doubtsAmong(assumed: readonly string[]): string[] {
  return assumed.flatMap((text) => (text.startsWith(PREFIX) ? text.slice(PREFIX.length) : []));
}
