/** A full disk is named as the cause. The disks that fill here are small ones, in memory, of the tests' own. */
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BIN, Place, sql, until } from './support/place.ts';

const canMount =
  process.getuid?.() === 0 &&
  spawnSync('unshare', ['--mount', 'mount', '-t', 'tmpfs', 'none', '/tmp']).status === 0;

/** A place whose home is on a disk that only its own commands can see. */
async function onSmallDisk(megabytes) {
  const place = new Place();
  onTestFinished(() => place.close());
  const disk = join(place.folder, 'disk');
  mkdirSync(disk);
  place.env.SOFTSWEEP_HOME = join(disk, 'home');
  const mount = `mount -t tmpfs -o size=${megabytes}m none disk && echo mounted && exec sleep 3600`;
  const holder = place.startProgram('unshare', ['--mount', 'sh', '-c', mount]);
  await until('the disk is mounted', () => holder.stdout.includes('mounted'));
  const inside = (...words) =>
    place.startProgram('nsenter', [`--target=${holder.child.pid}`, '--mount', '--wd', ...words]);
  place.start = (args) => inside(process.execPath, BIN, ...args);
  const filler = ['if=/dev/zero', 'of=disk/filler', 'bs=1M', `count=${megabytes}`];
  return {
    place,
    fill: () => inside('dd', ...filler, 'oflag=append', 'conv=notrunc').ended,
    free: () => inside('rm', 'disk/filler').ended,
    files: async () => (await inside('ls', 'disk/home').ended).stdout,
  };
}

async function expectFullDisk(place, args) {
  expect(await place.run(args)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/the disk that holds \S+ is full .*; free some space there.*\n$/),
  });
}

describe.skipIf(!canMount)('with the embedded Postgres', () => {
  test('commands blame the disk, whether Postgres is up or not, and nothing is lost', async () => {
    const { place, fill, free, files } = await onSmallDisk(200);
    await place.text('run', 'figure3', '--set', 'trials=0', '--local');
    const holder = await place.hold();
    await fill();
    await expectFullDisk(place, ['run', 'table2', '--set', 'trials=0', '--detach', '--local']);
    await until('a command that waits is told', () => /warning: .* is full/.test(holder.stderr));
    await holder.stop();

    await fill();
    await expectFullDisk(place, ['list']);
    await expectFullDisk(place, ['backup', 'saved.gz']);
    const doctor = await place.run(['doctor']);
    expect(doctor.stdout).toMatch(/postgres +fault +the disk that holds/);
    expect(await files()).not.toMatch(/\.json\.|probe/);

    await free();
    expect(await place.json('list')).toMatchObject([{ status: 'completed', done: 15 }]);
  });

  test('so does the first command, if there is no room to make the database', async () => {
    await expectFullDisk((await onSmallDisk(20)).place, ['list']);
  });
});

test.each([
  ['53100', 'keine Datei geschrieben', "the database's disk is full"],
  ['XX000', 'could not write to file: Disk quota exceeded', "the database's disk is full"],
  ['53100', 'could not resize shared memory segment: No space left on device', '/dev/shm'],
  ['53200', 'out of memory', 'short of memory'],
  ['XX001', 'invalid page in block 7', 'its log may say more'],
])('a server that refuses to log in with %s, %s, is quoted', async (code, text, remedy) => {
  const place = await Place.onSharedServices();
  await sql(
    place.databaseUrl,
    `CREATE FUNCTION refuse() RETURNS event_trigger LANGUAGE plpgsql AS $$ BEGIN RAISE '${text}' USING ERRCODE = '${code}'; END $$;
     CREATE EVENT TRIGGER refuse ON login EXECUTE FUNCTION refuse()`,
  );
  const { stderr, ...ended } = await place.run(['list']);
  expect(ended.code).toBe(1);
  expect(stderr).toContain(`says: ${text}; `);
  expect(stderr).toContain(remedy);
  expect(stderr).not.toMatch(/cannot connect|DATABASE_URL/);
});
