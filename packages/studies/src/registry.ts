import { avfSofr } from './avf-sofr/study.ts';
import { cache } from './cache/study.ts';
import { ecc } from './ecc/study.ts';
import type { Study } from './study.ts';

export const STUDIES: readonly Study[] = [avfSofr, ecc, cache];

/** This code lacks the study, or the version of its model, that a campaign needs. */
export class WrongModelError extends Error {
  override readonly name = 'WrongModelError';
}

export function studyNamed(name: string): Study {
  const study = STUDIES.find((known) => known.name === name);
  if (!study) throw new WrongModelError(`this softsweep has no study named ${name}; upgrade it`);
  return study;
}
