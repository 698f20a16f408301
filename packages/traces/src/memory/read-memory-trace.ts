/** Dinero din, valgrind lackey, pinatrace and ChampSim traces, plain or packed, recognised by content. */
import { Access } from '@softsweep/microarch';
import { countOf, InputError, quote } from '../input-error.ts';
import { addressAt, forEachRecord, OFFSETS, readAddresses } from '../program/champsim-records.ts';
import { isBinary } from '../text/decode-text.ts';
import { forEachLine, headText } from '../text/lines.ts';
import { collect, peek, unpacked, type UserFile } from '../unpacked-stream.ts';
import { formatOf, isRemark, parseAddress, type TextFormat } from './text-formats.ts';
import {
  forEachAccess,
  isMemoryTrace,
  MAX_TRACE_BYTES,
  MemoryTraceWriter,
  traceCounts,
} from './trace-format.ts';

const HEAD_BYTES = 2 ** 16;

export interface MemoryTrace {
  readonly bytes: Buffer;
  readonly assumed: readonly string[];
}

async function readText(
  file: UserFile,
  format: TextFormat,
  writer: MemoryTraceWriter,
): Promise<string[]> {
  let skipped = 0;
  await forEachLine(file, (text, line) => {
    const [, label, address] = format.line.exec(text) ?? [];
    if (label === undefined || address === undefined) {
      if (isRemark(text)) return;
      throw new InputError(
        `${quote(text)} is not a line of ${format.name}; write it like ${format.example}, or remove it`,
        { source: file.source, line },
      );
    }
    const kinds = format.labels[label.toLowerCase()]!;
    if (kinds.length === 0) skipped++;
    for (const kind of kinds) writer.add(kind, parseAddress(address));
  });
  return [
    format.name,
    ...(skipped > 0 ? [`skipped ${countOf(skipped, 'copy-back or invalidate record')}`] : []),
  ];
}

async function readChampSimAccesses(
  file: UserFile,
  head: Buffer,
  writer: MemoryTraceWriter,
): Promise<string[]> {
  const addresses = new Float64Array(4);
  await forEachRecord(file, head, (view, at) => {
    writer.add(Access.fetch, addressAt(view, at));
    for (
      let slot = 0, loads = readAddresses(view, at + OFFSETS.loads, 4, addresses);
      slot < loads;
      slot++
    )
      writer.add(Access.read, addresses[slot]!);
    for (
      let slot = 0, stores = readAddresses(view, at + OFFSETS.stores, 2, addresses);
      slot < stores;
      slot++
    )
      writer.add(Access.write, addresses[slot]!);
    return true;
  });
  return ['a ChampSim trace: each instruction is a fetch, then its loads, then its stores'];
}

function isWhole(bytes: Buffer): boolean {
  try {
    const { reads, writes, fetches } = traceCounts(bytes);
    let records = 0;
    forEachAccess(bytes, (_, address) => (records += address >= 0 ? 1 : NaN));
    return records > 0 && records === reads + writes + fetches;
  } catch (error) {
    if (error instanceof InputError) throw error;
    return false;
  }
}

export async function readMemoryTrace(packed: UserFile): Promise<MemoryTrace> {
  const { source } = packed;
  const { head, whole } = await peek(unpacked(packed), HEAD_BYTES);
  const file = { source, pieces: whole };
  if (isMemoryTrace(head)) {
    const bytes = await collect(file, 2 * MAX_TRACE_BYTES);
    if (!isWhole(bytes))
      throw new InputError('this trace is damaged or cut short; copy or record it again', {
        source,
      });
    return { bytes, assumed: [] };
  }
  const writer = new MemoryTraceWriter(source);
  const format = formatOf(headText(head));
  if (!format && !isBinary(head)) {
    await whole.return(undefined);
    const problem =
      head.toString().trim() === ''
        ? 'the file is empty'
        : 'this is not a memory trace that softsweep knows';
    throw new InputError(
      `${problem}; give a Dinero din, valgrind lackey, pinatrace or ChampSim trace`,
      { source },
    );
  }
  const assumed = await (format
    ? readText(file, format, writer)
    : readChampSimAccesses(file, head, writer));
  if (writer.records === 0)
    throw new InputError('the trace has no access in it; trace a longer run', { source });
  return { bytes: writer.finish(), assumed };
}

/** For a file that could be a workload or a memory trace. A ChampSim trace is taken for a workload. */
export async function holdsMemoryTrace(packed: UserFile): Promise<boolean> {
  const { head, whole } = await peek(unpacked(packed), HEAD_BYTES);
  await whole.next();
  await whole.return(undefined);
  const text = isBinary(head) ? '' : headText(head);
  // Hours 0 to 5 beside their percentages would pass for din, but no address is that short.
  return isMemoryTrace(head) || (formatOf(text) !== undefined && /\s(0x)?[\da-f]{4}/i.test(text));
}
