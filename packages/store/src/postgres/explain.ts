/** Turns the faults of a database that its operator can mend into messages that say how. */
import pg from 'pg';
import { SetupError } from '../setup-error.ts';

export interface PostgresFault {
  /** The SQLSTATE. */
  readonly code: string;
  readonly message: string;
}

const FULL_DISK = "the database's disk is full, so free some space on it";

/** Postgres gives a full quota no code of its own, and gives full shared memory the code of a full disk. */
const REMEDIES_BY_TEXT: readonly (readonly [RegExp, string])[] = [
  [/shared memory segment/, "the server's shared memory is full, so give it a larger /dev/shm"],
  [/No space left on device|Disk quota exceeded|could not write init file/, FULL_DISK],
];

/** By the start of the SQLSTATE. */
const REMEDIES: Readonly<Record<string, string>> = {
  '42501':
    "have the owner grant this user USAGE on softsweep's schema and sequences, and SELECT, INSERT, UPDATE and DELETE on its tables",
  '25006': 'the database is read-only, so point DATABASE_URL at one that can be written to',
  '53100': FULL_DISK,
  '53400': "raise the server's temp_file_limit for this user",
  '58030': 'the server cannot read or write its files, so check its disk and its log',
  '53': 'the server is short of memory or connections, so try again or raise its limits',
  '57014': "try again, or raise the server's statement_timeout for this user",
  '55P03': "try again, or raise the server's lock_timeout for this user",
  '25P03': "raise the server's idle_in_transaction_session_timeout for this user",
  '40': 'another process was changing the same rows, so try again',
  '22P05': "use a database whose encoding is UTF8, made with CREATE DATABASE ... ENCODING 'UTF8'",
  '42P01': "one of softsweep's tables is missing, so restore a backup into an empty database",
  '57P': 'check that the server is up and has room on its disk, and try again',
  '08': 'check that the server is up, and that any pooler is in session or transaction mode',
};

const LOST_CONNECTION =
  /^Connection terminated|not queryable|Can't reach database|closed the connection|timeout exceeded when trying to connect/m;

interface PrismaFailure {
  readonly meta?: { readonly driverAdapterError?: PrismaFailure };
  readonly cause?: { readonly originalCode?: string; readonly originalMessage?: string };
}

/** What the server said, whether the error came through the driver or through Prisma. */
export function postgresFault(error: unknown): PostgresFault | undefined {
  if (error instanceof pg.DatabaseError) return { code: error.code ?? '', message: error.message };
  const failure = error as PrismaFailure | undefined;
  const { originalCode, originalMessage = '' } =
    (failure?.meta?.driverAdapterError ?? failure)?.cause ?? {};
  return originalCode ? { code: originalCode, message: originalMessage } : undefined;
}

export function remedyFor({ code, message }: PostgresFault): string | undefined {
  const isFromSystem = /^(53|58|XX)/.test(code);
  return (
    REMEDIES_BY_TEXT.find(([pattern]) => isFromSystem && pattern.test(message))?.[1] ??
    [5, 3, 2].map((length) => REMEDIES[code.slice(0, length)]).find(Boolean)
  );
}

export function isLostConnection({ message }: { message?: string }): boolean {
  return LOST_CONNECTION.test(message ?? '');
}

/** A `SetupError` with the remedy if there is one, and otherwise the error as it is. */
export function explainDatabaseError(error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof SetupError) return error;
  const fault = postgresFault(error);
  if (!fault) {
    if (!isLostConnection(error)) return error;
    return new SetupError(
      'the connection to Postgres was lost; check that the server is up and has room on its disk, and try again',
      { cause: error },
    );
  }
  const remedy = remedyFor(fault);
  if (!remedy) return error;
  return new SetupError(`Postgres says: ${fault.message}; ${remedy}`, { cause: error });
}
