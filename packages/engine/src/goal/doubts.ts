/** Which of a row's notes cast doubt on a verdict. */
import { NOT_APPLICABLE, splitNote } from '../rows/notes.ts';
import type { Study } from '../study.ts';
import type { GoalRules } from './rules.ts';

/** The rest of a sentence, and the full stop after it. */
const REST = '(?:[^.]|[.][^ ])*(?:[.] |[.]?$)';

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** How the notes start that concern none of the metrics which the goal limits or ranks by. */
export function harmlessOpenings({ findings }: Study, { limits, costs }: GoalRules): string[] {
  const judged = [...limits, ...costs].map(({ column }) => column.name);
  return (findings?.narrowNotes ?? [])
    .filter(({ metrics }) => !metrics.some((name) => judged.includes(name)))
    .flatMap(({ openings }) => openings);
}

/** Matches a note that has nothing but such sentences and remarks. Postgres reads it as JavaScript does. */
export function harmlessPattern(openings: readonly string[]): string {
  const sentences = openings.length > 0 ? `(?:(?:${openings.map(literal).join('|')})${REST})*` : '';
  return `^${sentences}(?:$|${literal(NOT_APPLICABLE)})`;
}

/** The doubts of a note, without its harmless ones. */
export function doubtsBesides(note: string, openings: readonly string[]): string[] {
  const harmless = new RegExp(harmlessPattern(openings));
  return splitNote(note).doubts.filter((doubt) => !harmless.test(doubt));
}
