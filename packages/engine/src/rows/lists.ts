/** Several values in one line of text, with commas between them. Free of Node, for pages too. */

export interface ListItem {
  readonly text: string;
  readonly isQuoted: boolean;
}

/** In quotes, with any such quote inside it doubled, or else whatever comes before the next comma. */
const ITEM = /\s*(?:'((?:[^']|'')*)'\s*|"((?:[^"]|"")*)"\s*|([^,]*))(,|$)/y;

/** What YAML and JSON take for a number, unless it is in quotes. */
export function isNumeral(text: string): boolean {
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text);
}

/** A value in single or double quotes may hold commas. A quote within a word is part of the word. */
export function splitList(list: string): ListItem[] {
  const items: ListItem[] = [];
  ITEM.lastIndex = 0;
  for (;;) {
    const [, single, double, plain, comma] = ITEM.exec(list)!;
    const text = plain ?? single?.replaceAll("''", "'") ?? double!.replaceAll('""', '"');
    items.push({ text: text.trim(), isQuoted: plain === undefined });
    if (!comma) return items;
  }
}

/** A value as `splitList` reads it back, in quotes only where they make a difference. */
export function itemText({ text, isQuoted }: ListItem): string {
  const needsQuotes = /,|^['"[]/.test(text) || (isQuoted && isNumeral(text));
  return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Neighbours in a list of sizes are seldom further apart than this factor. */
const WIDEST_STEP = 10;

/** Such as 250, 64 or 72: a multiple of five, or one digit times a power of two. */
function isRound(value: number): boolean {
  return value % 5 === 0 || value / (value & -value) < 10;
}

/** `64,128` and `100,200` are what people sweep. `65,536` and `1,500` are not. */
function looksLikeList(groups: readonly string[]): boolean {
  if (groups.some((group) => group.startsWith('0'))) return false;
  const values = groups.map(Number);
  const arePowers = [Math.log2, Math.log10].some((log) => values.map(log).every(Number.isInteger));
  const steps = values.slice(1).map((value, place) => value / values[place]!);
  const areNear = steps.every((step) => Math.max(step, 1 / step) <= WIDEST_STEP);
  return arePowers || (areNear && values.every(isRound));
}

/** For the text of a list in which several values together spell one number, such as `536,870,912`. */
export function thousandsWarning(written: string): string | undefined {
  const values = written
    .split(/,\s/)
    .map((part) => part.trim())
    .filter((part) => /^[1-9]\d{0,2}(,\d{3}){1,5}$/.test(part))
    .map((part) => part.split(','))
    .find((groups) => !looksLikeList(groups));
  if (values === undefined) return undefined;
  return `${values.join(',')} is read as ${values.length} values (${values.join(', ')}); for one number write ${values.join('')}, or put a space after each comma to keep the list`;
}
