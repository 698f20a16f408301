/** Which workers are alive. Times are the database's, so machines' clocks need not agree. */
import type { Database } from './database.ts';
import { Prisma } from './generated/client.ts';

export const WORKER_PULSE_MS = 2000;

/** The workers that have been heard from lately, as a table for other queries. */
export const LIVE_WORKERS = Prisma.sql`(SELECT * FROM worker WHERE seen_at > now() - interval '10 seconds')`;

export interface WorkerIdentity {
  readonly id: string;
  readonly host: string;
  readonly pid: number;
  readonly threads: number;
  /** Each `study@modelVersion`. */
  readonly models: readonly string[];
  /** It serves one campaign and leaves the others alone. */
  readonly private: boolean;
}

export interface LiveWorker extends WorkerIdentity {
  readonly startedAt: Date;
}

export async function pulseWorker(database: Database, worker: WorkerIdentity): Promise<void> {
  await database.prisma.$executeRaw`
    INSERT INTO worker (id, host, pid, threads, models, private)
    VALUES (${worker.id}, ${worker.host}, ${worker.pid}, ${worker.threads}, ${worker.models}, ${worker.private})
    ON CONFLICT (id) DO UPDATE SET seen_at = now()`;
}

/** Also clears away workers that died long ago. */
export async function removeWorker(database: Database, id: string): Promise<void> {
  await database.prisma
    .$executeRaw`DELETE FROM worker WHERE id = ${id} OR seen_at < now() - interval '1 day'`;
}

export function liveWorkers(database: Database): Promise<LiveWorker[]> {
  return database.query(Prisma.sql`
    SELECT id, host, pid, threads, models, private, started_at AS "startedAt" FROM ${LIVE_WORKERS} w ORDER BY started_at`);
}
