/** Evaluates a whole spec here, with no service. */
import { availableParallelism } from 'node:os';
import { Grid, type Task } from '../grid.ts';
import { type Outcome, type Row, rowColumns, toRow } from '../rows/row.ts';
import type { CompiledSpec } from '../spec/compile-spec.ts';
import { batches } from './batches.ts';
import { evaluatePoint } from './evaluate-point.ts';

export interface EvaluatedBatch {
  readonly rows: Row[];
  readonly failed: number;
}

/** Yields rows in the grid's order, holding only a few batches at a time. */
export async function* evaluateInBatches(
  { plan, contents }: CompiledSpec,
  threads = availableParallelism(),
): AsyncGenerator<EvaluatedBatch> {
  const grid = new Grid(plan);
  const columns = rowColumns(grid.study);
  const finish = (tasks: readonly Task[], outcomes: readonly Outcome[]): EvaluatedBatch => ({
    rows: tasks.map(({ point }, index) => toRow(columns, point, outcomes[index]!)),
    failed: outcomes.filter(({ failed }) => failed).length,
  });

  // A single batch would use one thread anyway, and is done before a pool could start.
  const [first = [], second] = batches(grid.tasks());
  if (!second) {
    yield finish(
      first,
      first.map((task) => evaluatePoint(grid.study, task, contents)),
    );
    return;
  }

  const { Evaluator } = await import('./evaluator.ts');
  const evaluator = new Evaluator(threads);
  const running: Promise<EvaluatedBatch>[] = [];
  try {
    for (const tasks of batches(grid.tasks())) {
      running.push(
        evaluator
          .evaluate({ study: plan.study, contents }, tasks)
          .then((outcomes) => finish(tasks, outcomes)),
      );
      if (running.length >= 4 * threads) yield await running.shift()!;
    }
    while (running.length > 0) yield await running.shift()!;
  } finally {
    await Promise.all([Promise.allSettled(running), evaluator.close()]);
  }
}
