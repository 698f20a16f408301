/** What must hold of every study at any values, and the check that each row makes of itself. */
import { contextFor } from '@softsweep/engine';
import { BUILT_IN } from '@softsweep/studies';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkLifetime, checkOrder } from '../src/self-check.ts';
import { compile, gridOf } from './support.ts';

const power = (least, most) =>
  fc
    .integer({ min: 100 * least, max: 100 * most })
    .map((n) => Number((10 ** (n / 100)).toPrecision(4)));
const hours = (least, most) => power(least, most).map((value) => `${value}h`);
const oneOf = fc.constantFrom;
const scrubs = fc.oneof(oneOf('none'), hours(-1, 3));

const loop = (field, highs) =>
  fc
    .tuple(
      oneOf(24, 24.001, 23.9993, 6.0002, 1.5447),
      power(-2, -0.3),
      oneOf(...highs),
      oneOf(0, 0.01),
    )
    .map(([period, duty, high, low]) => ({
      segments: [
        { duration: `${period * duty}h`, [field]: high },
        { duration: `${period * (1 - duty)}h`, [field]: low },
      ],
    }));

const block = fc
  .record({
    count: oneOf(1, 2, 3),
    spares: oneOf(0, 1),
    scrub: scrubs,
    offset: hours(-1, 1),
    phases: oneOf('lockstep', 'staggered'),
  })
  .map(({ count, spares, ...rest }) => ({
    rate: '1e-4/h',
    workload: 'w',
    count: count + spares,
    needs: count,
    ...rest,
  }));

/** For each study: its random specs, its rate and that rate's range, and how many specs to try. */
const STUDIES = {
  'avf-sofr': {
    specs: fc.record({
      parameters: fc.record({
        workload: oneOf('day', 'week', 'w', 'gzip'),
        components: oneOf(1, 8, 5000),
        start: oneOf(0, 0.37, 'random'),
      }),
      workloads: fc.record({ w: loop('busy', [1, 0.3]) }),
    }),
    rate: 'rateScale',
    rates: power(-4, 5),
    runs: 40,
  },
  ecc: {
    specs: fc.record({
      parameters: fc.record({
        words: oneOf(1, 1000, '2^30'),
        correctable: oneOf(0, 1, 2, 5),
        scrubInterval: scrubs,
      }),
    }),
    rate: 'bitRate',
    rates: power(-14, -3),
    unit: '/h',
    runs: 40,
  },
  dram: {
    specs: fc.record({
      parameters: fc.record({
        code: oneOf('none', 'secded', 'chipkill', 'double-chipkill'),
        ranks: oneOf(1, 2),
        onDie: oneOf('none', 'sec'),
        scrubInterval: scrubs,
        groups: oneOf(1, 1e4),
      }),
    }),
    rate: 'rateScale',
    rates: power(-2, 4),
    runs: 30,
  },
  system: {
    specs: fc.record({
      parameters: fc.constant({ system: 's', environment: 'e' }),
      systems: fc.record({
        s: fc.record({ parts: fc.array(block, { minLength: 1, maxLength: 2 }) }),
      }),
      workloads: fc.record({ w: loop('busy', [1]) }),
      environments: fc.record({ e: loop('flux', [5, 400]) }),
    }),
    rate: 'rateScale',
    rates: power(-1, 2),
    runs: 10,
  },
  cache: {
    specs: fc.record({
      parameters: fc.record({
        sizeBytes: oneOf('4KB'),
        l1: oneOf('paper'),
        code: oneOf('none', 'parity', 'secded', 'dected'),
        interleave: oneOf(1, 4),
        mode: oneOf(1, 2, 3, 4),
      }),
    }),
    rate: 'rawFitPerMbit',
    rates: power(0, 12),
    runs: 6,
  },
};

async function metricsOf(spec, more) {
  const whole = { ...spec, parameters: { ...spec.parameters, trials: 0, ...more } };
  const [{ study, contents }, grid] = [await compile(whole), await gridOf(whole)];
  const { key, resolved } = grid.taskAt(0);
  return (await study.evaluate(resolved, contextFor(key, contents))).metrics;
}

const errorOf = ({ numericalError = 0, averagingBound = 0 }) =>
  1e-9 + numericalError + averagingBound;

function expectNoLess(higher, lower, metric) {
  const slack = 1 + errorOf(higher) + errorOf(lower);
  expect(higher[metric] * slack, metric).toBeGreaterThanOrEqual(lower[metric]);
}

const rising = fc.oneof(oneOf(1.0001, 1.01), power(0.1, 2));

