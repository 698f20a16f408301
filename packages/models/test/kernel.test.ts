import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exactMttfHours, simulateMttf, simulateMttfPlainly } from '../src/index.ts';
import { kernel } from '../src/simulation/strike-kernel.ts';
import {
  anyLoop,
  anyStart,
  DAY,
  expectRelative,
  loopOf,
  powerOfTen,
  sampling,
  SEEDED,
} from './support.ts';

const doublesAt = (address, count) => new Float64Array(kernel().memory.buffer, address, count);

/** xoshiro256+ seeded by SplitMix64, in whole numbers. */
function* xoshiro256(counter) {
  const word = (value) => BigInt.asUintN(64, value);
  const rotate = (value, bits) => word((value << bits) | (value >> (64n - bits)));
  const state = Array.from({ length: 4 }, () => {
    counter = word(counter + 0x9e3779b97f4a7c15n);
    let mixed = word((counter ^ (counter >> 30n)) * 0xbf58476d1ce4e5b9n);
    mixed = word((mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
    return mixed ^ (mixed >> 31n);
  });
  for (;;) {
    yield Number(word(state[0] + state[3]) >> 12n) / 2 ** 52;
    const shifted = word(state[1] << 17n);
    for (const [to, from] of [
      [2, 0],
      [3, 1],
      [1, 2],
      [0, 3],
    ])
      state[to] ^= state[from];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 45n);
  }
}

test("the kernel's two lanes are xoshiro256+", () => {
  kernel().seed(0, 0xfedcba98, 7);
  kernel().seed(1, 0, 0xffffffff);
  const lanes = [xoshiro256(0xfedcba9800000007n), xoshiro256(0xffffffffn)];
  for (let round = 0; round < 2; round++) {
    expect([...doublesAt(kernel().drawUniforms(100), 100)]).toEqual(
      Array.from({ length: 100 }, (_, index) => lanes[index % 2].next().value),
    );
  }
});

test('its exponentials have the right distribution, from the peak far into the tail', () => {
  kernel().seed(0, 1, 2);
  kernel().seed(1, 3, 4);
  const [binsPerUnit, lastBin, batches] = [200, 2400, 200_000];
  const counts = new Float64Array(lastBin + 1);
  for (let batch = 0; batch < batches; batch++) {
    const values = doublesAt(kernel().drawExponentials(500), 500);
    for (let at = 0; at < 500; at++)
      counts[Math.min(lastBin, Math.floor(values[at] * binsPerUnit))]++;
  }
  const expectedFrom = (bin) => (bin > lastBin ? 0 : 500 * batches * Math.exp(-bin / binsPerUnit));
  const chiSquare = counts.reduce((sum, count, bin) => {
    const expected = expectedFrom(bin) - expectedFrom(bin + 1);
    return sum + (count - expected) ** 2 / expected;
  }, 0);
  expect(Math.abs(chiSquare - lastBin)).toBeLessThan(4 * Math.sqrt(2 * lastBin));
  for (const bin of [2, 20, 200, 1000, 1800, 2200]) {
    const beyond = counts.slice(bin).reduce((sum, count) => sum + count);
    const variance = expectedFrom(bin) * (1 - expectedFrom(bin) / expectedFrom(0));
    expect(Math.abs(beyond - expectedFrom(bin))).toBeLessThan(4 * Math.sqrt(variance));
  }
});

test.each([2 ** -8, 1e-5, 2 ** -26, 0.99 * 2 ** -26, 1e-20])(
  'exponentials from the lowest %d of their distribution have every digit',
  (share) => {
    const drawn = (draw) => {
      for (const generator of [0, 1]) kernel().seed(generator, 5, generator);
      return [...doublesAt(draw(), 99)];
    };
    const uniforms = drawn(() => kernel().drawUniforms(99));
    drawn(() => kernel().drawSmallExponentials(99, share)).forEach((value, index) =>
      expectRelative(value, -Math.log1p(-share * uniforms[index]), 1e-15),
    );
  },
);

test('it agrees with the plain simulation, in mean and in spread, on any flat loop at any rate', () => {
  fc.assert(
    fc.property(
      fc.oneof(anyLoop, fc.constant(DAY)),
      powerOfTen(-18, 0),
      anyStart,
      (loop, ratePerHour, start) => {
        const system = { loop, components: 1, ratePerHour, start };
        const [fast, plain] = [simulateMttf, simulateMttfPlainly].map((simulate) =>
          simulate(system, sampling(20_001, `${ratePerHour} ${start}`)),
        );
        expect(fast).not.toEqual(plain);
        expect(Math.abs(fast.meanHours - plain.meanHours)).toBeLessThan(
          4.5 * Math.hypot(fast.stdErrorHours, plain.stdErrorHours),
        );
        expectRelative(fast.stdErrorHours, plain.stdErrorHours, 0.1);
      },
    ),
    SEEDED,
  );
});

test('it finds its way among thousands of slivers, to a part in a thousand', () => {
  const slivers = Array.from({ length: 5000 }, (_, index) => [1e-3, 1e-4 * (index % 7)]);
  const loop = loopOf(...slivers, [3, 0.6], [5, 0], [2, 0.9]);
  for (const [ratePerHour, start] of [
    [500, 0],
    [0.5, 'random'],
    [1e-9, 0.3],
  ]) {
    const system = { loop, components: 1, ratePerHour, start };
    const { meanHours, stdErrorHours } = simulateMttf(system, sampling(2e6));
    expect(Math.abs(meanHours - exactMttfHours(system))).toBeLessThan(4 * stdErrorHours);
  }
});

test('a result does not depend on what the kernel ran before', () => {
  const simulate = (loop, start, trials) =>
    simulateMttf({ loop, components: 1, ratePerHour: 0.01, start }, sampling(trials));
  const shifts = loopOf([1, 0.7], [2, 0.2]);
  const first = [1, 3, 777].map((trials) => simulate(shifts, 0, trials));
  simulate(DAY, 'random', 5000);
  expect([1, 3, 777].map((trials) => simulate(shifts, 0, trials))).toEqual(first);
});
