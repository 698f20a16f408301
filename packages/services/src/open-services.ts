/** Where Postgres and Temporal are: as the environment says, or else embedded. */
import { fullDiskIn, watchDisk } from './full-disk.ts';
import { openHome, setting } from './home.ts';
import { Lease } from './keeper/lease.ts';
import type { Grant, Request } from './keeper/protocol.ts';
import { ServiceError } from './service-error.ts';
import { temporalSettings } from './temporal/settings.ts';

export interface ServiceNeeds {
  readonly temporal?: Request['temporal'];
  /** The caller is `softsweep up`. */
  readonly isUp?: boolean;
  readonly say?: (message: string) => void;
  /** Gives up a start that is under way. */
  readonly signal?: AbortSignal;
}

export interface TemporalServer {
  readonly address: string;
  /** An embedded server takes no TLS, key or namespace from Temporal's standard settings. */
  readonly isEmbedded: boolean;
}

export interface Services {
  readonly databaseUrl: string;
  /** Absent if it was not asked for, or could not be had. */
  readonly temporal?: TemporalServer;
  readonly temporalProblem?: string;
  /** A `softsweep up` holds this home. */
  readonly hasUp: boolean;
  /** Says so if the embedded Postgres's disk is full, which a client sees only as a lost connection. */
  diskProblem(): string | undefined;
  /** Embedded services stop when the last command that holds them lets go. */
  release(): Promise<void>;
}

export async function openServices({
  temporal = false,
  isUp = false,
  say = () => undefined,
  signal,
}: ServiceNeeds = {}): Promise<Services> {
  const databaseUrl = setting('DATABASE_URL');
  const settings = temporal ? await temporalSettings() : undefined;
  for (const warning of settings?.warnings ?? []) say(`warning: ${warning}`);
  const temporalAddress = settings?.connectionOptions.address;
  const embedded = { postgres: !databaseUrl, temporal: !temporalAddress && temporal };
  const home = embedded.postgres || embedded.temporal ? openHome() : undefined;
  const lease = home === undefined ? undefined : new Lease({ home, ...embedded, isUp, say });
  const diskProblem = (): string | undefined => home && fullDiskIn(home);
  const released = new AbortController();
  async function release(): Promise<void> {
    released.abort();
    await lease?.release();
  }
  const giveUp = (): void => void release();

  let grant: Grant | undefined;
  signal?.addEventListener('abort', giveUp);
  try {
    grant = await lease?.acquire();
    signal?.throwIfAborted();
  } catch (error) {
    await release();
    signal?.throwIfAborted();
    const problem = diskProblem();
    throw problem ? new ServiceError(problem, { cause: error }) : error;
  } finally {
    signal?.removeEventListener('abort', giveUp);
  }
  if (home) watchDisk(home, say, released.signal);
  const address = temporal ? (temporalAddress ?? grant?.temporalAddress) : undefined;
  return {
    databaseUrl: (databaseUrl ?? grant?.databaseUrl)!,
    temporal: address === undefined ? undefined : { address, isEmbedded: !temporalAddress },
    temporalProblem: grant?.temporalProblem && (diskProblem() ?? grant.temporalProblem),
    hasUp: grant?.hasUp ?? false,
    diskProblem: () => (embedded.postgres ? diskProblem() : undefined),
    release,
  };
}
