/** The `traces` section of a spec: memory traces. */
import { readFileSync } from 'node:fs';
import {
  type BuiltInInput,
  curve,
  type Figure,
  type InputKind,
  inputOf,
  type ResolvedInput,
} from '@softsweep/engine';
import {
  forEachAccess,
  holdsMemoryTrace,
  MEMORY_TRACE_OPTIONS,
  readMemoryTrace,
  traceCounts,
} from '@softsweep/traces';
import { dataFolder } from '../data-folder.ts';

const FOLDER = dataFolder('cache/data');
const LINE_BYTES = 32;
const PLOT_STEPS = 200;
/** The footprint is drawn until it has this many lines, which bounds the memory that it takes. */
const PLOT_LINES = 4e6;
const RECENT_LINES = 4096;

/** Each is the start of the built-in program of that name. */
export const BUILT_IN_TRACES = {
  gzip: { work: 'LZ77 compression', instructions: 40e6 },
  sqlite: { work: 'database', instructions: 40e6 },
  ngspice: { work: 'circuit simulation', instructions: 20e6 },
};

const builtIn = new Map<string, BuiltInInput>(
  Object.entries(BUILT_IN_TRACES).map(([name, { work, instructions }]) => [
    name,
    {
      description: `${work}, ${instructions / 1e6} million instructions`,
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
  const stride = Math.ceil(recordsIn(bytes) / PLOT_STEPS);
  const lines = new Set<number>();
  // Most accesses are to a line that was met lately, and this spares them the slower set.
  const recent = new Float64Array(RECENT_LINES).fill(-1);
  const sizes = [0];
  forEachAccess(bytes, (_, address, index) => {
    const line = Math.floor(address / LINE_BYTES);
    const slot = line & (RECENT_LINES - 1);
    if (recent[slot] !== line && lines.size < PLOT_LINES) lines.add((recent[slot] = line));
    if (index + 1 === sizes.length * stride && lines.size < PLOT_LINES)
      sizes.push((lines.size * LINE_BYTES) / 1024);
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
    options: MEMORY_TRACE_OPTIONS,
    flag: { name: 'memory-trace', help: 'it is a memory trace, for the cache study' },
    recognises: holdsMemoryTrace,
    async read(file, options) {
      const texts = MEMORY_TRACE_OPTIONS.map(
        ({ name }) => [name, options.get(name)?.text()] as const,
      );
      const { bytes, assumed } = await readMemoryTrace(file, Object.fromEntries(texts));
      return inputOf(bytes, assumed);
    },
  },
  define(definition) {
    definition.entries(['file']);
    throw definition.refuse('give its file, such as { file: run.din }');
  },
  sizesOf: ({ hash, contents }) => ({ records: recordsIn(contents.get(hash)!) }),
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
