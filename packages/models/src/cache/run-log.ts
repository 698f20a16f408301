import type { Ending, LineEventSink } from './array.ts';

/** Every line event of a run, row by row, so that a strike can find the check that will see it. */
export class RunLog implements LineEventSink {
  readonly cycles: number[][];
  readonly endings: Ending[][];

  constructor(rows: number) {
    this.cycles = Array.from({ length: rows }, () => []);
    this.endings = Array.from({ length: rows }, () => []);
  }

  end(row: number, cycle: number, ending: Ending): void {
    this.cycles[row]!.push(cycle);
    this.endings[row]!.push(ending);
  }
}
