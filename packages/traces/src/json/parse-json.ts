/** JSON as people save it: under comments, with Python's NaN, or as several documents in a row. */
import { InputError } from '@softsweep/input';

/** Blanks the comment lines at the top, so that the other lines keep their numbers. */
export function withoutHeading(text: string): string {
  const start = text.search(/^[ \t]*(?!#|\/\/)\S/m);
  return start <= 0 ? text : text.slice(0, start).replace(/.+/g, '') + text.slice(start);
}

/** Python writes NaN and Infinity bare, which JSON forbids. Each is a missing sample. */
function withNulls(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|-?(?:NaN|Infinity)/g, (token) =>
    token.startsWith('"') ? token : 'null',
  );
}

export function looksLikeJson(head: string): boolean {
  const start = withoutHeading(head).trimStart();
  // A shell script's log has lines such as `[2024-01-31 14:25:00] 5` and `[1706711100] 5`.
  const isLog = /^\[\d+[-/:]\d|^\[ *[\d.]+\][ \t:,;]*[\w.]/.test(start);
  return /^(\{|\[\s*([[{"\]\d-]|null|NaN))/.test(start) && !isLog;
}

/** `firstLine` is where `text` starts in the file, if that is known. */
export function parseJson(text: string, source: string, firstLine?: number): unknown {
  const mended = withNulls(text);
  try {
    return JSON.parse(mended);
  } catch (error) {
    const cause = (error as Error).message.replace(/\s+/g, ' ');
    const position = Number(/position (\d+)/.exec(cause)?.[1] ?? 0);
    const line = firstLine && firstLine + mended.slice(0, position).split('\n').length - 1;
    const remedy = /[^ -~]/.test(cause)
      ? 'mend it, or name its code page with the option encoding'
      : 'mend it or export it again';
    throw new InputError(`this is not valid JSON (${cause}); ${remedy}`, {
      source,
      line,
    });
  }
}
