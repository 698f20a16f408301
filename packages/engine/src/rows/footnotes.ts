/** The notes of many rows, with whatever they share said once. Free of Node, for pages too. */
import { FAILED, splitNote } from './notes.ts';

/** A number as `showNumber` or JavaScript writes it, and not a digit in a name such as L2. */
const NUMBER =
  /(?<![\w.,])([-−]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+|(?:×10)?⁻?[⁰¹²³⁴-⁹]+)?)(?!\w)/;

export interface Footnotes {
  /** For each row, the numbers of its doubts, such as `[1,3]`, or null if it has none. */
  readonly marks: readonly (string | null)[];
  readonly doubts: readonly (readonly [mark: string, text: string])[];
  readonly remarks: readonly string[];
}

function valueOf(number: string): number {
  const plain = number
    .replaceAll(',', '')
    .replace(/(×10|10)(?=[⁻⁰¹²³⁴-⁹])/, (base) => (base === '10' ? '1e' : 'e'));
  return Number(plain.normalize('NFKC').replaceAll('−', '-'));
}

/** Sentences that differ only in their numbers are of one kind. */
export function kindOfNote(sentence: string): string {
  return JSON.stringify(sentence.split(NUMBER).filter((_, place) => place % 2 === 0));
}

/** One sentence for several of a kind, with a range wherever their numbers differ. */
function mergedSentence(sentences: Iterable<string>): string {
  const split = [...sentences].map((sentence) => sentence.split(NUMBER));
  const mergedAt = (_: string, place: number): string => {
    const [least = '', ...others] = [...new Set(split.map((pieces) => pieces[place]!))].sort(
      (one, other) => valueOf(one) - valueOf(other),
    );
    return others.length > 0 ? `${least} to ${others.at(-1)}` : least;
  };
  return split[0]!.map(mergedAt).join('');
}

/** Gathers sentences into kinds, which are numbered from 1 as they first appear. */
class Kinds {
  private readonly byKey = new Map<string, { number: number; sentences: Set<string> }>();

  add(sentence: string, isExact: boolean): number {
    const key = isExact ? sentence : kindOfNote(sentence);
    const kind = this.byKey.get(key) ?? { number: this.byKey.size + 1, sentences: new Set() };
    this.byKey.set(key, kind);
    kind.sentences.add(sentence);
    return kind.number;
  }

  texts(): string[] {
    return [...this.byKey.values()].map(({ sentences }) => mergedSentence(sentences));
  }
}

/** With `isExact`, each row keeps its own numbers. A failure always does, since they may be no amounts. */
export function footnotesOf(notes: readonly unknown[], isExact = false): Footnotes {
  const [doubts, remarks] = [new Kinds(), new Kinds()];
  const marks = notes.map((note) => {
    const parts = splitNote(note);
    for (const remark of parts.remarks) remarks.add(remark, isExact);
    const numbers = parts.doubts.map((one) => doubts.add(one, isExact || one.startsWith(FAILED)));
    const ascending = [...new Set(numbers)].sort((one, other) => one - other);
    return ascending.length > 0 ? `[${ascending.join(',')}]` : null;
  });
  return {
    marks,
    doubts: doubts.texts().map((text, place) => [`[${place + 1}]`, text]),
    remarks: remarks.texts(),
  };
}
