/** Evaluates a whole spec here, with no service. */
import { availableParallelism } from 'node:os';
import type { Catalogue } from '../catalogue.ts';
import { Grid, type Task } from '../grid.ts';
import { type Outcome, type Row, rowColumns, toRow } from '../rows/row.ts';
import type { CompiledSpec } from '../spec/compile-spec.ts';
import { batches } from './batches.ts';
import { evaluatePoint } from './evaluate-point.ts';

export interface EvaluatedBatch {
  readonly rows: Row[];
  readonly failed: number;
}

/**
 * How many batches are handed in for each thread before the first is awaited. Where points share work,
 * a thread must see past those that are left for another.
 */
const BATCHES_AHEAD = { plain: 4, sharing: 64 };

/** Yields rows in the grid's order, holding a bounded number of batches at a time. */
export async function* evaluateInBatches(
  catalogue: Catalogue,
  { plan, study, contents }: CompiledSpec,
  threads = availableParallelism(),
): AsyncGenerator<EvaluatedBatch> {
  const grid = new Grid(plan, study);
  const columns = rowColumns(study);
  const finish = (tasks: readonly Task[], outcomes: readonly Outcome[]): EvaluatedBatch => ({
    rows: tasks.map(({ point }, index) => toRow(columns, point, outcomes[index]!)),
    failed: outcomes.filter(({ failed }) => failed).length,
  });

  // A single batch would use one thread anyway, and is done before a pool could start.
  const { module, isTrusted } = catalogue.entryOf(study.name)!;
  const [, second] = batches(grid.tasks());
  if (!module || (isTrusted && !second)) {
    for (const tasks of batches(grid.tasks())) {
      const outcomes: Outcome[] = [];
      for (const task of tasks) outcomes.push(await evaluatePoint(study, task, contents));
      yield finish(tasks, outcomes);
    }
    return;
  }

  const { Evaluator } = await import('./evaluator.ts');
  const evaluator = new Evaluator(catalogue, threads);
  const ahead = threads * BATCHES_AHEAD[study.sharedWork ? 'sharing' : 'plain'];
  const running: Promise<EvaluatedBatch>[] = [];
  try {
    for (const tasks of batches(grid.tasks(), () => evaluator.paces.of(study.name))) {
      const batch = evaluator
        .evaluate({ study: study.name, contents }, tasks)
        .then((outcomes) => finish(tasks, outcomes));
      // It may fail before its turn, which is when its error is thrown.
      batch.catch(() => undefined);
      running.push(batch);
      if (running.length >= ahead) yield await running.shift()!;
    }
    while (running.length > 0) yield await running.shift()!;
  } finally {
    await Promise.all([Promise.allSettled(running), evaluator.close()]);
  }
}
