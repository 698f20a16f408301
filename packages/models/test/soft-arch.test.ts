import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exactMttfHours, makeLoop, runFor, softArchMttfHours } from '../src/index.ts';
import { anyLoop, anyStart, expectRelative, loopOf, powerOfTen, SEEDED } from './support.ts';

test('with an output in every busy cycle, SoftArch is later than the exact MTTF by under a cycle', () => {
  fc.assert(
    fc.property(
      anyLoop,
      powerOfTen(0, 3),
      powerOfTen(-18, 6),
      anyStart,
      (inner, hours, ratePerHour, start) => {
        const system = {
          loop: makeLoop([...runFor(inner, hours), ...inner.stretches]),
          components: 2,
          ratePerHour,
          start,
        };
        const exact = exactMttfHours(system);
        expect(Math.abs(softArchMttfHours(system) - exact - 0.25e-9 / 3600)).toBeLessThan(
          0.01e-9 / 3600 + 1e-11 * exact,
        );
      },
    ),
    SEEDED,
  );
});

test('a segment of many cycles sums to the same as its cycles one by one', () => {
  const [ratePerHour, cycleHours] = [0.3, 0.5];
  const loop = makeLoop([
    { hours: 2, vulnerability: 1, outputs: { cycleHours, delivered: 0 } },
    { hours: 3, vulnerability: 0, outputs: { cycleHours, delivered: 2 / 3 } },
  ]);
  let [allRight, mean] = [1, 0];
  for (let cycle = 0; cycle < 5000; cycle++) {
    const isWrong = cycle % 10 < 4 ? 0 : -Math.expm1((-ratePerHour * cycleHours * 2) / 3);
    mean += allRight * isWrong * (cycle + 1) * cycleHours;
    allRight *= 1 - isWrong;
  }
  expectRelative(softArchMttfHours({ loop, components: 1, ratePerHour, start: 0 }), mean, 1e-12);
  expect(softArchMttfHours({ loop: loopOf([1, 0]), components: 1, ratePerHour, start: 0 })).toBe(
    Infinity,
  );
});
