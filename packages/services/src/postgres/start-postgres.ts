import { type ChildProcess, spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  chownSync,
  existsSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { logPath } from '../home.ts';
import { logTail, openLog } from '../log-file.ts';
import { endOrphan } from '../processes.ts';
import { ServiceError } from '../service-error.ts';
import {
  freePort,
  LOOPBACK,
  readServices,
  recordServices,
  type RunningService,
} from '../service-record.ts';
import { Supervisor } from '../supervisor.ts';
import { type Account, giveFolder, isReachable, serverAccount } from './account.ts';
import { postgresBinaries } from './binaries.ts';

const NAME = 'softsweep';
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

interface Cluster {
  readonly folder: string;
  /** The same folder, as Postgres can reach it. */
  readonly serverFolder: string;
  readonly account: Account | undefined;
  readonly log: string;
  run(program: string, args: readonly string[]): ChildProcess;
}

function prepareCluster(home: string): Cluster {
  const account = serverAccount();
  const binaries = postgresBinaries(account !== undefined);
  const folder = join(home, 'postgres');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (account) giveFolder(folder, account);
  // A home under /root is closed to the server's account. Handing it the open folder lets it in
  // without loosening any permission, and the data stays in the home.
  const byDescriptor = account !== undefined && process.platform === 'linux' && !isReachable(home);
  const descriptors = byDescriptor ? [openSync(folder, 'r')] : [];
  const log = logPath(home, 'postgres');
  const output = openLog(log);
  return {
    folder,
    serverFolder: byDescriptor ? '/proc/self/fd/3' : folder,
    account,
    log,
    run: (program, args) =>
      spawn(join(binaries, program), args, {
        ...account,
        cwd: binaries,
        env: { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C' },
        stdio: ['ignore', output, output, ...descriptors],
      }),
  };
}

/** Made beside its final place and then renamed, so that an interrupted start leaves no half database. */
async function initialise(cluster: Cluster, password: string): Promise<void> {
  const { folder, serverFolder, account } = cluster;
  const passwordFile = join(folder, 'password');
  rmSync(join(folder, 'draft'), { recursive: true, force: true });
  writeFileSync(passwordFile, password, { mode: 0o600 });
  if (account) chownSync(passwordFile, account.uid, account.gid);
  const initdb = cluster.run('initdb', [
    `--pgdata=${serverFolder}/draft`,
    `--pwfile=${serverFolder}/password`,
    `--username=${NAME}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    '--locale=C',
    '--no-instructions',
  ]);
  const [code] = (await once(initdb, 'exit').finally(() => rmSync(passwordFile))) as [
    number | null,
  ];
  if (code !== 0) {
    throw new ServiceError(
      `could not create the database; set SOFTSWEEP_HOME to another folder, or DATABASE_URL to a Postgres server. ${logTail(cluster.log)}`,
    );
  }
  renameSync(join(folder, 'draft'), join(folder, 'data'));
}

async function ensureDatabase(serverUrl: string): Promise<boolean> {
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
    return true;
  } finally {
    await client.end();
  }
}

export async function startPostgres(home: string): Promise<RunningService> {
  const before = readServices(home);
  const marker = `cluster_name=${NAME}-${createHash('sha256').update(home).digest('hex').slice(0, 12)}`;
  await endOrphan(before.postgresPid, marker);
  const cluster = prepareCluster(home);
  const isNew = !existsSync(join(cluster.folder, 'data'));
  if (!isNew && !before.postgresPassword) {
    throw new ServiceError(
      `${join(home, 'services.json')} has lost the database's password; restore the file from a backup of the home`,
    );
  }
  const password = before.postgresPassword ?? randomBytes(24).toString('hex');
  const port = await freePort(before.postgresPort);
  recordServices(home, { postgresPort: port, postgresPassword: password });
  if (isNew) await initialise(cluster, password);

  const supervisor = new Supervisor({
    stopSignal: 'SIGINT',
    stopMs: 60_000,
    spawn(): ChildProcess {
      // No other server has this home. After a kill or a reboot, the old id could be anyone's.
      rmSync(join(cluster.folder, 'data', 'postmaster.pid'), { force: true });
      const settings = [marker, ...SETTINGS].flatMap((setting) => ['-c', setting]);
      const server = cluster.run('postgres', [
        '-D',
        `${cluster.serverFolder}/data`,
        '-p',
        String(port),
        ...settings,
      ]);
      recordServices(home, { postgresPid: server.pid });
      return server;
    },
  });
  const serverUrl = `postgresql://${NAME}:${password}@${LOOPBACK}:${port}`;
  if (
    !(await supervisor.becomesReady(() => ensureDatabase(serverUrl), {
      withinMs: 300_000,
      exits: 4,
    }))
  ) {
    await supervisor.stop();
    throw new ServiceError(`Postgres did not start. ${logTail(cluster.log)}`);
  }
  return { address: `${serverUrl}/${NAME}`, stop: () => supervisor.stop() };
}
