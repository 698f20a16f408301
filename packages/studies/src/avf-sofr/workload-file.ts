/** A workload from a user's file, with the options that a spec or the command line gives for it. */
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  encodeProfile,
  matchName,
  type Measurement,
  readWorkload,
  type UserFile,
  UTILISATION_UNITS,
  type UtilisationOptions,
  type Window,
} from '@softsweep/traces';
import { type FileOption, inputOf, type ResolvedInput } from '../inputs.ts';
import type { SpecNode } from '../spec/spec-node.ts';
import { readChoice, readNumber } from '../spec/values.ts';
import { readCoreSettings } from './core-settings.ts';
import { packWorkload } from './workload-content.ts';

export const FILE_OPTIONS: readonly FileOption[] = [
  { name: 'column', label: 'Value column', help: 'By name, or by number from 1.' },
  { name: 'timeColumn', label: 'Time column', help: 'By name or number; none to use the step.' },
  { name: 'unit', label: 'Unit', help: 'What the values are in.', words: UTILISATION_UNITS },
  { name: 'step', label: 'Step', help: 'The time between rows, such as 300s.' },
  {
    name: 'idle',
    label: 'Values are idle time',
    help: 'If so, the utilisation is what remains.',
    words: ['true', 'false'],
  },
  { name: 'series', label: 'Series', help: 'One of several, such as host=web1.' },
  {
    name: 'dateOrder',
    label: 'Date order',
    help: 'For dates such as 01/02/2024.',
    words: DATE_ORDERS,
  },
  { name: 'timeUnit', label: 'Time unit', help: 'For times that are plain numbers: s, ms, min.' },
  { name: 'decimal', label: 'Decimal mark', help: 'For cells such as 22,9.', words: DECIMAL_MARKS },
  { name: 'encoding', label: 'Encoding', help: 'A code page, such as windows-1251.' },
  { name: 'skip', label: 'Skip', help: "Instructions to pass over at a ChampSim trace's start." },
  { name: 'instructions', label: 'Instructions', help: 'The most to take from a ChampSim trace.' },
  { name: 'core', label: 'Core', help: 'Changes to Table 1, such as integerUnits=4.' },
];

export function readWindow(nodes: ReadonlyMap<string, SpecNode>): Window {
  const [skip, instructions, core] = ['skip', 'instructions', 'core'].map((name) =>
    nodes.get(name),
  );
  return {
    skip: skip && readNumber(skip, { kind: 'integer', min: 0 }),
    instructions: instructions && readNumber(instructions, { kind: 'integer', min: 1 }),
    core: core && readCoreSettings(core),
  };
}

function readOptions(nodes: ReadonlyMap<string, SpecNode>): UtilisationOptions {
  function option<Result>(name: string, read: (node: SpecNode) => Result): Result | undefined {
    const node = nodes.get(name);
    return node && read(node);
  }
  const text = (node: SpecNode): string => node.text();
  // `idle` is true or false, or the name of the idle column.
  const idle = option('idle', text);
  const answer = idle && matchName(idle, ['true', 'yes', 'false', 'no']);
  const idleColumn = answer ? undefined : idle;
  if (idleColumn && nodes.has('column'))
    throw nodes.get('idle')!.refuse('column already names the column; give true or false');
  return {
    column: option('column', text) ?? idleColumn,
    timeColumn: option('timeColumn', text),
    unit: option('unit', (node) =>
      node.value === '%' ? 'percent' : readChoice(node, UTILISATION_UNITS),
    ),
    stepHours: option('step', (node) => readNumber(node, { kind: 'duration' })),
    idle: idle === undefined ? undefined : answer !== 'false' && answer !== 'no',
    series: option('series', text),
    dateOrder: option('dateOrder', (node) => readChoice(node, DATE_ORDERS)),
    timeUnit: option('timeUnit', text),
    decimal: option('decimal', (node) => readChoice(node, DECIMAL_MARKS)),
    encoding: option('encoding', text),
  };
}

export function packMeasurement({ profile, assumed }: Measurement): ResolvedInput {
  return inputOf(encodeProfile(profile), assumed);
}

export async function readWorkloadFile(
  file: UserFile,
  options: ReadonlyMap<string, SpecNode>,
): Promise<ResolvedInput> {
  const read = await readWorkload(file, {
    utilisation: readOptions(options),
    window: readWindow(options),
  });
  if ('profile' in read) return packMeasurement(read);
  return packWorkload(
    read.segments.map(({ hours, vulnerability }) => [hours, vulnerability]),
    read.assumed,
  );
}
