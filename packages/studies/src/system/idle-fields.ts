/** Warns of the fields of a block that cannot act. Each is most likely meant to do something else. */
import type { SpecNode } from '@softsweep/engine';
import { divides } from './model/common-period.ts';
import { type StoredBlock, storedBlocksIn } from './stored-block.ts';

export const NEEDS_COUNTS_COPIES =
  'needs counts copies and not parts: every one of the parts must work. For a prime and a backup, give one of them with count: 2 and needs: 1';

function workloadsIn(block: StoredBlock): Set<string> {
  return new Set(storedBlocksIn(block).flatMap(({ workload }) => workload?.hash ?? []));
}

/** Whether a scrub of the block every so many hours would find anything to restore, or phases to draw again. */
function gainsFromScrub(block: StoredBlock, hours: number): boolean {
  if (block.count > block.needs) return true;
  if (block.phases === 'independent' && workloadsIn(block).size > 0) return true;
  return (block.parts ?? []).some((part) => {
    const { scrubHours = Infinity } = part;
    return !(scrubHours < hours && divides(scrubHours, hours)) && gainsFromScrub(part, hours);
  });
}

function scrubReason(block: StoredBlock, outerHours: readonly number[]): string | false {
  const { name, scrubHours: hours } = block;
  if (!gainsFromScrub(block, hours!)) {
    return storedBlocksIn(block).some(({ count, needs }) => count > needs)
      ? `everything with spares in ${name} is scrubbed at the same moments anyway`
      : `${name} has no spares, and so has failed before a scrub can restore it; scrub a block whose count is more than it needs`;
  }
  return (
    outerHours.some((outer) => divides(outer, hours!)) &&
    `a block around ${name} is scrubbed at the same moments anyway`
  );
}

function shiftReason(block: StoredBlock): string | false {
  return workloadsIn(block).size === 0 && `nothing in ${block.name} has a workload`;
}

function phasesReason(block: StoredBlock): string | false {
  const isAlone = block.phases === 'staggered' && block.count === 1;
  return shiftReason(block) || (isAlone && `${block.name} has only one copy; give it a count`);
}

function offsetReason(block: StoredBlock): string | false {
  const isRandom = block.phases === 'independent' && workloadsIn(block).size === 1;
  return shiftReason(block) || (isRandom && `each copy of ${block.name} starts at a random place`);
}

function needsReason({ count, parts = [] }: StoredBlock): string | false {
  return count === 1 && parts.length > 1 && NEEDS_COUNTS_COPIES;
}

/** `outerScrubsHours` are the scrub intervals of the blocks around it. */
export function warnOfIdleFields(
  block: StoredBlock,
  fields: ReadonlyMap<string, SpecNode>,
  outerScrubsHours: readonly number[],
): void {
  fields.get('needs')?.warnIfIdle(needsReason(block));
  if (block.scrubHours) fields.get('scrub')!.warnIfIdle(scrubReason(block, outerScrubsHours));
  if (block.phases !== 'lockstep') fields.get('phases')!.warnIfIdle(phasesReason(block));
  if (block.offsetHours) fields.get('offset')!.warnIfIdle(offsetReason(block));
}
