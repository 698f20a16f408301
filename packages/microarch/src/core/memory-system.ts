/** TLBs, both L1 caches and the L2, with the contentionless latencies of Table 1. */
import { Cache } from '../cache.ts';
import type { CoreSettings } from './settings.ts';

/** A cache that also knows when each line arrives, so that a second access to it waits too. */
class TimedCache extends Cache {
  readonly arrival: Float64Array;

  constructor(bytes: number, ways: number, lineBytes: number) {
    super({ sets: bytes / lineBytes / ways, ways });
    this.arrival = new Float64Array(bytes / lineBytes);
  }
}

export class MemorySystem {
  private readonly settings: CoreSettings;
  private readonly instructionTlb: Cache;
  private readonly dataTlb: Cache;
  private readonly instructions: TimedCache;
  private readonly data: TimedCache;
  private readonly l2: TimedCache;

  constructor(settings: CoreSettings) {
    const { lineBytes } = settings;
    this.settings = settings;
    this.instructionTlb = new Cache({ sets: 1, ways: settings.instructionTlbEntries });
    this.dataTlb = new Cache({ sets: 1, ways: settings.dataTlbEntries });
    this.instructions = new TimedCache(
      settings.instructionCacheBytes,
      settings.instructionCacheWays,
      lineBytes,
    );
    this.data = new TimedCache(settings.dataCacheBytes, settings.dataCacheWays, lineBytes);
    this.l2 = new TimedCache(settings.l2Bytes, settings.l2Ways, lineBytes);
  }

  /** The cycle in which code asked for at `cycle` has arrived. */
  fetch(address: number, cycle: number): number {
    return this.through(this.instructionTlb, this.instructions, address, false, cycle);
  }

  /** The cycle in which data asked for at `cycle` has arrived. */
  access(address: number, isWrite: boolean, cycle: number): number {
    return this.through(this.dataTlb, this.data, address, isWrite, cycle);
  }

  private through(
    tlb: Cache,
    l1: TimedCache,
    address: number,
    isWrite: boolean,
    cycle: number,
  ): number {
    const { settings, l2 } = this;
    const isMapped = tlb.access(Math.floor(address / settings.pageBytes), false);
    const start = isMapped ? cycle : cycle + settings.tlbMissLatency;
    const line = Math.floor(address / settings.lineBytes);
    if (l1.access(line, isWrite)) return Math.max(start + settings.l1Latency, l1.arrival[l1.row]!);

    if (l1.evictedDirty && !l2.access(l1.evictedLine, true)) l2.arrival[l2.row] = start;
    if (!l2.access(line, false)) l2.arrival[l2.row] = start + settings.memoryLatency;
    return (l1.arrival[l1.row] = Math.max(start + settings.l2Latency, l2.arrival[l2.row]!));
  }
}
