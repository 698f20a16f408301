/**
 * A row's note is one text: first its doubts, which say that a number should be read with care, and
 * then its remarks, which only say why a metric does not apply. Free of Node, for pages too.
 */

export const NOT_APPLICABLE = 'Not applicable: ';

/** How the note of a failed point's row starts. */
export const FAILED = 'failed: ';

/** What `joinNotes` put between two doubts, and not the end of an abbreviation such as "e.g.". */
const BETWEEN_DOUBTS = /(?<!\.[a-z]|\b(?:approx|cf|vs))\. (?=[a-z])/;

export interface NoteParts {
  /** A failure is one doubt. */
  readonly doubts: readonly string[];
  /** Each starts with NOT_APPLICABLE. */
  readonly remarks: readonly string[];
}

/** A remark, which says why a metric is null. */
export function notApplicable(reason: string): string {
  return NOT_APPLICABLE + reason;
}

export function isDoubt(note: unknown): boolean {
  return typeof note === 'string' && !note.startsWith(NOT_APPLICABLE);
}

/** Doubts go first, so that how a note starts says whether it has any. */
export function joinNotes(notes: readonly string[]): string {
  return [...notes.filter(isDoubt), ...notes.filter((note) => !isDoubt(note))].join('. ');
}

export function splitNote(note: unknown): NoteParts {
  if (typeof note !== 'string') return { doubts: [], remarks: [] };
  if (note.startsWith(FAILED)) return { doubts: [note], remarks: [] };
  const [doubts = '', ...reasons] = note
    .split(NOT_APPLICABLE)
    .map((part) => part.replace(/[.;\s]+$/, ''));
  return {
    doubts: doubts.split(BETWEEN_DOUBTS).filter(Boolean),
    remarks: reasons.map(notApplicable),
  };
}
