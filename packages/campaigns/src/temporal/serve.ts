/** A Temporal worker that runs campaigns. */
import { SetupError } from '@softsweep/store';
import { Client } from '@temporalio/client';
import { loadClientConnectConfig } from '@temporalio/envconfig';
import { DefaultLogger, NativeConnection, Runtime, Worker } from '@temporalio/worker';
import type { Log } from '../log.ts';
import type { Runner } from '../runner.ts';
import { activitiesOf } from './activities.ts';
import { dispatch } from './dispatcher.ts';
import { WORKFLOW_BUNDLE_PATH } from './workflow-bundle.ts';

export interface TemporalTarget {
  readonly address: string;
  /** An embedded server takes no TLS, key or namespace from Temporal's standard settings. */
  readonly isEmbedded: boolean;
}

function routeLogs(log: Log): void {
  Runtime.install({
    shutdownSignals: [],
    logger: new DefaultLogger('WARN', ({ level, message, meta }) => {
      const { error, workflowId, activityType } = (meta ?? {}) as Record<string, unknown>;
      log(level === 'ERROR' ? 'error' : 'warn', message, { error, workflowId, activityType });
    }),
    telemetryOptions: { logging: { filter: { core: 'ERROR', other: 'ERROR' }, forward: {} } },
  });
}

async function connect({
  address,
  isEmbedded,
}: TemporalTarget): Promise<{ connection: NativeConnection; namespace: string }> {
  try {
    const { connectionOptions, namespace = 'default' } = isEmbedded
      ? { connectionOptions: {} }
      : loadClientConnectConfig();
    return {
      connection: await NativeConnection.connect({ ...connectionOptions, address }),
      namespace,
    };
  } catch (error) {
    throw new SetupError(
      `cannot connect to Temporal at ${address} (${(error as Error).message}); check TEMPORAL_ADDRESS, its TLS settings, and that the server is up`,
    );
  }
}

/** Until `signal` aborts and the running shards have drained. Once in a process. */
export async function serveTemporal(
  runner: Runner,
  target: TemporalTarget,
  { signal, log, onReady }: { signal: AbortSignal; log: Log; onReady: () => void },
): Promise<void> {
  routeLogs(log);
  const { connection, namespace } = await connect(target);
  const taskQueue = `softsweep-${await runner.database.installationId()}`;
  const { threads } = runner.evaluator;
  const worker = await Worker.create({
    connection,
    namespace,
    taskQueue,
    workflowBundle: { codePath: WORKFLOW_BUNDLE_PATH },
    activities: activitiesOf(runner),
    maxConcurrentActivityTaskExecutions: threads,
    maxCachedWorkflows: 100,
    maxHeartbeatThrottleInterval: '2 seconds',
    stickyQueueScheduleToStartTimeout: '3 seconds',
    shutdownGraceTime: '5 seconds',
  });
  const client = new Client({ connection, namespace });
  await worker.runUntil(() => {
    onReady();
    return dispatch(runner.database, client, { taskQueue, signal, log });
  });
  await connection.close();
}
