import {
  Core,
  Instruction,
  Kind,
  Profiler,
  profileCycles,
  TABLE_1,
  unitAvfs,
} from '../src/index.ts';

export const FP = 16;

/** Code that never misses, with a one-cycle front end: the first instruction is decoded in cycle 1. */
export const WARM = { ...TABLE_1, tlbMissLatency: 0, memoryLatency: 1, l2Latency: 1 };

export function op(
  kind,
  {
    to = [],
    from = [],
    address = [],
    load = undefined,
    store = undefined,
    at = 0,
    taken = false,
  } = {},
) {
  const instruction = Object.assign(new Instruction(), {
    address: at,
    taken,
    operation: { kind: Kind[kind], destinations: to, sources: from, addressSources: address },
  });
  if (load !== undefined) instruction.loads[instruction.loadCount++] = load;
  if (store !== undefined) instruction.stores[instruction.storeCount++] = store;
  return instruction;
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export function timingsOf(program, settings = WARM) {
  const core = new Core(settings);
  return program.map((instruction) => (core.step(instruction), { ...core.timing }));
}

export function profileOf(program, settings = WARM) {
  const profiler = new Profiler(settings);
  for (const instruction of program) profiler.push(instruction);
  return profiler.finish();
}

/** The cycles in all, and those in which each unit is vulnerable; for registers, register-cycles. */
export function cyclesOf(program, settings = WARM, masking = 'conservative') {
  const profile = profileOf(program, settings);
  const total = profileCycles(profile);
  const busy = Object.entries(unitAvfs(profile, masking)).map(([unit, avf]) => [
    unit,
    Math.round(avf * total * (unit === 'registers' ? settings.registers : 1)),
  ]);
  return { total, ...Object.fromEntries(busy) };
}
