import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { cpuCsv } from './support/fixtures.ts';
import { Place } from './support/place.ts';

test('a recorded program is stored under a name, and a sweep of it runs', async () => {
  const place = await Place.onSharedServices();
  const recorded = JSON.parse(
    await place.text(
      'workload',
      'record',
      '--format',
      'json',
      '--instructions',
      '5e5',
      '--core',
      'integerUnits=1',
      '--',
      'gzip',
      '-9',
      place.write('data.csv', cpuCsv()),
    ),
  );
  expect(recorded).toMatchObject({ name: 'my-gzip', instructions: 5e5 });
  expect(recorded.integerDataflowAvf).toBeLessThan(recorded.integerAvf);
  expect(await place.json('workload', 'show', 'my-gzip')).toEqual({ ...recorded, name: undefined });
  const [{ id }] = await place.json(
    'run',
    'uniprocessor',
    '--set',
    'workload=my-gzip',
    '--set',
    'trials=1000',
    '--local',
  );
  const rows = await place.json('results', id);
  expect(rows.find(({ unit }) => unit === 'integer').avf).toBeCloseTo(recorded.integerAvf, 6);
});

test('an import never overwrites another workload unasked, and a campaign outlives the name', async () => {
  const place = await Place.onSharedServices();
  expect(
    await place.json('workload', 'import', place.write('cpu.csv.gz', gzipSync(cpuCsv()))),
  ).toMatchObject({ name: 'cpu', loopHours: 48 });
  const other = ['workload', 'import', place.write('cpu.txt', 'cycles integer\n3 1\n1 0\n')];
  expect(await place.json(...other)).toMatchObject({ name: 'cpu-2', integerAvf: 0.75 });
  expect(await place.run([...other, '--name', 'cpu'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--replace'),
  });
  expect(await place.run([...other, '--name', 'day'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('built-in'),
  });

  const id = await place.text(
    'run',
    'figure5',
    '--set',
    'workload=cpu',
    '--set',
    'trials=0',
    '--detach',
  );
  await place.text('workload', 'delete', 'cpu');
  expect(
    (await place.json('workload', 'list'))
      .filter(({ origin }) => origin === 'stored')
      .map(({ name }) => name),
  ).toEqual(['cpu-2']);
  await place.worker();
  await place.completed(id);
  expect(await place.json('status', id)).toMatchObject({ done: 10, failed: 0 });
  await place.close();
});
