import { describe, expect, test } from 'vitest';
import * as metrics from '../src/index.ts';
import { expectRelative } from './support.ts';

describe("the chapter's worked examples", () => {
  test('parts in series', () => {
    expect(metrics.seriesMttfHours([6, 6])).toBeCloseTo(3, 12);
    expect(metrics.seriesFit([10, 10])).toBe(20);
    expect(Math.round(metrics.mttfHoursToFit(1000 * 8760))).toBe(114);
    expect(
      metrics.fitToMttfHours(metrics.seriesFit(Array(100).fill(1e9 * 0.00001))) / 24,
    ).toBeCloseTo(41.67, 2);
    expect(Math.round(metrics.fitToMttfHours(16 * 2 ** 30 * 8 * 0.00001) / 24)).toBe(30);
  });

  test('five nines is 5.26 minutes a year, and allows one half-hour repair in 5.7 years', () => {
    expect(60 * metrics.downtimeHoursPerYear(5)).toBeCloseTo(5.256, 9);
    expect(Math.round(3600 * metrics.downtimeHoursPerYear(6))).toBe(32);
    const system = {
      mttfHours: metrics.mttfHoursForNines({ nines: 5, mttrHours: 0.5 }),
      mttrHours: 0.5,
    };
    expect([
      metrics.mtbfHours(system),
      metrics.availability(system),
      metrics.nines(system),
    ]).toEqual([50_000, 0.99999, 5].map((value) => expect.closeTo(value, 8)));
    expect(metrics.nines({ mttfHours: 1e20, mttrHours: 1 })).toBeCloseTo(20, 12);
  });

  test('work to failure, and the two kinds of error', () => {
    expect(metrics.mitf({ mttfHours: 10, ipc: 2, frequencyHz: 1e9 })).toBe(7.2e13);
    expect(metrics.mwtf({ mttfHours: 10, hoursPerWork: 0.25 })).toBe(40);
    expect(metrics.totalFit({ sdcFit: 3, dueFit: 4 })).toBe(7);
  });
});

describe('lifetimes', () => {
  const logNormal = metrics.logNormalLifetime({ medianHours: 100, sigma: 1.5 });

  test.each([
    ['exponential', metrics.exponentialLifetime(0.01)],
    ['Weibull', metrics.weibullLifetime({ scaleHours: 100, shape: 0.4 })],
    ['log-normal', logNormal],
    ['half-normal', metrics.halfNormalLifetime(100)],
  ])('%s: the hazard is the slope of −ln R, and the MTTF is the area under R', (_, lifetime) => {
    for (const hours of [3, 100, 5000]) {
      const slope =
        (lifetime.cumulativeHazard(hours * 1.00001) - lifetime.cumulativeHazard(hours * 0.99999)) /
        (0.00002 * hours);
      expectRelative(lifetime.hazardPerHour(hours), slope, 1e-7);
    }
    expect(lifetime.reliability(0)).toBe(1);
    expectRelative(metrics.seriesLifetimeMttfHours(lifetime, 1), lifetime.mttfHours, 1e-10);
  });

  test('the log-normal has its median and its sigma', () => {
    expect([logNormal.reliability(100), logNormal.reliability(100 * Math.exp(1.5))]).toEqual(
      [0.5, 0.1586552539].map((value) => expect.closeTo(value, 9)),
    );
  });

  test('SOFR is right for exponential parts, and wrong by C^(1/shape − 1) for Weibull ones', () => {
    expect(metrics.lifetimeSofrError(metrics.exponentialLifetime(3), 5000)).toBeCloseTo(0, 10);
    for (const shape of [0.5, 3])
      expectRelative(
        1 + metrics.lifetimeSofrError(metrics.weibullLifetime({ scaleHours: 7, shape }), 32),
        32 ** (1 / shape - 1),
        1e-10,
      );
  });

  test('Figure 4 of Li et al.', () => {
    expect(
      [2, 16, 32].map((components) =>
        (100 * metrics.lifetimeSofrError(metrics.halfNormalLifetime(1), components)).toFixed(1),
      ),
    ).toEqual(['-14.6', '-32.7', '-34.4']);
  });
});
