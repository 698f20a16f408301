/**
 * Reads a record of utilisation over time, recognising its layout by content. Throws an InputError
 * that names the option to set wherever a guess could give a wrong number.
 */
import {
  collect,
  DamagedPacking,
  InputError,
  MAX_TEXT_BYTES,
  type Outline,
  quote,
  refuseOptions,
  unpack,
  type UserFile,
} from '@softsweep/input';
import type { Segment } from '@softsweep/models';
import { TextTable } from '../table/text-table.ts';
import { isWorkbook, pickSheet, readSheets, sheetText } from '../table/workbook.ts';
import { TextStream } from '../text/text-stream.ts';
import type { UtilisationOptions } from './reading.ts';
import { SampleTable } from './sample-table.ts';
import type { Stretches } from './stretches.ts';

const MAX_STREAMED_BYTES = 4 * 2 ** 30;
/** Larger pieces of text outlive the garbage collector's young generation, and pile up. */
const PIECE_BYTES = 2 ** 16;

export interface Utilisation extends Stretches {
  /** The same loop as objects, which are made on each use. */
  readonly segments: readonly Segment[];
  /** Every choice that the file left open, in words. */
  readonly assumed: readonly string[];
}

class UtilisationReader {
  readonly assumed: string[] = [];
  private readonly source: string;
  private readonly options: UtilisationOptions;
  private readonly text: TextTable;
  private stream: TextStream | undefined;
  private table: SampleTable | undefined;
  private bytes = 0;

  constructor(source: string, options: UtilisationOptions) {
    const { assumed } = this;
    this.source = source;
    this.options = options;
    this.text = new TextTable(
      { source, options, assumed, emit: (row) => this.table!.add(row) },
      (layout) => {
        this.table = new SampleTable(layout, source, options, assumed);
      },
    );
  }

  /** The first piece must be long enough to show the encoding. */
  write(piece: Buffer): void {
    const { source } = this;
    this.stream ??= new TextStream(piece, source, this.options.encoding);
    this.bytes += piece.length;
    if (this.bytes > MAX_STREAMED_BYTES)
      throw new InputError(
        `unpacked, this is over the limit of ${MAX_STREAMED_BYTES / 2 ** 30} GB; export fewer samples`,
        { source },
      );
    for (let start = 0; start < piece.length; start += PIECE_BYTES)
      this.text.write(this.stream.write(piece.subarray(start, start + PIECE_BYTES)));
  }

  finish(): Utilisation {
    const { source, assumed } = this;
    this.text.write(this.stream?.end() ?? '');
    this.text.end();
    if (!this.table)
      throw new InputError('there are no samples here; export a period that has data', { source });
    if (this.stream?.guessedCodePage)
      assumed.unshift(
        'the text is not Unicode, and was read as Windows-1252 (the option encoding overrides this)',
      );
    const { hours, vulnerabilities } = this.table.finish();
    return {
      hours,
      vulnerabilities,
      assumed,
      get segments() {
        return Array.from(hours, (length, index) => ({
          hours: length,
          vulnerability: vulnerabilities[index]!,
        }));
      },
    };
  }

  close(): void {
    this.text.close();
  }

  /** Where no table was found, the first lines are shown as they are. */
  outline(): Outline {
    if (this.table) return this.table.outline();
    const lines = this.text.head.slice(0, 2000).split('\n').filter(Boolean).slice(0, 6);
    return {
      format: 'not yet recognised',
      header: [],
      rows: lines.map((line) => [line.slice(0, 200)]),
      choices: { decimal: [], encoding: [] },
    };
  }
}

/** For a text that is already in memory, and may be gzipped. */
export function readUtilisation(
  bytes: Uint8Array,
  source: string,
  options: UtilisationOptions = {},
): Utilisation {
  const reader = new UtilisationReader(source, options);
  try {
    reader.write(unpack(bytes, source));
    return reader.finish();
  } finally {
    reader.close();
  }
}

/** For an unpacked file that starts with `head`: a text of any length, or a workbook. */
export async function streamUtilisation(
  file: UserFile,
  head: Buffer,
  options: UtilisationOptions,
  onOutline?: (outline: Outline) => void,
): Promise<Utilisation> {
  const { source } = file;
  const reader = new UtilisationReader(source, options);
  let sheetNames: string[] | undefined;
  try {
    if (isWorkbook(head)) {
      refuseOptions({ encoding: options.encoding }, 'a workbook', source);
      const sheets = await readSheets(await collect(file, MAX_TEXT_BYTES), source);
      sheetNames = sheets.map(({ name }) => name);
      const sheet = pickSheet(sheets, options.sheet, source);
      if (sheets.length > 1)
        reader.assumed.push(`read the sheet ${quote(sheet.name)}, of ${sheets.length}`);
      reader.write(Buffer.from(sheetText(sheet)));
    } else {
      refuseOptions({ sheet: options.sheet }, 'a text, not a workbook', source);
      for await (const piece of file.pieces) reader.write(piece);
    }
    return reader.finish();
  } catch (error) {
    throw error instanceof DamagedPacking
      ? new InputError(`${error.message}; copy or pack the file again`, { source })
      : error;
  } finally {
    reader.close();
    if (onOutline) {
      const outline = reader.outline();
      onOutline(
        sheetNames ? { ...outline, choices: { ...outline.choices, sheet: sheetNames } } : outline,
      );
    }
  }
}
