/** The first connection to a server, which finds out how the later ones are to be made. */
import pg from 'pg';
import { SetupError } from '../setup-error.ts';
import { postgresFault, remedyFor } from './explain.ts';
import { securityChoices } from './tls.ts';
import { type DatabaseAddress, URL_FORM } from './url.ts';

const NO_TLS = /does not support SSL/;
const UNREACHABLE = /ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E\w+UNREACH|ETIMEDOUT|ENOENT|timeout/;

/** The first pattern that matches the codes and messages of the failures gives the remedy. */
const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [
    /28P01|password|SASL/,
    'check the user and password in DATABASE_URL, where a % in a password is written %25',
  ],
  [/3D000|no such database/, 'create that database, or correct its name in DATABASE_URL'],
  [/42501/, 'have its owner grant this user CONNECT on the database'],
  [/53300/, "stop some clients, or raise the server's limit on connections"],
  [
    /unsupported startup parameter/,
    'take that parameter out of DATABASE_URL, since the pooler refuses it; ?schema=NAME chooses a schema',
  ],
  [/28000/, "check the user and sslmode in DATABASE_URL against the server's pg_hba.conf"],
  [
    /ALTNAME/,
    'use the host name that the certificate has, or check its authority alone with sslmode=verify-ca&sslrootcert=FILE&uselibpqcompat=true',
  ],
  [
    /CERT|UNABLE_TO_/,
    "add sslrootcert=FILE to DATABASE_URL, with the certificate of the server's authority; to encrypt without checking, as psql does, use sslmode=require&uselibpqcompat=true and no sslrootcert",
  ],
  [/ERR_OSSL/, 'check the files of sslcert and sslkey, and sslpassword if the key has one'],
  [NO_TLS, 'turn on TLS in the server, or allow plain text with sslmode=disable in DATABASE_URL'],
];

function textOf({ code, message }: NodeJS.ErrnoException): string {
  return `${code} ${message}`;
}

function cannotConnect(
  { shown, config }: DatabaseAddress,
  failures: readonly NodeJS.ErrnoException[],
): SetupError {
  // A / in the password makes the rest of it look like the name of the database.
  if (config.database?.includes('@'))
    return new SetupError(`cannot connect to Postgres at ${shown}; ${URL_FORM}`);
  const telling = failures.filter(({ message }) => !NO_TLS.test(message));
  const causes = telling.length > 0 ? telling : failures;
  const messages = new Set(causes.map(({ message, code }) => message || code));
  const remedy = REMEDIES.find(([pattern]) => causes.some((cause) => pattern.test(textOf(cause))));
  const options = { cause: causes.at(-1) };
  const fault = postgresFault(options.cause);
  // The server answered, so neither the address nor the connection is to blame.
  if (fault && !remedy) {
    return new SetupError(
      `Postgres at ${shown} says: ${fault.message}; ${remedyFor(fault) ?? 'its log may say more'}`,
      options,
    );
  }
  return new SetupError(
    `cannot connect to Postgres at ${shown} (${[...messages].join('; ')}); ${remedy?.[1] ?? 'check DATABASE_URL and that the server is up'}`,
    options,
  );
}

export interface FirstConnection {
  readonly client: pg.Client;
  /** The settings that worked. */
  readonly config: pg.ClientConfig;
}

export async function connect(address: DatabaseAddress): Promise<FirstConnection> {
  const host = address.config.host ?? process.env.PGHOST ?? 'localhost';
  const isDirect = address.parameters.get('sslnegotiation') === 'direct';
  const failures: NodeJS.ErrnoException[] = [];
  for (const ssl of securityChoices(address.parameters, host)) {
    const config = {
      ...address.config,
      ssl,
      ...(isDirect && { sslnegotiation: 'direct' as const }),
    };
    let client: pg.Client | undefined;
    try {
      client = new pg.Client(config);
      // A lost connection also fails the query that was using it.
      client.on('error', () => undefined);
      await client.connect();
      return { client, config };
    } catch (error) {
      client?.connection.stream.destroy();
      failures.push(error as Error);
      if (UNREACHABLE.test(textOf(error as Error))) break;
    }
  }
  throw cannotConnect(address, failures);
}
