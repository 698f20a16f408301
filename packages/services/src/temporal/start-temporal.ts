import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { promisify } from 'node:util';
import { logPath } from '../home.ts';
import { logTail, openLog } from '../log-file.ts';
import { endOrphan } from '../processes.ts';
import { ServiceError } from '../service-error.ts';
import {
  freePort,
  LOOPBACK,
  readServices,
  recordStarted,
  type RunningService,
} from '../service-record.ts';
import { Supervisor } from '../supervisor.ts';
import { obtainTemporal } from './obtain-temporal.ts';

/**
 * The embedded server gets none of the user's Temporal settings, which are meant for their own
 * service. Its online check for a newer version is turned off.
 */
function serverEnvironment(): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => !name.startsWith('TEMPORAL_'));
  return { ...Object.fromEntries(kept), TEMPORAL_VERSION_CHECK_DISABLED: '1' };
}

export function endOrphanedTemporal(home: string): Promise<void> {
  return endOrphan(readServices(home).temporalPid, join(home, 'temporal') + sep);
}

export async function startTemporal(
  home: string,
  say: (message: string) => void,
  signal: AbortSignal,
): Promise<RunningService> {
  const binary = await obtainTemporal(say, signal);
  const folder = join(home, 'temporal');
  const port = await freePort(readServices(home).temporalPort);
  const address = `${LOOPBACK}:${port}`;
  const log = logPath(home, 'temporal');
  const output = openLog(log);
  const env = serverEnvironment();
  const args = [
    ...[
      'server',
      'start-dev',
      '--headless',
      '--ip',
      LOOPBACK,
      '--port',
      String(port),
      '--log-level',
      'error',
    ],
    // One version of Temporal may be unable to open another's file. Postgres holds all the state
    // that matters, so starting with a new file loses nothing.
    ...['--db-filename', join(folder, `temporal-${binary.version}.db`)],
    ...['--sqlite-pragma', 'journal_mode=WAL', '--sqlite-pragma', 'synchronous=NORMAL'],
    // This limits the hosts that its HTTP port answers to. Otherwise any web page could use it.
    ...['--dynamic-config-value', 'frontend.httpAllowedHosts=["localhost"]'],
  ];

  const supervisor = new Supervisor({
    stopSignal: 'SIGINT',
    stopMs: 3000,
    spawn(): ChildProcess {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      const server = spawn(binary.path, args, {
        env,
        cwd: home,
        stdio: ['ignore', output, output],
      });
      recordStarted(home, { temporalPort: port, temporalPid: server.pid });
      return server;
    },
  });
  const answers = async (): Promise<boolean> => {
    const describe = [
      'operator',
      'namespace',
      'describe',
      '--namespace',
      'default',
      '--address',
      address,
      '--disable-config-file',
    ];
    await promisify(execFile)(binary.path, describe, { env, timeout: 10_000 });
    return true;
  };
  if (!(await supervisor.becomesReady(answers, { withinMs: 60_000, exits: 3 }))) {
    await supervisor.stop();
    throw new ServiceError(
      `Temporal did not start; removing ${folder} loses nothing, and may help. ${logTail(log)}`,
    );
  }
  return { address, stop: () => supervisor.stop() };
}
