/** The `traces` section of a spec: memory traces. */
import { readFileSync } from 'node:fs';
import { forEachAccess, readMemoryTrace, traceCounts } from '@softsweep/traces';
import { curve, type Figure } from '../figure.ts';
import { type BuiltInInput, type InputKind, inputOf, type ResolvedInput } from '../inputs.ts';
import { dataFolder } from '../data-folder.ts';

const FOLDER = dataFolder('traces');
const LINE_BYTES = 32;
const PLOT_STEPS = 200;
/** The footprint is drawn for this many records at most, to keep it quick. */
const PLOT_RECORDS = 5e6;

/** Each is a million instructions of the built-in program of that name. */
export const BUILT_IN_TRACES = {
  gzip: 'LZ77 compression',
  sqlite: 'database',
  ngspice: 'circuit simulation',
};

const builtIn = new Map<string, BuiltInInput>(
  Object.entries(BUILT_IN_TRACES).map(([name, work]) => [
    name,
    {
      description: `${work}, a million instructions`,
      load: () => inputOf(readFileSync(new URL(`${name}.trace`, FOLDER))),
    },
  ]),
);

export function recordsIn(bytes: Uint8Array): number {
  const { reads, writes, fetches } = traceCounts(bytes);
  return reads + writes + fetches;
}

function footprint({ hash, contents }: ResolvedInput): Figure[] {
  const bytes = contents.get(hash)!;
  const records = Math.min(PLOT_RECORDS, recordsIn(bytes));
  const stride = Math.ceil(records / PLOT_STEPS);
  const lines = new Set<number>();
  const sizes = [0];
  forEachAccess(bytes, (_, address, index) => {
    if (index >= records) return;
    lines.add(Math.floor(address / LINE_BYTES));
    if ((index + 1) % stride === 0) sizes.push((lines.size * LINE_BYTES) / 1024);
  });
  const series = [
    curve(
      'Memory touched',
      'line',
      sizes.map((_, step) => step * stride),
      (_, step) => sizes[step]!,
    ),
  ];
  const caption =
    'The memory touched so far, in 32-byte lines. A larger cache stays partly empty, and an empty line cannot fail.';
  return [
    {
      kind: 'plot',
      title: 'Footprint',
      caption,
      x: { label: 'Accesses', unit: 'plain' },
      y: { label: 'KB', unit: 'plain' },
      series,
    },
  ];
}

export const traces: InputKind = {
  section: 'traces',
  noun: 'trace',
  builtIn: () => builtIn,
  files: {
    options: [],
    async read(file) {
      const { bytes, assumed } = await readMemoryTrace(file);
      return inputOf(bytes, assumed);
    },
  },
  define(definition) {
    definition.entries(['file']);
    throw definition.refuse('give its file, such as { file: run.din }');
  },
  summarise: ({ hash, contents }) => ({
    records: recordsIn(contents.get(hash)!),
    ...traceCounts(contents.get(hash)!),
    storedBytes: contents.get(hash)!.length,
  }),
  summaryColumns: [
    { name: 'records', label: 'Accesses', unit: 'count' },
    { name: 'writes', label: 'Writes', unit: 'count' },
    { name: 'reads', label: 'Reads', unit: 'count' },
    { name: 'fetches', label: 'Fetches', unit: 'count' },
  ],
  figures: footprint,
};
