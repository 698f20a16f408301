/** Reads a block of a spec's `systems` section, with all that is inside it. */
import {
  readChoice,
  readJsonInput,
  readNumber,
  readValue,
  type ResolvedInput,
  type SpecNode,
} from '@softsweep/engine';
import { MASKINGS } from '@softsweep/microarch';
import { InputError, listOf } from '@softsweep/input';
import { DEFAULT_VIEW, UNIT_CHOICES } from '../workloads/program-loop.ts';
import { unpackWorkload } from '../workloads/workload-content.ts';
import { NEEDS_COUNTS_COPIES, warnOfIdleFields } from './idle-fields.ts';
import { checkLimits } from './limits.ts';
import { PHASES, type StoredBlock, type StoredWorkload } from './stored-block.ts';

/** Resolves the name of another system, or of a workload. */
export type Inner = (name: SpecNode, section?: string) => Promise<ResolvedInput>;

type Fields = ReadonlyMap<string, SpecNode>;

/** A block has exactly one of these. */
const KINDS = ['rate', 'parts', 'system'];
const VIEW_FIELDS = ['unit', 'masking'];
const FIELDS = [
  'name',
  ...KINDS,
  'workload',
  ...VIEW_FIELDS,
  'count',
  'needs',
  'offset',
  'phases',
  'scrub',
];

function checkKind(node: SpecNode, name: string, fields: Fields): void {
  const [kind, another] = KINDS.filter((key) => fields.has(key));
  if (!kind) {
    throw new InputError(
      `${name} has nothing that can fail; give it a rate, such as rate: 100 FIT, or parts, or the name of a system`,
      node.place,
    );
  }
  if (another)
    throw fields
      .get(another)!
      .refuse(`a block takes only one of ${listOf(KINDS)}; remove ${kind} or ${another}`);
  const workload = fields.get('workload');
  if (workload && kind !== 'rate')
    throw workload.refuse('only a block with a rate takes a workload; give it to each such part');
  const view = VIEW_FIELDS.map((key) => fields.get(key)).find(Boolean);
  if (view && !workload)
    throw view.refuse('that applies to a recorded program; name one as the workload');
}

function readCopies(fields: Fields): Pick<StoredBlock, 'count' | 'needs'> {
  const [countNode, needsNode] = [fields.get('count'), fields.get('needs')];
  const count = countNode ? readNumber(countNode, { kind: 'integer', min: 1 }) : 1;
  const needs = needsNode ? readNumber(needsNode, { kind: 'integer', min: 1 }) : count;
  if (needs > count) {
    throw needsNode!.refuse(
      !countNode && fields.has('parts')
        ? `the block's count is 1, and ${NEEDS_COUNTS_COPIES}`
        : `the block's count is ${count}; give a number from 1 to ${count}, or raise count`,
    );
  }
  return { count, needs };
}

function readTiming(fields: Fields): Pick<StoredBlock, 'phases' | 'offsetHours' | 'scrubHours'> {
  const [phases, offset, scrub] = ['phases', 'offset', 'scrub'].map((key) => fields.get(key));
  const scrubHours = scrub && readValue(scrub, { kind: 'duration', words: ['none'] });
  return {
    phases: phases ? readChoice(phases, PHASES) : 'lockstep',
    offsetHours: (offset && readNumber(offset, { kind: 'duration', min: 0 })) || undefined,
    scrubHours: typeof scrubHours === 'number' ? scrubHours : undefined,
  };
}

async function readWorkload(name: SpecNode, fields: Fields, inner: Inner): Promise<StoredWorkload> {
  const { hash, contents } = await inner(name, 'workloads');
  const [unit, masking] = VIEW_FIELDS.map((key) => fields.get(key));
  const view = {
    unit: unit ? readChoice(unit, UNIT_CHOICES) : DEFAULT_VIEW.unit,
    masking: masking ? readChoice(masking, MASKINGS) : DEFAULT_VIEW.masking,
  };
  try {
    const { binHours } = unpackWorkload(hash, view, (needed) => contents.get(needed)!);
    for (const field of [unit, masking])
      field?.warnIfIdle(binHours === 0 && `${name.text()} holds no recorded program`);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, (unit ?? name).place) : error;
  }
  return { name: name.text(), hash, ...view };
}

async function readContents(
  fields: Fields,
  inner: Inner,
  scrubsHours: readonly number[],
): Promise<Pick<StoredBlock, 'ratePerHour' | 'workload' | 'parts'>> {
  const [rate, list, system] = KINDS.map((key) => fields.get(key));
  if (rate) {
    const workload = fields.get('workload');
    return {
      ratePerHour: readNumber(rate, { kind: 'rate', min: 0 }),
      workload: workload && (await readWorkload(workload, fields, inner)),
    };
  }
  if (system) {
    const { hash, contents } = await inner(system);
    return { parts: [{ ...readJsonInput<StoredBlock>(contents.get(hash)!), name: system.text() }] };
  }
  if (list!.items().length === 0)
    throw list!.refuse('give at least one, such as { name: processor, rate: 100 FIT }');
  const parts: StoredBlock[] = [];
  for (const item of list!.items())
    parts.push(await readBlock(item, `part ${parts.length + 1}`, inner, scrubsHours));
  return { parts };
}

export async function readBlock(
  node: SpecNode,
  unnamed: string,
  inner: Inner,
  outerScrubsHours: readonly number[] = [],
): Promise<StoredBlock> {
  const fields = node.entries(FIELDS);
  const name = fields.get('name')?.label() ?? unnamed;
  checkKind(node, name, fields);
  const own = { name, ...readCopies(fields), ...readTiming(fields) };
  const scrubsHours = own.scrubHours ? [...outerScrubsHours, own.scrubHours] : outerScrubsHours;
  const block = { ...own, ...(await readContents(fields, inner, scrubsHours)) };
  checkLimits(block, node);
  warnOfIdleFields(block, fields, outerScrubsHours);
  return block;
}
