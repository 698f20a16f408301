/** Files that could be read as a wrong number without a word. */
import { describe, expect, test } from 'vitest';
import { readUtilisation } from '../src/index.ts';

function read(file, options = {}) {
  const { segments, assumed } = readUtilisation(Buffer.from(file), 'cpu.csv', options);
  return {
    values: segments.map(({ vulnerability }) => Number(vulnerability.toPrecision(10))),
    minutes: segments.map(({ hours }) => Number((60 * hours).toPrecision(10))),
    said: assumed.join('\n'),
  };
}
/** A table with a row each minute. */
const timed = (header, ...rows) =>
  `time,${header}\n${rows.map((row, index) => `${1_700_000_000 + 60 * index},${row}\n`).join('')}`;

describe('the unit', () => {
  test.each([
    ['a column of units', timed('value,Unit', '0.5,Percent', '0.25,Percent')],
    ['a title', `Unit: percent\n${timed('value', 0.5, 0.25)}`],
    [
      'a field around the records',
      JSON.stringify({
        unit: '%',
        data: [
          { t: 1.7e9, v: 0.5 },
          { t: 1.7e9 + 60, v: 0.25 },
        ],
      }),
    ],
    ["the metric's name", timed('metric,value', 'cpu_percent,0.5', 'cpu_percent,0.25')],
    ['a column for another machine', timed('web1,web2', '0.5,60', '0.25,70'), { column: 'web1' }],
    ['the other states', timed('user,system,idle', '99,0.5,0.5', '99,0.75,0.25'), { idle: false }],
  ])('is percent by %s', (_, file, options = undefined) => {
    expect(read(file, options).values).toEqual([0.005, 0.0025]);
  });

  test('is not taken from another metric, or from an unrelated column', () => {
    const rows = [0, 60].map((second) => `${1.7e9 + second},cpu,0.5\n${1.7e9 + second},memory,900`);
    expect(read(`time,metric,value\n${rows.join('\n')}`).values).toEqual([0.5, 0.5]);
    expect(read(timed('cpu,fan', '0.5,60', '0.5,70')).values).toEqual([0.5, 0.5]);
  });

  test.each(['MHz', 'Bytes/Second', 'Count/Second', 'CountPerSecond', 'BitsPerSecond'])(
    'is refused if it is %s, which is no share',
    (unit) => {
      expect(() => read(timed('value,Unit', `50,${unit}`, `60,${unit}`))).toThrow(
        `unit "${unit}", which is not a utilisation`,
      );
    },
  );

  test('is doubted if the file gives one that may be no share', () => {
    const withUnit = (unit) => read(timed('value,Unit', `50,${unit}`, `60,${unit}`));
    expect(withUnit('Count')).toMatchObject({
      values: [0.5, 0.6],
      said: expect.stringContaining('unit "Count", so check that this is a utilisation'),
    });
    for (const unit of ['None', 'Unspecified', 'Percent'])
      expect(withUnit(unit).said).not.toContain('check');
  });

  test('stays as it is for readings up to 2 % outside the range, which are clamped', () => {
    expect(read(timed('cpu', 1.02, -0.02, 0.5))).toMatchObject({
      values: [1, 0, 0.5],
      said: expect.stringContaining('clamped 2 values'),
    });
    expect(read(timed('cpu', 102, -1, 50)).values).toEqual([1, 0, 0.5]);
    expect(() => read(timed('cpu', 102.1, 50))).toThrow('--processors');
  });

  test('is whole processors where a sum does not pass their number', () => {
    expect(read(timed('cpu', 3, 1), { processors: 4 }).values).toEqual([0.75, 0.25]);
    expect(read(timed('cpu', 300, 1), { processors: 4 }).values).toEqual([0.75, 0.0025]);
  });
});

describe('idle time', () => {
  test.each([
    'idl',
    '%id',
    'Idle%',
    'pctIdle',
    'cpuidle',
    'cpu_free',
    '% Idle Time',
    'system.cpu.idle',
    'Leerlauf',
  ])('is known as %s', (name) => {
    expect(read(timed(name, 90, 80)).values).toEqual([0.1, 0.2]);
  });

  test('is known as id beside us and sy, and not otherwise', () => {
    expect(read(timed('us,sy,id', '8,2,90', '15,5,80')).values).toEqual([0.1, 0.2]);
    expect(read(timed('id,cpu', '7,10', '8,20')).values).toEqual([0.1, 0.2]);
  });

  test.each(['non-idle', '100 - cpu idle', '"avg(rate(cpu{mode!=""idle""}[5m]))"'])(
    'is not meant by %s',
    (name) => {
      expect(read(timed(name, 10, 20)).values).toEqual([0.1, 0.2]);
    },
  );

  test('is not meant by the name of a machine', () => {
    expect(read(timed('name,cpu', 'idle-worker,10', 'idle-worker,20')).values).toEqual([0.1, 0.2]);
  });

  test('leaves waiting and stolen time in, and reports each from 1 %', () => {
    const file = (wait, steal) =>
      timed('us,sy,id,wa,st', `5,5,50,${wait},${steal}`, `5,5,50,${wait},${steal}`);
    expect(read(file(30, 1)).said).toMatch(/iowait.*30\.0 %.*"us\+sy"/);
    expect(read(file(30, 1)).said).not.toContain('steal');
    expect(read(file(0, 10)).said).toMatch(/steal.*10\.0 %/);
    expect(read(file(30, 10), { column: 'us + sy' })).toMatchObject({
      values: [0.1, 0.1],
      said: expect.not.stringContaining('iowait'),
    });
  });
});

