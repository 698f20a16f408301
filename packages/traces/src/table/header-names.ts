/**
 * Matches a line of names to the columns below it. Blanks may also stand inside a name or a time, and
 * some tools write their header and their rows with different delimiters. A name over the wrong column
 * gives a wrong number, so a header is used only in a reading that gives each column one name.
 */
import { measureIn, TIME_WORD, wordsOf } from '../utilisation/vocabulary.ts';
import { type CellKind, cleanCell } from './cells.ts';
import { cellsOf, SPACES } from './split-line.ts';
import { type StampRun, stampRunIn } from './stamp-run.ts';
import { cellAt, filledWidth, mostCommon, type Row, spread } from './table.ts';

const COMMENT_MARK = /^\s*(#+|\/\/|[%;!*:-]+(?= ))?\s*((columns|fields|format): *)?/i;
/** A unit or a comparison belongs to the name before it: `CPU (%)`, `P > 10`. */
const INNER_BLANK = /(?<=\S) (?=[([<>≥]|%( |$)|[kMG]eV\b)|(?<=[<>≥=]) /g;
const BRACKETED = /\([^()]*\)|\[[^[\]]*\]/g;
const REMARK = /^(command|cmd|arg|comment|note|remark|message|description)s?$/i;
const GLUE = '\u00a0';

type Names = readonly string[];

export function isTimeName(name: string): boolean {
  return wordsOf(name)
    .split(' ')
    .some((word) => TIME_WORD.test(word));
}

function gluedWords(text: string): Names {
  const glued = text.replace(BRACKETED, (part) => part.replaceAll(' ', GLUE));
  return glued
    .replace(INNER_BLANK, GLUE)
    .split(/\s(?<!\u00a0)/)
    .map(cleanCell)
    .filter(Boolean);
}

/** Wide gaps part the names of aligned columns, though those of a date's parts may stand close. */
function alignedNames(text: string): Names[] {
  const names = text.split(/ {2,}|\t/).map(cleanCell);
  const withPartsApart = names.flatMap((name) =>
    name.split(' ').every(isTimeName) ? name.split(' ') : [name],
  );
  return names.length > 1 ? [names, withPartsApart] : [];
}

export class HeaderFitter {
  private readonly delimiter: string;
  /** Of the columns that the samples have. A title with a date in it may have had more cells. */
  readonly kinds: readonly CellKind[];
  private readonly samples: readonly Row[];
  /** That of most rows; a remark makes a few wider. */
  readonly width: number;
  /** The columns that one time takes. */
  private readonly run: StampRun | undefined;

  constructor(samples: readonly Row[], kinds: readonly CellKind[], delimiter: string) {
    this.delimiter = delimiter;
    this.kinds = kinds.slice(
      0,
      samples.reduce((most, row) => Math.max(most, filledWidth(row)), 0),
    );
    this.samples = spread(samples, 200);
    this.width = mostCommon(this.samples.map(filledWidth).reverse()) ?? 0;
    const later = this.samples.slice(this.samples.length >> 1);
    const isUnix = later.every((row) => /^\d{10}/.test(cellAt(row, 0)));
    this.run = stampRunIn(later, kinds) ?? (isUnix ? { start: 0, count: 1 } : undefined);
  }

  /** `text` is the row as it was written. Gives nothing if its names cannot be matched to the columns. */
  namesIn(row: Row, text: string): Names | undefined {
    const bare = text.replace(COMMENT_MARK, '').trim();
    if (this.delimiter === SPACES) return this.numbered(row) ?? this.fitted(bare);
    if (filledWidth(row) > 1) return this.delimitedNames(row, bare);
    const isHeader = /\S {2,}\S|^ {4}/.test(text) || isTimeName(bare.split(/[ ,;]/, 1)[0]!);
    return (isHeader && this.width > 1 && this.fitted(bare)) || row.cells;
  }

  /** `#` is the name of a column that counts the rows. */
  private numbered({ cells }: Row): Names | undefined {
    const [first, second] = this.samples.map((row) => Number(cellAt(row, 0)));
    const counts = first! <= 1 && second === first! + 1;
    return cells[0] === '#' && counts && cells.length === this.width ? cells : undefined;
  }

  private delimitedNames({ cells }: Row, bare: string): Names {
    const { delimiter, kinds } = this;
    const widest = this.samples.reduce((most, row) => Math.max(most, row.cells.length), 0);
    if (cells.length > widest) {
      const hidden = bare.replace(BRACKETED, (part) => part.replaceAll(delimiter, GLUE));
      const fewer = [cellsOf(hidden, delimiter), ...(cells[0] === '#' ? [cells.slice(1)] : [])];
      return fewer.find(({ length }) => length === widest) ?? cells;
    }
    // One name may cover a run of channels. With points in them, the cells are no halves of numbers.
    const coversRun =
      cells[0]!.startsWith('#') &&
      this.samples.every((row) =>
        row.cells.slice(cells.length - 1).every((cell) => /\./.test(cell)),
      );
    return coversRun ? kinds.map((_, column) => cells[column] ?? cells.at(-1)!) : cells;
  }

  private fitted(text: string): Names | undefined {
    const words = gluedWords(text);
    const readings = [words, cellsOf(text, SPACES), ...alignedNames(text), text.split(/[\s,;]+/)];
    const ways: ((names: Names) => Names)[] = [
      (names) => names,
      (names) => this.withTimeSpread(names),
      (names) => this.withTimeUnnamed(names),
    ];
    const all = ways.flatMap((way) => readings.map((names) => this.withRemarkSpread(way(names))));
    const fitting = [...all, this.asOneValue(words)].filter((names) => this.fits(names));
    const overTime = (names: Names): string => names[this.run?.start ?? -1] ?? '';
    return (
      fitting.find((names) => overTime(names) === '' || isTimeName(overTime(names))) ?? fitting[0]
    );
  }

  private fits(names: Names): boolean {
    const { kinds, width } = this;
    const isMisplaced = (name: string, column: number): boolean =>
      kinds[column] === 'time' && measureIn(name) !== '' && !isTimeName(name);
    return names.length >= width && names.length <= kinds.length && !names.some(isMisplaced);
  }

  /** The time has fewer names than cells, as `May 17 09:00:00` has under `date`. */
  private withTimeSpread(names: Names): Names {
    if (!this.run) return names;
    const { start, count } = this.run;
    let named = 1;
    while (named < count && isTimeName(names[start + named] ?? '')) named++;
    const rest = Array.from({ length: count - named }, (_, place) =>
      this.kinds[start + named + place] === 'time' ? 'clock' : '',
    );
    return names.toSpliced(start + named, 0, ...rest);
  }

  private withTimeUnnamed(names: Names): Names {
    const count = this.run?.start === 0 ? this.run.count : 0;
    return names.some(isTimeName) ? names : [...Array<string>(count).fill(''), ...names];
  }

  /** The last column is free text, as a command is, and so takes any number of cells or none. */
  private withRemarkSpread(names: Names): Names {
    const { kinds } = this;
    const isText = (kinds[names.length - 1] ?? 'text') === 'text';
    if (!REMARK.test(names.at(-1) ?? '') || !isText || names.length > kinds.length + 1)
      return names;
    return kinds.map((_, column) => names[column] ?? '');
  }

  /** Over a time and one value, or a value alone, whatever does not name the time names the value. */
  private asOneValue(words: Names): Names {
    if (this.width === 1) return [words.join(' ')];
    const value = words.findLastIndex(isTimeName) + 1;
    if (value === 0 || value === words.length || value > 3) return [];
    return this.withTimeSpread([words.slice(0, value).join(' '), words.slice(value).join(' ')]);
  }
}
