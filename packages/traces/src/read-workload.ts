/** Any file that can be a workload, recognised by what it holds and not by its name. */
import {
  noChoices,
  type Outline,
  peek,
  refuseOptions,
  unpacked,
  type UserFile,
} from '@softsweep/input';
import { PROGRAM_OPTIONS } from './options/program-options.ts';
import { clockDoubt } from './program/clock-doubt.ts';
import type { Measurement, Window } from './program/measurement.ts';
import { programFormatOf } from './program/read-program.ts';
import { streamUtilisation, type Utilisation } from './utilisation/read-utilisation.ts';
import type { UtilisationOptions } from './utilisation/reading.ts';
import { warning } from './warnings.ts';

export interface WorkloadOptions {
  readonly utilisation: UtilisationOptions;
  readonly window: Window;
  /** Is told what the file holds, as far as that is known, even if it is refused. */
  readonly onOutline?: (outline: Outline) => void;
}

export async function readWorkload(
  packed: UserFile,
  { utilisation, window, onOutline }: WorkloadOptions,
): Promise<Utilisation | Measurement> {
  const { source } = packed;
  const pieces = unpacked(packed);
  try {
    const { head, whole } = await peek(pieces, 2 ** 16);
    const file = { source, pieces: whole };
    const program = programFormatOf(head);
    if (program) {
      onOutline?.({
        format: program.what,
        header: [],
        rows: [],
        choices: noChoices(PROGRAM_OPTIONS),
      });
      refuseOptions(utilisation, program.what, source);
      const { profile, assumed } = await program.read(file, window);
      const doubt = clockDoubt(profile);
      return { profile, assumed: doubt ? [...assumed, warning(doubt)] : assumed };
    }
    refuseOptions(window, 'a file of utilisation samples', source);
    return await streamUtilisation(file, head, utilisation, onOutline);
  } finally {
    await pieces.return(undefined);
  }
}
