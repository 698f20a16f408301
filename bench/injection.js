/** PARMA+ against fault injection, on the built-in traces and on any that `--trace` names. */
import assert from 'node:assert/strict';
import { basename, resolve } from 'node:path';
import { evaluate } from 'softsweep';
import { report } from './support.js';

function meanPercent(rows, figure) {
  return (100 * rows.reduce((sum, row) => sum + figure(row), 0)) / rows.length;
}

function show({ trace, patterns, interleave, trials, deviation, note }) {
  console.log(
    `  ${trace}, ${patterns}, ${interleave}-way, ${trials} trials: deviation ${deviation?.toFixed(3) ?? 'none'}; ${note ?? ''}`,
  );
}

async function compare(l1, trace) {
  const traces = Object.fromEntries(trace.map((file) => [basename(file), { file: resolve(file) }]));
  const parameters = {
    trace: ['gzip', 'sqlite', 'ngspice', ...Object.keys(traces)],
    l1,
    sizeBytes: '64KB',
    domainBits: 64,
    interleave: [1, 2, 4],
    patterns: ['small', 'large'],
    mode: 1,
    trials: 1e5,
  };
  const run = (changes) =>
    evaluate(
      { study: 'cache', parameters: { ...parameters, ...changes }, traces },
      { onNotice: () => undefined },
    );
  const all = await run({});
  all.filter(({ deviation }) => deviation === null || deviation > 0.02).forEach(show);
  const first = all.filter(({ deviation }) => deviation !== null);
  report(
    'mean deviation at 1e5 trials',
    meanPercent(first, (row) => row.deviation),
    '%',
  );
  // With more trials, `acceleration: auto` lowers the rate at which upsets piled up.
  const rows = await Promise.all(
    first.map(async (row) => {
      const { trace, interleave, patterns, monteCarloZ, note } = row;
      if (Math.abs(monteCarloZ) < 4 || !/accelerated rate/.test(note)) return row;
      const [again] = await run({ trace, interleave, patterns, trials: 1e7 });
      show(again);
      assert.notEqual(again.deviation, null);
      return again;
    }),
  );
  report(
    `mean deviation over ${rows.length} cases`,
    meanPercent(rows, (row) => row.deviation),
    '%',
    { atMost: 2 },
  );
  report(
    'the same for light mode',
    meanPercent(rows, (row) => row.deviationLight),
    '%',
  );
  report(
    "injection's mean standard error",
    meanPercent(rows, (row) => row.injectionStdError / row.injectionFailureRate),
    '%',
  );
}

export function firstLevel({ trace = [] }) {
  return compare('none', trace);
}

export function secondLevel({ trace = [] }) {
  return compare('paper', trace);
}
