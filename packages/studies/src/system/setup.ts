/** A point's system and environment, as the model takes them. */
import { type EvaluationContext, readJsonInput } from '@softsweep/engine';
import { unpackWorkload } from '../workloads/workload-content.ts';
import { fluxAt } from './environments/environments.ts';
import { type Block, type Design, simplified } from './model/block.ts';
import { Track } from './model/track.ts';
import type { SystemPoint } from './parameters.ts';
import type { StoredBlock } from './stored-block.ts';

export interface Setup {
  readonly stored: StoredBlock;
  readonly design: Design;
  /** The longest stretch of any program in it over which vulnerability was averaged when it was recorded. */
  readonly binHours: number;
  /** What every result that rests on its workloads must say. */
  readonly notes: readonly string[];
}

export function setupAt(point: SystemPoint, context: EvaluationContext): Setup {
  const stored = readJsonInput<StoredBlock>(context.content(point.system));
  const { segments, doubts } = fluxAt(point.environment, context);
  const flux = new Track(segments.map(({ hours, flux: level }) => ({ hours, level })));
  const scale = point.rateScale * (flux.isSteady ? flux.mean : 1);
  const notes = new Set(doubts);
  let binHours = 0;

  function loadOf({ workload }: StoredBlock): Track | undefined {
    if (!workload) return undefined;
    const unpacked = unpackWorkload(workload.hash, workload, (hash) => context.content(hash));
    for (const note of unpacked.notes) notes.add(note);
    binHours = Math.max(binHours, unpacked.binHours);
    return Track.of(unpacked.loop);
  }

  function blockOf(block: StoredBlock): Block {
    const { count, needs, phases, offsetHours = 0, scrubHours = Infinity, ratePerHour = 0 } = block;
    const parts = (block.parts ?? []).map(blockOf);
    const load = loadOf(block);
    return {
      count,
      needs,
      phases,
      offsetHours,
      scrubHours,
      parts,
      spanHours: Math.max(load?.hours ?? 0, ...parts.map(({ spanHours }) => spanHours)),
      ratePerHour: ratePerHour * scale * (load?.isSteady ? load.mean : 1),
      load: load?.isSteady ? undefined : load,
    };
  }

  const root = simplified(blockOf(stored));
  const design = { root, flux: flux.isSteady ? undefined : flux };
  return { stored, design, binHours, notes: [...notes] };
}
