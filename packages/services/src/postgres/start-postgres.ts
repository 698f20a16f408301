import type { ChildProcess } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { endOrphan } from '../processes.ts';
import { ServiceError } from '../service-error.ts';
import {
  freePort,
  LOOPBACK,
  readServices,
  recordServices,
  recordStarted,
  type RunningService,
} from '../service-record.ts';
import { Supervisor } from '../supervisor.ts';
import {
  type Cluster,
  didNotStart,
  initialise,
  NAME,
  prepareCluster,
  setPassword,
} from './cluster.ts';
import { serverUsing } from './repair.ts';

const WRONG_PASSWORD = '28P01';
const SETTINGS = [
  `listen_addresses=${LOOPBACK}`,
  'unix_socket_directories=',
  'max_connections=200',
  'shared_buffers=256MB',
  'work_mem=32MB',
  'max_wal_size=2GB',
  'timezone=UTC',
  'log_checkpoints=off',
];

async function ensureDatabase(serverUrl: string): Promise<void> {
  const client = new pg.Client({
    connectionString: `${serverUrl}/postgres`,
    connectionTimeoutMillis: 5000,
    ssl: false,
  });
  client.on('error', () => undefined);
  try {
    await client.connect();
    const { rowCount } = await client.query('SELECT FROM pg_database WHERE datname = $1', [NAME]);
    if (rowCount === 0) await client.query(`CREATE DATABASE ${NAME}`);
  } finally {
    await client.end();
  }
}

/** Gives the text by which this home's server is recognised in the list of processes. */
function markerOf(home: string): string {
  return `cluster_name=${NAME}-${createHash('sha256').update(home).digest('hex').slice(0, 12)}`;
}

/** Refuses to start if another server is using the folder, since two servers would corrupt it. */
async function claimFolder(home: string, recordedPid: number | undefined): Promise<void> {
  const data = join(home, 'postgres', 'data');
  await endOrphan(recordedPid, markerOf(home));
  await endOrphan(serverUsing(data), markerOf(home));
  const other = serverUsing(data);
  if (other !== undefined) {
    throw new ServiceError(
      `another Postgres, process ${other}, is using ${data}; stop it, or set SOFTSWEEP_HOME to another folder`,
    );
  }
}

/** If the server does not accept the password, this stops it again and gives undefined. */
async function serve(
  home: string,
  cluster: Cluster,
  { port, password }: { port: number; password: string },
): Promise<RunningService | undefined> {
  const supervisor = new Supervisor({
    stopSignal: 'SIGINT',
    stopMs: 60_000,
    spawn(): ChildProcess {
      // No other server is using this home, so any lock file is stale. After a kill or a reboot,
      // the process id in it could belong to any process.
      rmSync(join(cluster.folder, 'data', 'postmaster.pid'), { force: true });
      const settings = [markerOf(home), ...SETTINGS].flatMap((setting) => ['-c', setting]);
      const server = cluster.run('postgres', [
        '-D',
        `${cluster.serverFolder}/data`,
        '-p',
        String(port),
        ...settings,
      ]);
      recordStarted(home, { postgresPid: server.pid });
      return server;
    },
  });
  const serverUrl = `postgresql://${NAME}:${password}@${LOOPBACK}:${port}`;
  let isRefused = false;
  const answers = (): Promise<boolean> =>
    ensureDatabase(serverUrl).then(
      () => true,
      ({ code }: pg.DatabaseError) => (isRefused = code === WRONG_PASSWORD),
    );
  const hasAnswered = await supervisor.becomesReady(answers, { withinMs: 300_000, exits: 4 });
  if (hasAnswered && !isRefused)
    return { address: `${serverUrl}/${NAME}`, stop: () => supervisor.stop() };
  await supervisor.stop();
  if (!hasAnswered) throw didNotStart(cluster);
  return undefined;
}

export async function startPostgres(home: string): Promise<RunningService> {
  const before = readServices(home);
  await claimFolder(home, before.postgresPid);
  const cluster = prepareCluster(home);
  const password = before.postgresPassword ?? randomBytes(24).toString('hex');
  const port = await freePort(before.postgresPort);
  recordServices(home, { postgresPort: port, postgresPassword: password });
  if (!existsSync(join(cluster.folder, 'data'))) await initialise(cluster, password);

  const running = await serve(home, cluster, { port, password });
  if (running) return running;
  // The folder was copied here without the record of its password.
  await setPassword(cluster, password);
  const repaired = await serve(home, cluster, { port, password });
  if (!repaired) throw didNotStart(cluster);
  return repaired;
}
