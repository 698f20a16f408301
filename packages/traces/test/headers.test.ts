/** Every name must stand over its own column, and a time may take several. */
import { fileOf } from '@softsweep/input';
import { describe, expect, test } from 'vitest';
import { doubtsAmong, readFlux, readUtilisation } from '../src/index.ts';

const rounded = (value) => Number(value.toPrecision(7));
const lines = (...rows) => `${rows.join('\n')}\n`;

function load(text, options = {}) {
  const { segments, assumed } = readUtilisation(Buffer.from(text), 'cpu.txt', options);
  return {
    values: segments.map(({ vulnerability }) => rounded(vulnerability)),
    minutes: segments.map(({ hours }) => rounded(60 * hours)),
    assumed,
  };
}

async function flux(text, options = {}) {
  const { segments, assumed } = await readFlux(fileOf(Buffer.from(text), 'flux.txt'), options);
  return {
    values: segments.map((segment) => segment.flux),
    minutes: segments.map(({ hours }) => rounded(60 * hours)),
    assumed,
  };
}

describe('over columns that blanks separate', () => {
  const TIMES = {
    unix: (minute) => 1_900_000_000 + 60 * minute,
    bracketed: (minute) => `[${1_900_000_000 + 60 * minute}]`,
    dated: (minute) => `2031-05-17 09:0${minute}:00`,
    'dated, in brackets': (minute) => `[2031-05-17 09:0${minute}:00]`,
    zoned: (minute) => `2031-05-17 09:0${minute}:00 UTC`,
    'of twelve hours': (minute) => `09:0${minute}:00 AM`,
    syslog: (minute) => `May 17 09:0${minute}:00`,
    date: (minute) => `Sat May 17 09:0${minute}:00 UTC 2031`,
  };
  const HEADERS = [
    'time cpu mem',
    '# time cpu mem',
    '#time cpu mem',
    '## time cpu mem',
    '% time cpu mem',
    '// time cpu mem',
    '# a log of my own\n#\n# time cpu mem\n#-----------',
    '# time cpu mem\n# started by hand on a Monday in the spring',
    '# time CPU (%) MEM (%)',
    'time CPU % MEM %',
    '#  Sample time    CPU usage    Memory in use',
    '# time,cpu,mem',
    '# Columns: time cpu mem',
    '# time cpu mem\n# written by me',
    '#   cpu   mem',
    '#   CPU   Memory used',
  ];
  test.each(HEADERS)('the header %j finds the processor, under any time', (header) => {
    for (const [name, time] of Object.entries(TIMES)) {
      const rows = [0, 1, 2].map((minute) => `${time(minute)} ${10 * (minute + 1)} 9${minute}`);
      expect(load(lines(header, ...rows)), name).toMatchObject({
        values: [0.1, 0.2, 0.3],
        minutes: [1, 1, 1],
      });
    }
  });

  test.each([
    [lines('# time_s cpu idle', '0 90', '60 80')],
    [lines('# time_s mem idle', '0 5 90', '60 5 80')],
    [lines('# time_s cpu', '# cpu was slow', '0 10', '# cpu was throttled', '60 20')],
    [lines('#\ttime_s\tcpu\tmem', '0\t10\t91', '60\t20\t92')],
    [lines('# time_s cpu mem', '0\t10\t91', '60\t20\t92')],
    [lines('# time_s cpu mem', '0,10,91', '60,20,92')],
    [lines('# time_s cpu mem', '1 0 10 91', '2 60 20 92')],
    [lines('time_s,load(1,5),cpu,mem', '0,3,10,91', '60,3,20,92')],
    [lines('time_s cpu command', '0 10 make -j 4', '60 20 ld')],
    [lines('time_s cpu note', '0 10', '60 20')],
    [lines('time cpu mem', '(s) (%) (%)', '0 10 91', '60 20 92')],
    [lines('# taken on alder last week', '1900000000 10', '1900000060 20')],
  ])('%j is read by its names', (text) => {
    expect(load(text)).toMatchObject({ values: [0.1, 0.2], minutes: [1, 1] });
  });

  test('names that cannot be matched to the columns are not used', () => {
    const text = lines('# time run queue cpu mem', '1900000000 3 10 91', '1900000060 4 20 92');
    expect(() => load(text)).toThrow(
      /set the option column to 2.*does not give each column one name/,
    );
    expect(() => load(text, { column: 'cpu' })).toThrow('no such column');
    expect(load(text, { column: '3' })).toMatchObject({
      values: [0.1, 0.2],
      assumed: expect.arrayContaining([expect.stringContaining('go by their numbers')]),
    });
    expect(() => load(text.replace('cpu', 'idle'), { column: '3' })).toThrow('--no-idle');
  });

  test('a row that lacks a cell is skipped, since nothing shows which', () => {
    expect(
      load(lines('time_s cpu mem', '0 10 91', '60 92', '120 20 93', '180 30 94')),
    ).toMatchObject({
      values: [0.1, 0.2, 0.3],
      assumed: expect.arrayContaining(['skipped 1 line without the usual cells, from line 3']),
    });
  });

  test('a second header with the columns in another order is refused', () => {
    const text = lines('# log', '# time_s cpu mem', '0 10 91', '# time_s mem cpu', '60 92 20');
    expect(() => load(text)).toThrow('cpu.txt:4: a header with other columns');
  });
});

