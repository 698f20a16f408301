import { printable } from './say.ts';

export interface TableColumn {
  readonly title: string;
  readonly alignRight?: boolean;
}

/** `string-width` is slow to load, and only wide characters need it. */
async function widthFunction(
  lines: readonly (readonly string[])[],
): Promise<(text: string) => number> {
  const isNarrow = lines.every((cells) => cells.every((cell) => /^[ -˿⁰-∞–]*$/.test(cell)));
  return isNarrow ? (text) => text.length : (await import('string-width')).default;
}

/** Aligned columns. With no titles at all, the header line is left out. */
export async function tableText(
  columns: readonly TableColumn[],
  rows: readonly (readonly string[])[],
): Promise<string> {
  const titles = columns.map(({ title }) => title);
  const lines = [...(titles.some(Boolean) ? [titles] : []), ...rows].map((cells) =>
    cells.map((cell) => printable(cell).replaceAll('\n', ' ')),
  );
  const widthOf = await widthFunction(lines);
  const widths = columns.map((_, index) =>
    lines.reduce((widest, cells) => Math.max(widest, widthOf(cells[index]!)), 0),
  );
  const pad = (cell: string, index: number): string => {
    const padding = ' '.repeat(widths[index]! - widthOf(cell));
    return columns[index]!.alignRight ? padding + cell : cell + padding;
  };
  return lines.map((cells) => `${cells.map(pad).join('  ').trimEnd()}\n`).join('');
}
