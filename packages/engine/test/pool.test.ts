/** Which faults of a thread are a point's, and which the worker's own. */
import { Catalogue, Grid, loadUserStudies } from '@softsweep/engine';
import { Evaluator } from '@softsweep/engine/pool';
import { expect, onTestFinished, test, vi } from 'vitest';
import { isMachineError } from '../src/pool/worker-fault.ts';
import { compile } from './support.ts';

const catalogue = new Catalogue(
  await loadUserStudies(new URL('./untidy-study.js', import.meta.url).href),
);
const WORK = { study: 'untidy', contents: new Map() };

function newEvaluator() {
  const evaluator = new Evaluator(catalogue, 1);
  onTestFinished(() => evaluator.close());
  return evaluator;
}

async function tasksOf(way) {
  const { plan, study } = await compile(catalogue, { study: 'untidy', parameters: { way } });
  return [...new Grid(plan, study).tasks()];
}

test('a point is not failed for an error that an earlier one left on its thread', async () => {
  const evaluator = newEvaluator();
  const [untidy, innocent] = await tasksOf(['leaves', 'waits']);
  await evaluator.evaluate(WORK, [untidy]);
  expect(await evaluator.evaluate(WORK, [innocent])).toMatchObject([{ metrics: { value: 2 } }]);
});

test("a machine's fault ends a slice, keeps what came before, and fails a row only in an evaluation", async () => {
  const evaluator = newEvaluator();
  const tasks = await tasksOf(['exits', 'waits', 'starves']);
  const slice = { ms: Infinity };
  const { outcomes } = await evaluator.advance(WORK, tasks, slice);
  expect(outcomes.map(({ failed }) => failed)).toEqual([true, false]);
  await expect(evaluator.advance(WORK, tasks.slice(2), slice)).rejects.toThrow(
    /^process \d+ on .* cannot compute the study untidy: too many open files$/,
  );
  expect(await evaluator.evaluate(WORK, tasks.slice(2))).toMatchObject([{ failed: true }]);
});

test('a study that never loads is given up, and gets longer the next time', async () => {
  vi.stubEnv('UNTIDY_HANGS', '1');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
  const evaluator = newEvaluator();
  for (const seconds of [60, 120]) {
    const refusal = evaluator.prepare('untidy').catch(({ message }) => message);
    await vi.advanceTimersByTimeAsync(1000 * seconds);
    expect(await refusal).toContain(`a thread has not loaded it in ${seconds} s`);
  }
});

test("a missing file is the machine's fault only if it was installed with the study", () => {
  const error = Object.assign(new Error('no file'), { code: 'ENOENT', syscall: 'open' });
  expect([true, false].map((isBuiltIn) => isMachineError(error, { isBuiltIn }))).toEqual([
    true,
    false,
  ]);
  const circular = new Error('again');
  circular.cause = circular;
  for (const thrown of [circular, 'text', null])
    expect(isMachineError(thrown, { isBuiltIn: true })).toBe(false);
});
