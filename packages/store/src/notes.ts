/** The notes and failures of a campaign's points, gathered into kinds. */
import { kindOfNote, splitNote } from '@softsweep/engine';
import { checkId } from './campaigns.ts';
import type { Database } from './database.ts';
import { Prisma } from './generated/client.ts';

const SORTS = ['failure', 'doubt', 'remark'] as const;

/** Of a campaign with more kinds of whole note than this, only the commonest are taken apart. */
const MAX_WHOLE_NOTES = 5000;

/** Sentences of notes that differ only in their numbers are of one kind. */
export interface NoteKind {
  readonly sort: (typeof SORTS)[number];
  readonly points: number;
  /** The first point that has such a sentence, and its sentence. */
  readonly point: number;
  readonly note: string;
  /** How many kinds the campaign has in all. */
  readonly kinds: number;
}

interface WholeNote extends Omit<NoteKind, 'sort'> {
  readonly failed: boolean;
}

/** In the order of their first points. */
function wholeNotes(database: Database, id: string): Promise<WholeNote[]> {
  return database.queryGroups<WholeNote>(Prisma.sql`
    WITH notes AS (
      SELECT note, failed, count(*) AS points, min(point_index) AS point FROM result
      WHERE campaign_id = ${checkId(id)} AND note IS NOT NULL GROUP BY 1, 2
    ), kinds AS (
      SELECT failed, sum(points)::int AS points, min(point) AS point, count(*) OVER ()::int AS kinds
      FROM notes GROUP BY 1, translate(note, '0123456789.,+-−×⁰¹²³⁴⁵⁶⁷⁸⁹⁻', '')
      ORDER BY failed DESC, points DESC, point LIMIT ${MAX_WHOLE_NOTES}
    )
    SELECT *, (SELECT note FROM result WHERE campaign_id = ${id} AND point_index = point) AS note
    FROM kinds ORDER BY point`);
}

function sentencesOf({ failed, note }: WholeNote): Pick<NoteKind, 'sort' | 'note'>[] {
  if (failed) return [{ sort: 'failure', note }];
  const { doubts, remarks } = splitNote(note);
  return [
    ...doubts.map((doubt) => ({ sort: 'doubt' as const, note: doubt })),
    ...remarks.map((remark) => ({ sort: 'remark' as const, note: remark })),
  ];
}

/** Failures come first, then doubts, and among each the commonest. */
export async function noteKinds(database: Database, id: string, most: number): Promise<NoteKind[]> {
  const wholes = await wholeNotes(database, id);
  const byKind = new Map<string, Omit<NoteKind, 'kinds'>>();
  for (const whole of wholes) {
    const own = new Map(sentencesOf(whole).map((one) => [one.sort + kindOfNote(one.note), one]));
    for (const [key, sentence] of own) {
      const known = byKind.get(key) ?? { ...sentence, point: whole.point, points: 0 };
      byKind.set(key, { ...known, points: known.points + whole.points });
    }
  }
  const kinds = byKind.size + (wholes[0]?.kinds ?? 0) - wholes.length;
  return [...byKind.values()]
    .sort(
      (one, other) =>
        SORTS.indexOf(one.sort) - SORTS.indexOf(other.sort) || other.points - one.points,
    )
    .slice(0, most)
    .map((kind) => ({ ...kind, kinds }));
}
