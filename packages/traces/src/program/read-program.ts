/** The files that are read as programs, each recognised by what it holds. */
import {
  collect,
  InputError,
  isBinary,
  MAX_TEXT_BYTES,
  refuseOptions,
  type UserFile,
} from '@softsweep/input';
import { headText } from '../text/lines.ts';
import { looksLikeGem5 } from './gem5-records.ts';
import { looksLikeMaskingTrace, readMaskingTrace } from './masking-trace.ts';
import type { Measurement, Window } from './measurement.ts';
import { decodeProfile, isProfile } from './profile-format.ts';
import { readChampSim } from './read-champsim.ts';
import { readGem5 } from './read-gem5.ts';

export interface ProgramFormat {
  /** Completes "this is ..." in a message. */
  readonly what: string;
  read(file: UserFile, window: Window): Promise<Measurement>;
}

/** What simulators write that is taken for a trace, but shows no program. */
const NEAR_MISSES = [
  {
    signature: /^\s*Kanata\s+\d+\s/,
    what: 'a Kanata log, for the Konata viewer, whose stages have no fixed meaning',
    remedy: 'give the O3PipeView trace of gem5, or write a masking trace',
  },
  {
    signature: /^-+ Begin Simulation Statistics|^\[root\]\s+type=Root/m,
    what: "gem5's statistics or configuration, and not a trace",
    remedy:
      'run an O3 processor with --debug-flags=O3PipeView --debug-file=trace.out, and give that file',
  },
];

/** `head` is the start of the unpacked file. Gives nothing for a file that is no program. */
export function programFormatOf(head: Buffer): ProgramFormat | undefined {
  if (isProfile(head)) {
    const what = 'a recorded profile';
    return {
      what,
      async read(file, window) {
        refuseOptions(window, what, file.source);
        const bytes = await collect(file, MAX_TEXT_BYTES);
        return { profile: decodeProfile(bytes, file.source), assumed: [] };
      },
    };
  }
  if (isBinary(head)) {
    const what = 'not text, so it is taken for a ChampSim trace';
    return {
      what,
      read(file, { robEntries, issueQueueEntries, ...window }) {
        refuseOptions({ robEntries, issueQueueEntries }, what, file.source);
        return readChampSim(file, head, window);
      },
    };
  }
  const text = headText(head);
  if (looksLikeGem5(text)) {
    const what = 'a gem5 pipeline trace';
    return {
      what,
      read(file, { core, ...window }) {
        refuseOptions({ core }, `${what}, timed by gem5's own processor`, file.source);
        return readGem5(file, window);
      },
    };
  }
  const miss = NEAR_MISSES.find(({ signature }) => signature.test(text));
  if (miss) {
    const { what, remedy } = miss;
    return {
      what,
      read: ({ source }) =>
        Promise.reject(new InputError(`this is ${what}; ${remedy}`, { source })),
    };
  }
  if (looksLikeMaskingTrace(text)) {
    const what = 'a masking trace';
    return {
      what,
      read(file, window) {
        refuseOptions(window, what, file.source);
        return readMaskingTrace(file);
      },
    };
  }
  return undefined;
}