describe('a change of the local clock', () => {
  const local = (date, clocks, value = (index) => 10 + index) =>
    `time,cpu\n${clocks
      .split(' ')
      .map((clock, index) => `${date} ${clock},${value(index)}\n`)
      .join('')}`;
  const AUTUMN = '01:30 02:00 02:30 02:00 02:30 03:00';

  test.each([
    ['in Europe', local('2025-10-26', AUTUMN), 30],
    [
      'in America, with a date that has two readings',
      local('11/02/2025', '00:30 01:00 01:30 01:00 01:30 02:00', () => 5),
      30,
    ],
    ['in Australia', local('2025-04-06', AUTUMN), 30],
    ['on a date that no rule here knows', local('2003-09-11', AUTUMN), 30],
    ['with no date', local('', AUTUMN), 30],
    [
      'with a sample an hour',
      local('2025-10-26', '00:00 01:00 02:00 02:00 03:00 04:00', () => 5),
      60,
    ],
    ['newest first', local('2025-10-26', AUTUMN.split(' ').reverse().join(' ')), 30],
    ['in spring', local('2025-03-30', '00:30 01:00 01:30 03:00 03:30 04:00'), 30],
  ])('is undone %s', (_, file, step) => {
    expect(read(file)).toMatchObject({
      minutes: Array(6).fill(step),
      said: expect.stringContaining('clock was put'),
    });
  });

  test('is not seen in overlapping exports, a repeated row, swapped rows or a gap', () => {
    expect(read(local('2025-06-10', AUTUMN, () => 5)).minutes).toEqual([30, 30, 30, 30]);
    expect(read(local('2025-10-26', '01:30 02:00 02:00 02:30', () => 5)).minutes).toEqual([
      30, 30, 30,
    ]);
    expect(read(local('2025-06-10', '12:00 13:00 12:30 13:30')).values).toEqual([
      0.1, 0.12, 0.11, 0.13,
    ]);
    expect(read(local('2025-06-10', '01:00 01:30 03:00 03:30')).minutes).toEqual([30, 90, 30, 30]);
    expect(read(local('2025-03-30', '01:00Z 01:30Z 03:00Z 03:30Z')).minutes).toEqual([
      30, 90, 30, 30,
    ]);
  });

  test('is named as a cause where a repeated hour cannot be told apart', () => {
    expect(() => read(local('2025-10-26', '01:30 02:00 02:00 02:30 02:30 03:00'))).toThrow(
      /clock was changed/,
    );
  });
});

test('a row with no value counts as a step, also at the end', () => {
  expect(read(timed('cpu', 10, '', 'null', 40)).minutes).toEqual([3, 1]);
  expect(read(timed('cpu', '', 10, 40, 'NaN', '')).minutes).toEqual([1, 3]);
});

test.each([
  ['2025-03-14 08:00:00,10\n2025-03-14 08:01:00,20'],
  ['08:00:00,10\n08:01:00,20'],
  ['1700000000,10\n1700000060,20'],
  ['a,b,c,time,cpu\nx,y,z,2025-03-14 08:00:00,10\nx,y,z,2025-03-14 08:01:00,20'],
  ['2025-03-14 08:00:00,500;10\n2025-03-14 08:01:00,500;20'],
  ['time,half,cpu\n12:59:00,PM,10\n01:00:00,PM,20'],
  ['time,note,cpu\n08:00:00,"two\nlines, and ""marks""",10\n08:01:00,,20'],
])('whole numbers after a comma are values: %j', (file) => {
  expect(read(file)).toMatchObject({ values: [0.1, 0.2], minutes: [1, 1] });
});

test('a second table with its columns in another order is refused', () => {
  const file = `${timed('cpu,mem', '10,80', '20,80')}time,mem,cpu\n1700000120,80,30\n`;
  expect(() => read(file)).toThrow(/cpu.csv:4: a header with other columns/);
});

test("sar's days follow one another, each under its own banner", () => {
  const day = (date) =>
    `Linux 6.1 (alder) \t${date}\n\n00:00:00 CPU %idle\n${['08', '16', '00'].map((hour) => `${hour}:00:00 all 90\n`).join('')}`;
  expect(read(day('03/04/25') + day('03/05/25')).minutes).toEqual(Array(6).fill(480));
});

test("pidstat's processes are series, and a wait that has wrapped round is not reported", () => {
  const sample = (clock, pid, share) => `${clock} 1000 ${pid} ${share} ${pid % 2} job -x ${pid}\n`;
  const report = ['13:00:00', '13:01:00'].map(
    (clock) => `# Time UID PID %CPU CPU Command\n${sample(clock, 7, 10)}${sample(clock, 8, 50)}`,
  );
  expect(read(report.join('\n'), { series: 'PID=8' })).toMatchObject({
    values: [0.5, 0.5],
    minutes: [1, 1],
  });
  expect(() => read(report.join('\n'))).toThrow('2 series');
  expect(read(timed('us,sy,id,wa', '5,5,90,0', '5,5,90,4000000000')).said).not.toContain('iowait');
});
