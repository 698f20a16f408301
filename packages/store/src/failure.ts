/** Tells a database that is away, and will be waited for, from one that refuses a statement. */
import { explainDatabaseError, isLostConnection, postgresFault } from './postgres/explain.ts';
import { SetupError } from './setup-error.ts';

/**
 * SQLSTATEs for a lost connection, a deadlock or conflict, exhausted resources, a shutdown or start,
 * and a server that is read-only, as during a failover.
 */
const PASSING_STATE = /^(08...|40001|40P01|53...|57P0[1235]|25006)$/;

const NETWORK_CODES = new Set([
  'EAI_AGAIN',
  'ECONNABORTED',
  'ECONNREFUSED',
  'ECONNRESET',
  'EHOSTUNREACH',
  'ENETUNREACH',
  'ENOTFOUND',
  'EPIPE',
  'ETIMEDOUT',
]);

/** Prisma's codes, and its adapter's kinds, for a server that is unreachable, slow, gone or full. */
const PRISMA_CODES = new Set([
  'P1001',
  'P1002',
  'P1008',
  'P1017',
  'P2024',
  'P2037',
  'ConnectionClosed',
  'DatabaseNotReachable',
  'SocketTimeout',
]);

interface Failure {
  readonly message?: string;
  readonly code?: string;
  readonly cause?: unknown;
  readonly errors?: readonly unknown[];
  readonly kind?: string;
  readonly originalCode?: string;
  readonly meta?: { readonly driverAdapterError?: unknown };
}

/** An error and those that it wraps, outermost first. */
function chainOf(error: unknown): Failure[] {
  const chain: Failure[] = [];
  for (let link = error as Failure | undefined; link && !chain.includes(link);) {
    chain.push(link);
    link = (link.meta?.driverAdapterError ?? link.cause ?? link.errors?.[0]) as Failure | undefined;
  }
  return chain;
}

/**
 * Whether waiting may mend it, judged by its code and never by its text, which the server translates.
 * The driver gives no code for a connection that just closes, so such an error is not known as one.
 */
export function isOutage(error: unknown): boolean {
  return chainOf(error)
    .flatMap(({ code, kind, originalCode }) => [code, kind, originalCode])
    .some(
      (code) =>
        code !== undefined &&
        (PASSING_STATE.test(code) || NETWORK_CODES.has(code) || PRISMA_CODES.has(code)),
    );
}

/** Whether a full disk could be behind it. That may be so even of a connection that just closed. */
export function isAway(error: unknown): boolean {
  return isOutage(error) || chainOf(error).some(isLostConnection);
}

/** One line that says what went wrong, then each cause, and the remedy if Postgres's fault has one. */
export function describeError(error: unknown): string {
  const explained = explainDatabaseError(error);
  if (explained instanceof SetupError) return explained.message;
  const fault = postgresFault(error);
  if (fault) return `Postgres says: ${fault.message}`;
  const messages = chainOf(error).map(({ message, code }) =>
    String(message || (code ?? ''))
      .trim()
      .replace(/\s*\n\s*/g, ' '),
  );
  const fresh = messages.filter(
    (message, index) => message && !messages.slice(0, index).some((said) => said.includes(message)),
  );
  return fresh.join(': ') || String(error);
}