describe('a time in several fields', () => {
  // Ten minutes apart, through the midnight that ends a year.
  const INSTANTS = [0, 1, 2, 3].map((step) => new Date(Date.UTC(2030, 11, 31, 23, 40 + 10 * step)));
  const fieldsOf = (time) => {
    const [Y, M, D, h, m] = time.toISOString().split(/\D/);
    const day = 1 + (time - Date.UTC(Number(Y), 0)) / 864e5;
    const seconds = (time % 864e5) / 1000;
    const mjd = time / 864e5 + 40_587;
    return { Y, M, D, h, m, day, seconds, mjd };
  };
  const LAYOUTS = {
    'YR MO DA HHMM': ({ Y, M, D, h, m }) => [Y, M, D, h + m],
    'yr mo da hhmm Day Day': ({ Y, M, D, h, m, mjd, seconds }) => [
      Y,
      M,
      D,
      Number(h + m),
      Math.floor(mjd),
      seconds,
    ],
    'year month day hour minute': ({ Y, M, D, h, m }) => [Y, M, D, h, m].map(Number),
    'dd mm yyyy hh mm ss': ({ Y, M, D, h, m }) => [D, M, Y, h, m, '00'],
    'year month day time': ({ Y, M, D, h, m }) => [Y, M, D, `${h}:${m}`],
    'year doy hr mn': ({ Y, day, h, m }) => [Y, Math.floor(day), h, m],
    'year doy sod': ({ Y, day, seconds }) => [Y, Math.floor(day), seconds],
    'datetime(year ddd.frac)': ({ Y, day }) => [Y, day.toFixed(7)],
    'datetime(mjd)': ({ mjd }) => [mjd.toFixed(11)],
    'date time': ({ Y, M, D, h, m }) => [Y + M + D, h + m],
    'date utc': ({ Y, M, D, h, m }) => [`${Y}-${M}-${D}`, `${h}${m}00`],
    'date hour minute': ({ Y, M, D, h, m }) => [`${Y}-${M}-${D}`, h, m],
    'month day hour minute': ({ M, D, h, m }) => [M, D, h, m],
    'mjd sod': ({ mjd, seconds }) => [Math.floor(mjd), seconds],
    'hour minute': ({ h, m }) => [h, m],
    HHMM: ({ h, m }) => [h + m],
    time: ({ h, m }) => [h + m],
  };
  const rowsOf = (layout, delimiter) =>
    INSTANTS.map((time, step) =>
      [...LAYOUTS[layout](fieldsOf(time)), `${step + 1}.5`].join(delimiter),
    );
  const RIGHT = { values: [1.5, 2.5, 3.5, 4.5], minutes: [10, 10, 10, 10] };

  test.each(Object.keys(LAYOUTS))('is read from %s', async (layout) => {
    for (const delimiter of [' ', ',', '\t']) {
      const text = lines(
        `# ${layout} flux`.replaceAll(/(?<!#) /g, delimiter),
        ...rowsOf(layout, delimiter),
      );
      expect(await flux(text)).toMatchObject(RIGHT);
      expect(await flux(text, { stepHours: 1 / 6 })).toMatchObject(RIGHT);
    }
  });

  test.each(['YR MO DA HHMM', 'year month day hour minute', 'datetime(year ddd.frac)'])(
    'is read from the cells of %s, with no header',
    async (layout) => expect(await flux(lines(...rowsOf(layout, ' ')))).toMatchObject(RIGHT),
  );

  test('is read whole when an option names one field, or lists them all', async () => {
    const named = lines('YR MO DA HHMM flux', ...rowsOf('YR MO DA HHMM', ' '));
    expect(await flux(named, { timeColumn: 'HHMM', timeUnit: 'min' })).toMatchObject(RIGHT);
    const foreign = lines(
      'an mois jour heure mn flux',
      ...rowsOf('year month day hour minute', ' '),
    );
    expect(await flux(foreign, { timeColumn: '1+2+3+4+5' })).toMatchObject(RIGHT);
    await expect(flux(foreign, { timeColumn: '4+1' })).rejects.toThrow('do not make up a time');
  });

  test('gives way to a finer time beside it, and leaves counts of seconds alone', () => {
    const rows = ['09:00', '09:01'].map(
      (clock, row) => `2031-05-17 ${clock},2031,5,17,9,${row + 1}0`,
    );
    expect(load(lines('timestamp,year,month,day,hour,cpu', ...rows)).minutes).toEqual([1, 1]);
    const seconds = lines('time,cpu', '1200,10', '1230,20', '1260,30');
    expect(load(seconds, { timeUnit: 's' }).minutes).toEqual([0.5, 0.5, 0.5]);
  });

  test('does not take in a minimum or a duration', () => {
    const hourly = lines('date,hour,min,max,avg', '2031-05-17,1,5,50,10', '2031-05-17,2,9,55,20');
    expect(load(hourly, { column: 'avg' }).minutes).toEqual([60, 60]);
    const daily = lines('date,hours,cpu', '2031-05-17,8,10', '2031-05-18,3,20');
    expect(load(daily).minutes).toEqual([1440, 1440]);
  });

  test('is HHMM where 1000 follows 955, also in the unit min', () => {
    const text = lines('time,cpu', '950,10', '955,20', '1000,30');
    expect(load(text, { timeUnit: 'min' }).minutes).toEqual([5, 5, 5]);
  });

  test('is refused if it lacks the part that shows why its days start again', () => {
    const text = lines('day,hour,cpu', '30,23,10', '31,11,20', '31,23,30', '1,11,40');
    expect(() => load(text)).toThrow('only a part of the time');
  });

  test('is refused by its line if a field is spoilt', async () => {
    const rows = Array.from({ length: 30 }, (_, row) => `2031 05 17 00${row + 10} 1.5`);
    const text = lines('YR MO DA HHMM flux', ...rows.with(20, '2031 05 17 0075 1.5'));
    await expect(flux(text)).rejects.toThrow('flux.txt:22: the time is "2031 05 17 0075"');
  });
});

test('dates with no year pass the New Year and a leap day', () => {
  const days = (...dates) => load(lines(...dates.map((date) => `${date} 12:00:00,10`))).minutes;
  expect(days('Dec 30', 'Dec 31', 'Jan  1')).toEqual([1440, 1440, 1440]);
  expect(days('Feb 28', 'Feb 29', 'Mar  1')).toEqual([1440, 1440, 1440]);
  expect(days('Feb 27', 'Feb 28', 'Mar  1')).toEqual([1440, 1440, 1440]);
});

test('hours that count on past a day are elapsed time', () => {
  const text = lines('elapsed,cpu', '0:00:00,10', '20:00:00,20', '40:00:00,30');
  expect(load(text).minutes).toEqual([1200, 1200, 1200]);
});

describe("the archives' own layouts", () => {
  const swpc = (day, status) =>
    lines(
      `:Data_list: 203105${day}_made_up.txt`,
      `:Created: 2031 May ${day} 2359 UTC`,
      '# Missing data values: -7.00e+00',
      '#                 Modified Seconds',
      '# UT Date   Time   Julian  of the      ---- Integral Proton Flux ----',
      '# YR MO DA  HHMM     Day     Day       S    > 10 MeV    S    > 30 MeV',
      '#--------------------------------------------------------------------',
      `2031 05 ${day}  0000   630${day}      0      0    1.00e+01    0    1.00e+00`,
      `2031 05 ${day}  1200   630${day}  43200      0    2.00e+01    ${status}`,
    );

  test("SWPC's days may follow one another, with channels by name, and statuses", async () => {
    const text = swpc(17, '9   -7.00e+00') + swpc(18, '0    2.00e+00');
    const { values, minutes, assumed } = await flux(text, { column: '> 30 MeV' });
    expect([values, minutes]).toEqual([
      [1, 1, 2],
      [1440, 720, 720],
    ]);
    expect(assumed.join()).toContain('"S" is not 0 in 1 row');
    await expect(flux(text)).rejects.toThrow('set the option column to "> 10 MeV" or "> 30 MeV"');
  });

  test("NMDB's one station has a header of blanks over semicolons", async () => {
    const text = lines(
      '#  STATION: MADE',
      '  start_date_time   RCORR_E',
      '2031-05-17 00:00:00;100.6',
      '2031-05-17 00:01:00; 97.7',
    );
    expect(await flux(text, { column: 'RCORR_E' })).toMatchObject({
      values: [100.6, 97.7],
      minutes: [1, 1],
    });
  });

  test("IRENE's one name may cover many channels", async () => {
    const text = lines(
      '# datetime(mjd),posx(km),posy(km),posz(km),flux(#/cm^2/s)',
      '63003.00,7000.5,1.5,0.0,9.0e+00,5.0e+00,1.0e+00',
      '63003.25,7000.5,1.5,0.0,8.0e+00,6.0e+00,2.0e+00',
    );
    expect(await flux(text, { column: '7' })).toMatchObject({
      values: [1, 2],
      minutes: [360, 360],
    });
    await expect(flux(text)).rejects.toThrow('not clear which column');
  });
});

describe('zeros in a flux', () => {
  const hourly = (...values) =>
    lines('time_h,flux', ...values.map((value, hour) => `${hour},${value}`));
  const doubts = async (text, options) => doubtsAmong((await flux(text, options)).assumed);
  const OUTAGE = hourly(4100, 4120, 0, 0, 0, 4080);

  test("are doubted among a monitor's steady counts, until the option missing settles them", async () => {
    expect(await doubts(OUTAGE)).toEqual([expect.stringContaining('0 in 3 rows, from line 4')]);
    expect(await doubts(OUTAGE, { missing: 'none' })).toEqual([]);
    expect(await doubts(OUTAGE, { missing: 0 })).toEqual([]);
    expect((await flux(OUTAGE, { missing: 0 })).values).toEqual([4100, 4120, 4080]);
  });

  test('are not doubted in an orbit, or around a burst of one level', async () => {
    expect(await doubts(hourly(0, 0, 3, 80, 900, 40, 0))).toEqual([]);
    expect(await doubts(hourly(0, 0, 400, 400, 0))).toEqual([]);
  });
});

describe('a column of names in a table with no times', () => {
  const STEP = { stepHours: 1, column: '2' };
  const blocks = (rows) =>
    ['m_1', 'm_2'].map((name, place) => `${name},${place + 1}0\n`.repeat(rows)).join('');

  test.each([3, 31_000])('draws a warning, with %i rows to a machine', (rows) => {
    expect(doubtsAmong(load(blocks(rows), STEP).assumed)).toEqual([
      expect.stringMatching(/column 1 holds 2 names, such as "m_1".*seriesColumn to "1"/),
    ]);
  });

  test('is settled by either remedy, and is not a column of states', () => {
    const fleet = load(blocks(3), { ...STEP, seriesColumn: '1', combine: 'mean' });
    expect(fleet.values).toEqual([0.15, 0.15, 0.15]);
    const others = [
      load(blocks(3), { ...STEP, seriesColumn: 'none' }),
      load(`phase,cpu\n${blocks(3)}`, STEP),
    ];
    expect([fleet, ...others].flatMap(({ assumed }) => doubtsAmong(assumed))).toEqual([]);
  });
});
