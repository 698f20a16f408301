/** PARMA+ against fault injection, on the built-in traces and on any that `--trace` names. */
import { basename, resolve } from 'node:path';
import { evaluate } from 'softsweep';
import { report } from './support.js';

function meanPercent(rows, figure) {
  return (100 * rows.reduce((sum, row) => sum + figure(row), 0)) / rows.length;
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
  const all = await evaluate({ study: 'cache', parameters, traces }, { onNotice: () => undefined });
  const rows = all.filter(({ deviation }) => deviation !== null);
  for (const row of all.filter(({ deviation }) => deviation === null || deviation > 0.02)) {
    console.log(
      `  ${row.trace}, ${row.patterns}, ${row.interleave}-way: deviation ${row.deviation?.toFixed(3) ?? 'none'}; ${row.note ?? ''}`,
    );
  }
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
