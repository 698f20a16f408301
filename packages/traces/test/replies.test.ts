/** What monitoring services say around their samples: failures, pages, units and queries. */
import { describe, expect, test } from 'vitest';
import { doubtsAmong, readUtilisation } from '../src/index.ts';

function read(documents, options = {}) {
  const text = documents.map((document) => JSON.stringify(document)).join('\n');
  const { vulnerabilities, assumed } = readUtilisation(Buffer.from(text), 'reply.json', options);
  return {
    values: [...vulnerabilities].map((value) => Number(value.toPrecision(10))),
    said: assumed.join('\n'),
    doubts: doubtsAmong(assumed),
  };
}

const MEAN = { combine: 'mean' };
const timeAt = (minute) => new Date(Date.UTC(2026, 0, 1, 0, minute));
const pairs = (values) => values.map((value, minute) => [timeAt(minute) / 1000, value]);
const result = (Label, Values, StatusCode = 'Complete', from = 0) => ({
  Id: 'm1',
  Label,
  Timestamps: Values.map((_, minute) => timeAt(from + minute)),
  Values,
  StatusCode,
});
const cloudWatch = (...MetricDataResults) => ({ MetricDataResults, Messages: [] });
const google = (values, more, from = 0) => ({
  timeSeries: [
    {
      metric: { type: 'compute.googleapis.com/instance/cpu/utilization' },
      points: values.map((doubleValue, minute) => ({
        interval: { endTime: timeAt(from + minute) },
        value: { doubleValue },
      })),
    },
  ],
  ...more,
});
const azure = (points, more) => ({
  value: [
    {
      name: { value: 'Percentage CPU' },
      unit: 'Percent',
      timeseries: [
        { data: points.map((point, minute) => ({ timeStamp: timeAt(minute), ...point })) },
      ],
      ...more,
    },
  ],
});
const prometheus = (series, more) => ({
  status: 'success',
  data: {
    resultType: 'matrix',
    result: series.map(([metric, values]) => ({ metric, values: pairs(values) })),
  },
  ...more,
});
const datadog = (expression, values, more) => ({
  series: [{ metric: 'system.cpu.idle', expression, scope: '*', pointlist: pairs(values) }],
  ...more,
});
const datadog2 = (values, more) => ({
  data: { attributes: { series: [{ group_tags: [] }], times: [+timeAt(0), +timeAt(1)], values } },
  ...more,
});
const graphite = (target, values) => [
  { target, datapoints: pairs(values).map((pair) => pair.reverse()) },
];

describe('a reply that is partial', () => {
  const GOOD = result('i-1 CPUUtilization', [10, 20]);
  test.each([
    ['InternalError', [cloudWatch(GOOD, result('i-2 CPUUtilization', [], 'InternalError'))]],
    ['PartialData', [cloudWatch({ ...GOOD, StatusCode: 'PartialData' })]],
    ['ArithmeticError', [cloudWatch({ ...GOOD, Messages: [{ Code: 'ArithmeticError' }] })]],
    ['MaxMetricsExceeded', [{ ...cloudWatch(GOOD), Messages: [{ Code: 'MaxMetricsExceeded' }] }]],
    ['truncated', [{ ...cloudWatch(GOOD), NextToken: 'x' }]],
    ['truncated', [google([0.1, 0.2], { nextPageToken: 'x' }), { nextPageToken: 'y' }]],
    ['us-east1', [google([0.1, 0.2], { nextPageToken: 'x' }), { unreachable: ['us-east1'] }]],
    ['unavailable', [google([0.1, 0.2], { executionErrors: [{ message: 'unavailable' }] })]],
    ['ServerBusy', [azure([{ average: 10 }, { average: 20 }], { errorCode: 'ServerBusy' })]],
    ['store is down', [prometheus([[{}, [0.1, 0.2]]], { warnings: ['store is down'] })]],
    ['isPartial', [prometheus([[{}, [0.1, 0.2]]], { isPartial: true })]],
    ['timed out', [datadog('', [90, 80], { status: 'error', error: 'timed out' })]],
    ['timed out', [datadog2([[10, 20]], { errors: 'timed out' })]],
  ])('draws a warning that names %s', (cause, documents) => {
    const { values, doubts } = read(documents, MEAN);
    expect(values).toEqual([0.1, 0.2]);
    expect(doubts).toEqual([expect.stringContaining(cause)]);
  });

  test('names a machine that has no samples, though nothing failed', () => {
    const reply = cloudWatch(GOOD, result('i-2 CPUUtilization', []));
    for (const options of [MEAN, {}])
      expect(read([reply], options).said).toMatch(/left out 1 series with no value, from .*i-2/);
  });
});

test.each([
  ['Quota exceeded', [google([0.1, 0.2]), { error: { code: 429, message: 'Quota exceeded' } }]],
  ['Forbidden', [{ errors: ['Forbidden'] }]],
  ['BadRequest', [{ code: 'BadRequest', message: 'no such metric' }]],
  ['parse error', [{ status: 'error', errorType: 'bad_data', error: 'parse error' }]],
  ['bad query', [{ status: 'error', error: 'bad query', series: [], from_date: 0 }]],
  ['Forbidden', [cloudWatch(result('i-1 CPUUtilization', [], 'Forbidden'))]],
  ['us-east1', [{ unreachable: ['us-east1'] }]],
  [
    'do not match',
    [
      datadog2([
        [10, 20],
        [30, 40],
      ]),
    ],
  ],
  ['aggregation Average', [azure([{ total: 40 }, { total: 80 }])]],
])('a reply that failed is refused with %s', (cause, documents) => {
  expect(() => read(documents)).toThrow(cause);
});

