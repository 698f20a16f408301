/** A gem5 pipeline trace as a program. The timing is gem5's own, so our core is not used. */
import { countOf, InputError, type UserFile } from '@softsweep/input';
import { PipelineProfiler, type Queue, QUEUES, REORDER_WINDOW } from '@softsweep/microarch';
import { warning } from '../warnings.ts';
import { forEachMicroOp } from './gem5-records.ts';
import type { Measurement, Window } from './measurement.ts';

/** The sizes in gem5's O3 processor, unless its configuration changes them. */
const DEFAULT_ENTRIES = { rob: 192, issueQueue: 64 };
const QUEUE_NAMES = {
  rob: { noun: 'reorder buffer', flag: '--rob-entries', setting: 'numROBEntries' },
  issueQueue: {
    noun: 'issue queue',
    flag: '--issue-queue-entries',
    setting: 'numIQEntries (since gem5 25.1, the sum of numEntries over instQueues)',
  },
};
const TOLERABLE_LATE_SHARE = 0.001;
/** More stray ticks than this for each committed micro-op are no accident. */
const TOLERABLE_STRAY_SHARE = 0.05;

export const ISSUE_QUEUE_BOUND =
  "the issue queue's vulnerability is a lower bound: the trace shows when a load or store issues, but gem5 keeps it in the queue until it has finished";

function checkSize(queue: Queue, entries: number, peak: number, source: string): void {
  if (peak <= entries) return;
  const { noun, flag, setting } = QUEUE_NAMES[queue];
  throw new InputError(
    `the ${noun} holds up to ${peak} micro-ops, but ${queue}Entries is ${entries}; give its size with ${flag} N, from ${setting} in gem5's config.ini, summed over the cores that were traced`,
    { source },
  );
}

export async function readGem5(file: UserFile, window: Window): Promise<Measurement> {
  const { source } = file;
  const { skip = 0, instructions = Infinity } = window;
  const entries = {
    rob: window.robEntries ?? DEFAULT_ENTRIES.rob,
    issueQueue: window.issueQueueEntries ?? DEFAULT_ENTRIES.issueQueue,
  };
  const profiler = new PipelineProfiler(entries);
  const counts = { skipped: 0, squashed: 0, repeated: 0, integer: 0, fp: 0 };
  const recentSequences = new Float64Array(REORDER_WINDOW).fill(-1);
  const cutOff = await forEachMicroOp(file, (record) => {
    const { retire, unit, sequence } = record;
    if (counts.skipped < skip) {
      if (retire > 0) counts.skipped++;
      return true;
    }
    profiler.push(record);
    if (retire === 0) counts.squashed++;
    else if (unit) counts[unit]++;
    if (recentSequences[sequence % REORDER_WINDOW] === sequence) counts.repeated++;
    recentSequences[sequence % REORDER_WINDOW] = sequence;
    return profiler.committed < instructions;
  });

  const { committed } = profiler;
  if (committed === 0) {
    const problem =
      counts.skipped > 0
        ? `skip is ${skip}, but only ${counts.skipped} micro-ops commit in the trace; skip fewer`
        : counts.squashed > 0
          ? 'no micro-op commits in this trace; trace a longer stretch'
          : 'this is from gem5, but it has no whole O3PipeView record; run an O3 processor with --debug-flags=O3PipeView';
    throw new InputError(problem, { source });
  }
  const profile = profiler.finish();
  if (profiler.late > TOLERABLE_LATE_SHARE * committed) {
    throw new InputError(
      `${countOf(profiler.late, 'micro-op')} come more than ${countOf(REORDER_WINDOW, 'record')} after their time, so the file may hold several runs; give one run, in the order that gem5 wrote it`,
      { source },
    );
  }
  for (const queue of QUEUES) checkSize(queue, entries[queue], profiler.peakOf(queue), source);

  const share = (count: number): string => `${((100 * count) / committed).toFixed(1)} %`;
  const sizes = QUEUES.map((queue) => {
    const { noun, flag } = QUEUE_NAMES[queue];
    const origin = window[`${queue}Entries`] ? '' : `, gem5's default, which ${flag} changes`;
    return `the ${noun} has ${entries[queue]} entries${origin}; committed micro-ops held at most ${profiler.peakOf(queue)}`;
  });
  const assumed = [
    `a gem5 pipeline trace: ${countOf(committed, 'committed micro-op')}, and ${counts.squashed.toLocaleString('en-US')} squashed, which are never vulnerable`,
    `the clock is ${Number((profile.frequencyHz / 1e9).toPrecision(4))} GHz, from a period of ${countOf(profiler.periodTicks, 'tick')} of a picosecond`,
    ...sizes,
    ISSUE_QUEUE_BOUND,
    `integer (${share(counts.integer)}) and floating-point (${share(counts.fp)}) work is inferred from each micro-op's text`,
    'it does not show which values each instruction uses, so it has no registers unit and no dataflow masking',
  ];
  const { strayTicks } = profiler;
  if (strayTicks > 0) {
    const moved = `moved ${countOf(strayTicks, 'tick')} that lay off the clock to the nearest cycle`;
    assumed.push(
      strayTicks > Math.max(2, TOLERABLE_STRAY_SHARE * committed)
        ? warning(`${moved}, so the clock may change its rate; trace one core at one frequency`)
        : moved,
    );
  }
  if (counts.repeated > 0) {
    assumed.push(
      `${countOf(counts.repeated, 'sequence number')} came twice, so the trace may be of several cores; they count as one, whose sizes should be the sums of theirs`,
    );
  }
  if (profiler.late > 0)
    assumed.push(
      `${countOf(profiler.late, 'micro-op')} came too late in the file to count in full`,
    );
  if (cutOff > 0)
    assumed.push(`left out ${countOf(cutOff, 'record')} cut off by an end of the file`);
  return { profile, assumed };
}
