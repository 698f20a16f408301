import { ServiceError, shutdownSignal } from '@softsweep/services';
import { jsonLog, runWorker } from '@softsweep/worker';
import { inSession } from '../session.ts';

export interface WorkerCommandOptions {
  readonly threads?: number;
  readonly metricsPort?: number;
  readonly metricsHost: string;
}

export function worker({
  threads,
  metricsPort: port,
  metricsHost: host,
}: WorkerCommandOptions): Promise<void> {
  const signal = shutdownSignal();
  const monitor = port === undefined ? undefined : { host, port };
  return inSession(
    ({ database, services: { temporal, temporalProblem } }) => {
      if (!temporal) throw new ServiceError(temporalProblem);
      return runWorker(database, { temporal, threads, monitor, signal, log: jsonLog });
    },
    { temporal: true, signal, say: (message) => jsonLog('info', message) },
  );
}