describe('a complete set of pages draws no warning', () => {
  const first = result('i-1 CPUUtilization', [10], 'PartialData');
  const second = result('i-1 CPUUtilization', [20], 'Complete', 1);
  const MORE = { nextPageToken: 'x' };
  test.each([
    ['from CloudWatch', [{ ...cloudWatch(first), NextToken: 'x' }, cloudWatch(second)]],
    ["as AWS's command line joins them", [cloudWatch(first, second)]],
    ['from Google', [google([0.1], MORE), google([0.2], { nextPageToken: '' }, 1)]],
    [
      'with empty pages',
      [MORE, MORE, google([0.1], MORE), { timeSeries: [], ...MORE }, google([0.2], MORE, 1), {}],
    ],
    ['from Azure', [azure([{ average: 10 }, { average: 20 }]), { cost: 0, value: [] }]],
    ['from Graphite', [[], graphite('web.cpu.busy', [10, 20]), []]],
    ['from Datadog', [datadog('', [90, 80]), { status: 'ok', series: [], to_date: 5 }]],
  ])('%s', (_, documents) => {
    expect(read(documents)).toMatchObject({ values: [0.1, 0.2], doubts: [] });
  });
});

describe('a stated unit', () => {
  test("outranks the metric's usual one, which stands where none is stated", () => {
    expect(read([google([0.1, 0.2], { unit: '%' })]).values).toEqual([0.001, 0.002]);
    expect(read([google([0.1, 0.2], { unit: '1' })]).values).toEqual([0.1, 0.2]);
  });

  test('may not change from page to page', () => {
    const pages = [google([10], { unit: '%' }), google([0.2], { unit: '10^2.%' }, 1)];
    expect(() => read(pages)).toThrow('export them in one unit');
  });

  test('allows a burst, but not percentages that pass for fractions', () => {
    expect(read([google([0.5, 2])])).toMatchObject({
      values: [0.5, 1],
      doubts: [expect.stringContaining('bursts')],
    });
    expect(read([google([0.5, 2])], { processors: 4 })).toMatchObject({
      values: [0.125, 0.5],
      doubts: [],
    });
    expect(() => read([google([5, 40])])).toThrow('not a utilisation');
  });
});

describe('idle time is turned round once', () => {
  test.each([
    ['web.cpu.percent-idle', true],
    ['scale(web.cpu.percent-idle,1)', true],
    ['absolute(web.cpu.percent-idle)', true],
    ['offset(scale(web.cpu.percent-idle,-1),100)', false],
    ['scale(offset(web.cpu.percent-idle,-100),-1)', false],
    ['absolute(offset(web.cpu.percent-idle, -100))', false],
    ['diffSeries(constantLine(100),web.cpu.percent-idle)', false],
  ])("in Graphite's %s", (target, isIdle) => {
    expect(read([graphite(target, isIdle ? [90, 80] : [10, 20])]).values).toEqual([0.1, 0.2]);
  });

  test.each([
    ['avg:system.cpu.idle{host:web-1}', true],
    ['100 - avg:system.cpu.idle{*}', false],
    ['abs(avg:system.cpu.idle{*} - 100)', false],
    ['-1 * avg:system.cpu.idle{*} + 100', false],
    ['(avg:system.cpu.idle{*} - 100) * -1', false],
    ['100 - (100 - avg:system.cpu.idle{*})', true],
  ])("in Datadog's %s", (query, isIdle) => {
    expect(read([datadog(query, isIdle ? [90, 80] : [10, 20])]).values).toEqual([0.1, 0.2]);
  });

  test.each([
    ['i-1 cpu_usage_idle', true],
    ['cpu_usage_idle web cpu-total', true],
    ['Server 1 - CPU idle', true],
    ['100 - cpu_usage_idle', false],
    ['idle-worker CPUUtilization', false],
  ])("in CloudWatch's label %s", (Label, isIdle) => {
    const values = isIdle ? [90, 80] : [10, 20];
    const Datapoints = values.map((Average, minute) => ({ Timestamp: timeAt(minute), Average }));
    expect(read([cloudWatch(result(Label, values))]).values).toEqual([0.1, 0.2]);
    expect(read([{ Label, Datapoints }]).values).toEqual([0.1, 0.2]);
  });

  test("under Prometheus's label, which is doubted if it leaves the machine mostly busy", () => {
    const idle = (...values) => [{ mode: 'idle' }, values];
    expect(read([prometheus([idle(0.9, 0.8)])])).toMatchObject({
      values: [0.1, 0.2],
      said: expect.stringContaining('--no-idle'),
      doubts: [],
    });
    const inverted = [prometheus([idle(0.1, 0.2)])];
    expect(read(inverted).doubts).toEqual([expect.stringMatching(/85 % busy.*--no-idle/)]);
    expect(read(inverted, { idle: false })).toMatchObject({ values: [0.1, 0.2], doubts: [] });
    expect(read(inverted, { idle: true })).toMatchObject({ values: [0.9, 0.8], doubts: [] });
    expect(read([prometheus([idle(0.1, 0.2), [{ mode: 'user' }, [0.9, 0.8]]])]).doubts).toEqual([]);
  });

  test('or the option is named, where the reply does not say what it measures', () => {
    for (const reply of [prometheus([[{}, [0.1, 0.2]]]), datadog2([[10, 20]])])
      expect(read([reply]).said).toContain('if it is idle time, set the option idle');
  });
});
