/** `services.json` in the home: the embedded services' ports, process ids and password. */
import { join } from 'node:path';
import getPort from 'get-port';
import { isOutOfRoom } from './full-disk.ts';
import { readRecord, writeRecord } from './home.ts';

export const LOOPBACK = '127.0.0.1';

export interface ServiceRecord {
  readonly postgresPort?: number;
  readonly postgresPassword?: string;
  readonly postgresPid?: number;
  readonly temporalPort?: number;
  readonly temporalPid?: number;
}

export interface RunningService {
  /** A database URL, or Temporal's host and port. */
  readonly address: string;
  stop(): Promise<void>;
}

export function readServices(home: string): ServiceRecord {
  return readRecord<ServiceRecord>(join(home, 'services.json')) ?? {};
}

/** This needs no lock, since only the keeper writes the record and a home has one keeper. */
export function recordServices(home: string, change: ServiceRecord): void {
  writeRecord(join(home, 'services.json'), { ...readServices(home), ...change });
}

/**
 * For a server that has just been started. If this threw, as on a full disk, its supervisor would lose
 * hold of it and start a second. The record only helps to end a server whose keeper was killed.
 */
export function recordStarted(home: string, change: ServiceRecord): void {
  try {
    recordServices(home, change);
  } catch (error) {
    if (!isOutOfRoom(error)) console.error(error);
  }
}

/** The port used last time if it is free, so that clients find a restarted service where it was. */
export function freePort(preferred: number | undefined, host = LOOPBACK): Promise<number> {
  return getPort({ port: preferred, host });
}
