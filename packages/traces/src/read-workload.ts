/** Any file that can be a workload, recognised by what it holds and not by its name. */
import type { Measurement, Window } from './program/measurement.ts';
import { looksLikeMaskingTrace, readMaskingTrace } from './program/masking-trace.ts';
import { decodeProfile, isProfile } from './program/profile-format.ts';
import { readChampSim } from './program/read-champsim.ts';
import { InputError, listOf } from './input-error.ts';
import { isBinary, MAX_TEXT_BYTES } from './text/decode-text.ts';
import { headText } from './text/lines.ts';
import { collect, peek, unpacked, type UserFile } from './unpacked-stream.ts';
import { readUtilisation, type Utilisation } from './utilisation/read-utilisation.ts';
import type { UtilisationOptions } from './utilisation/reading.ts';

export interface WorkloadOptions {
  readonly utilisation: UtilisationOptions;
  readonly window: Window;
}

/** An option that would be ignored is refused, since the user believes that it does something. */
function refuseOptions(options: object, what: string, source: string): void {
  const given = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : [name.replace('stepHours', 'step')],
  );
  if (given.length > 0)
    throw new InputError(
      `this is ${what}, which takes no option ${listOf(given)}; leave that out`,
      { source },
    );
}

export async function readWorkload(
  packed: UserFile,
  { utilisation, window }: WorkloadOptions,
): Promise<Utilisation | Measurement> {
  const { source } = packed;
  const { head, whole } = await peek(unpacked(packed), 2 ** 16);
  const file = { source, pieces: whole };
  if (isProfile(head)) {
    const bytes = await collect(file, MAX_TEXT_BYTES);
    refuseOptions({ ...utilisation, ...window }, 'a recorded profile', source);
    return { profile: decodeProfile(bytes, source), assumed: [] };
  }
  if (isBinary(head)) {
    refuseOptions(utilisation, 'not text, so it is taken for a ChampSim trace', source);
    return readChampSim(file, head, window);
  }
  if (looksLikeMaskingTrace(headText(head))) {
    refuseOptions({ ...utilisation, ...window }, 'a masking trace', source);
    return readMaskingTrace(file);
  }
  const bytes = await collect(file, MAX_TEXT_BYTES);
  refuseOptions(window, 'a file of utilisation samples', source);
  return readUtilisation(bytes, source, utilisation);
}
