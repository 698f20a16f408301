import { compileSpec, evaluateInBatches, presetSource } from '@softsweep/studies';

export function compile(spec, options = {}) {
  const bytes =
    spec instanceof Uint8Array
      ? spec
      : Buffer.from(typeof spec === 'string' ? spec : JSON.stringify(spec));
  return compileSpec({ bytes, source: 'sweep.yaml', ...options });
}

async function rowsOf(compiled, threads) {
  const all = [];
  for await (const { rows } of evaluateInBatches(compiled, threads)) all.push(...rows);
  return all;
}

export async function evaluate(spec, { threads = 2, ...options } = {}) {
  return rowsOf(await compile(spec, options), threads);
}

export async function evaluatePreset(name, ...set) {
  return rowsOf(await compileSpec({ ...presetSource(name), set }), 2);
}
