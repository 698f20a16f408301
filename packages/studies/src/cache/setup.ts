/** A point of the cache study, as the models and the cache simulator take it. */
import { type Hierarchy, LineEvents } from '@softsweep/microarch';
import {
  type CacheArray,
  type CacheCode,
  type LineEventSink,
  type Pattern,
  Schedule,
} from '@softsweep/models';
import { forEachAccess } from '@softsweep/traces';
import { readJsonInput } from '../inputs.ts';
import type { EvaluationContext, Point } from '../study.ts';
import { domainBitsAt } from './parameters.ts';
import type { StoredPhase } from './schedules.ts';
import { recordsIn } from './traces.ts';

const MAX_SCRUB_READS = 2e9;

export interface Setup {
  readonly array: CacheArray;
  readonly schedule: Schedule;
  readonly runCycles: number;
  readonly runHours: number;
  /** An upper bound. */
  readonly events: number;
  /** Runs the trace through the caches. */
  replay(sink: LineEventSink): void;
}

export function scheduleAt(point: Point, context: EvaluationContext): Schedule {
  const read = <Content>(column: string): Content =>
    readJsonInput(context.content(String(point[column])));
  const steady = {
    hours: 1,
    frequencyHz: Number(point.frequencyHz),
    rawFitPerMbit: Number(point.rawFitPerMbit),
    patterns: read<Pattern[]>('patterns'),
  };
  return new Schedule(read<StoredPhase[]>('dvfs').map((phase) => ({ ...steady, ...phase })));
}

export function setupAt(point: Point, context: EvaluationContext): Setup {
  const { scrubIntervalHours: scrub, earlyWriteBackHours: writeBack } = point;
  const [sizeBytes, lineBytes, cyclesPerAccess] = [
    Number(point.sizeBytes),
    Number(point.lineBytes),
    Number(point.cyclesPerAccess),
  ];
  const trace = context.content(String(point.trace));
  const schedule = scheduleAt(point, context);
  const array = {
    rows: sizeBytes / lineBytes,
    lineBits: 8 * lineBytes,
    domainBits: domainBitsAt(point),
    interleave: Number(point.interleave),
    code: point.code as CacheCode,
  };
  const hierarchy: Hierarchy = {
    ...{ sizeBytes, lineBytes, ways: Number(point.ways), hasL1: point.l1 !== 'none' },
    scrubCycle: typeof scrub === 'number' ? (count) => schedule.cycleAt(count * scrub) : undefined,
    writeBackCycle:
      typeof writeBack === 'number'
        ? (cycle) => Math.max(cycle, schedule.cycleAt(schedule.hoursAt(cycle) + writeBack))
        : undefined,
  };
  const runCycles = recordsIn(trace) * cyclesPerAccess;
  const runHours = schedule.hoursAt(runCycles);
  const scrubReads = typeof scrub === 'number' ? (array.rows * runHours) / scrub : 0;
  if (scrubReads > MAX_SCRUB_READS)
    throw new RangeError(
      `scrubbing would read over the limit of ${MAX_SCRUB_READS} lines in this run; scrub less often`,
    );
  return {
    ...{ array, schedule, runCycles, runHours },
    events: recordsIn(trace) + scrubReads,
    replay(sink): void {
      const events = new LineEvents(hierarchy, sink);
      forEachAccess(trace, (kind, address, index) =>
        events.access(kind, address, index * cyclesPerAccess),
      );
    },
  };
}
