/** On a terminal, a bar redrawn in place; otherwise a plain line now and then, for logs. */
import { printable } from './say.ts';

const BAR_CELLS = 24;
const REDRAW_MS = 100;
const PLAIN_EVERY_MS = 5000;

export class ProgressBar {
  private printedAt = performance.now();

  /** `share` is undefined when the total is not known. */
  update(share: number | undefined, text: string): void {
    const { stderr } = process;
    const percent = share === undefined ? '' : `${Math.floor(100 * share)} %  `;
    if (performance.now() - this.printedAt < (stderr.isTTY ? REDRAW_MS : PLAIN_EVERY_MS)) return;
    this.printedAt = performance.now();
    if (stderr.isTTY) {
      const filled = Math.floor(Math.min(1, share ?? 0) * BAR_CELLS);
      const bar =
        share === undefined ? '' : `${'█'.repeat(filled)}${'░'.repeat(BAR_CELLS - filled)} `;
      stderr.write(
        `\r${`${bar}${percent}${printable(text)}`.slice(0, (stderr.columns || 80) - 1)}\x1b[K`,
      );
    } else {
      stderr.write(`${percent}${printable(text)}\n`);
    }
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