describe.each(BUILT_IN.studies)('$name', ({ name, parameters, metrics }) => {
  const { specs, rate, rates, unit = '', runs } = STUDIES[name];
  const has = (metric) => metrics.some((one) => one.name === metric);
  const hasMission = parameters.some((one) => one.name === 'mission');
  const rowAt = (spec, value, missionHours) =>
    metricsOf(
      { study: name, ...spec },
      { [rate]: `${value}${unit}`, ...(hasMission && { mission: `${missionHours}h` }) },
    );
  const holds = (check) =>
    fc.assert(fc.asyncProperty(specs, rates, power(0, 6), rising, check), {
      seed: 2007,
      numRuns: runs,
      endOnFailure: true,
    });

  test('a higher rate never makes it safer', () =>
    holds(async (spec, value, mission, factor) => {
      const low = await rowAt(spec, value, mission);
      const high = await rowAt(spec, value * factor, mission);
      for (const metric of ['failureProbability', 'missionFit', 'fit'].filter(has))
        expectNoLess(high, low, metric);
      if (has('mttfHours')) expectNoLess(low, high, 'mttfHours');
    }));

  test.runIf(hasMission)(
    'a longer mission never fails less often, and missionFit says the same',
    () =>
      holds(async (spec, value, mission, factor) => {
        const short = await rowAt(spec, value, mission);
        expectNoLess(await rowAt(spec, value, mission * factor), short, 'failureProbability');
        const chance = -Math.expm1((-short.missionFit * mission) / 1e9);
        expect(Math.abs(chance - short.failureProbability)).toBeLessThanOrEqual(1e-9 * chance);
      }),
  );

  test.runIf(hasMission && has('mttfHours'))(
    'the MTTF is the area under the chance of surviving',
    () =>
      holds(async (spec, value) => {
        const first = await rowAt(spec, value, 1);
        // No mission may be longer than 1e40 hours.
        fc.pre(first.mttfHours < 1e38);
        // Survival never rises, so its steps bound the area from both sides.
        let [least, most, fromHours, survival] = [0, 0, 0, 1];
        for (const share of [0.1, 0.4, 0.8, 1.3, 2, 4, 30]) {
          const toHours = share * first.mttfHours;
          most += (toHours - fromHours) * survival;
          survival = 1 - (await rowAt(spec, value, toHours)).failureProbability;
          least += (toHours - fromHours) * survival;
          fromHours = toHours;
        }
        const slack = 1 + 4 * errorOf(first);
        expect(least).toBeLessThanOrEqual(first.mttfHours * slack);
        if (survival < 1e-9) expect(most * slack).toBeGreaterThanOrEqual(first.mttfHours);
      }),
  );
});

describe('a row that contradicts itself fails', () => {
  const sound = { mttfHours: 1000, failureProbability: 0.1, missionHours: 100, periodHours: 24 };

  test.each([
    [
      'a sure failure beside an endless life',
      { mttfHours: Infinity, failureProbability: 1, periodHours: Infinity },
    ],
    ['an endless life for what can fail in each period', { mttfHours: Infinity }],
    ['a life too long for its failures', { mttfHours: 1300 }],
    ['a life shorter than its survivors have lived', { mttfHours: 80 }],
    ['a chance above 1', { failureProbability: 1.01, mttfHours: 1 }],
  ])('%s', (_, change) => {
    expect(() => checkLifetime(sound)).not.toThrow();
    expect(() => checkLifetime({ ...sound, ...change })).toThrow('contradict each other');
  });

  test('unless the error that it admits to covers that', () => {
    expect(() => checkLifetime({ ...sound, mttfHours: 1300, error: 0.02 })).not.toThrow();
  });

  test('an estimate outside its own bounds', () => {
    expect(() => checkOrder({ low: 0.2, estimate: 0.1 })).toThrow(
      'estimate is 0.1, which is below low',
    );
  });
});

describe('missionFit', () => {
  test('of a pair is far below the FIT from its MTTF', async () => {
    const systems = { pair: { rate: '1000 FIT', count: 2, needs: 1 } };
    const row = await metricsOf(
      { study: 'system', systems },
      { system: 'pair', mission: '10000h' },
    );
    expect(row.fit).toBeCloseTo(2000 / 3, 6);
    expect(row.missionFit).toBeCloseTo(-1e5 * Math.log(1 - Math.expm1(-0.01) ** 2), 8);
  });

  test.each([
    ['avf-sofr', { workload: 'day', elements: 1, baseRate: '2/h' }],
    ['avf-sofr', { workload: 'day', elements: 1, baseRate: '2/h', start: 'random' }],
    ['ecc', { words: 1, wordBits: 1, correctable: 0, bitRate: '1/h' }],
    ['system', { system: 'one' }],
  ])('of %s stays finite when failure is sure, case %#', async (study, parameters) => {
    const sections = study === 'system' && { systems: { one: { rate: '1/h' } } };
    const row = await metricsOf({ study, ...sections }, { ...parameters, mission: '100d' });
    expect(row.failureProbability).toBe(1);
    expect(row.missionFit / 1e9).toBeCloseTo(1, 9);
  });

  test('from a random start is that of the mean chance of surviving', async () => {
    // Six hours after whole days are all idle from a quarter of the starts, and partly from half.
    const parameters = { workload: 'day', elements: 1, baseRate: '200/h', start: 'random' };
    const row = await metricsOf({ study: 'avf-sofr' }, { ...parameters, mission: '30h' });
    const hazard = 2400 - Math.log(1 / 4 + 1 / 2 / 1200);
    expect(row.missionFit / ((1e9 * hazard) / 30)).toBeCloseTo(1, 9);
  });
});
