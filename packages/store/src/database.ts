import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { type Prisma, PrismaClient } from './generated/client.ts';
import { migrate } from './migrate.ts';
import { SetupError } from './setup-error.ts';

const FETCH_ROWS = 2000;

/** Prisma's default of five seconds is too short for a large input or campaign. */
export const LONG_TRANSACTION = { timeout: 600_000, maxWait: 30_000 };

function ignore(): void {
  // A lost connection also fails the query that was using it, and the pool makes a new one.
}

function withoutPassword(url: string): string {
  return url.replace(/\?.*/, '').replace(/(\/\/[^:/@]*):.*@/, '$1:***@');
}

export class Database {
  readonly prisma: PrismaClient;
  private readonly pool: pg.Pool;

  /** Connects and brings the schema up to date. */
  static async open(url: string): Promise<Database> {
    const database = new Database(url);
    try {
      const client = await database.pool.connect().catch((error: NodeJS.ErrnoException) => {
        throw new SetupError(
          `cannot connect to Postgres at ${withoutPassword(url)} (${error.message || error.code}); check DATABASE_URL and that the server is up`,
        );
      });
      await migrate(client).finally(() => client.release());
    } catch (error) {
      await database.close();
      throw error;
    }
    return database;
  }

  private constructor(url: string) {
    this.pool = new pg.Pool({
      connectionString: url,
      connectionTimeoutMillis: 20_000,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      // Whatever the server's default, floats must come back with every digit.
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it
      onConnect: (client) => client.query('SET extra_float_digits = 3; SET jit = off'),
    });
    this.pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
    this.prisma = new PrismaClient({ adapter: new PrismaPg(this.pool) });
  }

  /** Reads through the driver, which keeps NaN and Infinity in arrays and is faster on many rows. */
  async query<Row extends object>({ text, values }: Prisma.Sql): Promise<Row[]> {
    return (await this.pool.query<Row>(text, values)).rows;
  }

  /**
   * For a query that folds many results into few groups. Postgres has no statistics on the elements
   * of arrays, so it would expect a group for each row, and sort them all on disk.
   */
  async queryGroups<Row extends object>({ text, values }: Prisma.Sql): Promise<Row[]> {
    const client = await this.pool.connect();
    try {
      await client.query('BEGIN READ ONLY; SET LOCAL enable_sort = off');
      return (await client.query<Row>(text, values)).rows;
    } finally {
      await client.query('ROLLBACK').catch(ignore);
      client.release();
    }
  }

  /** The rows of a query from one snapshot, a few at a time, however many there are. */
  async *stream<Row extends object>({ text, values }: Prisma.Sql): AsyncGenerator<Row[]> {
    const client = await this.pool.connect();
    try {
      await client.query('BEGIN READ ONLY');
      await client.query(`DECLARE rows NO SCROLL CURSOR FOR ${text}`, values);
      for (;;) {
        const { rows } = await client.query<Row>(`FETCH ${FETCH_ROWS} FROM rows`);
        if (rows.length === 0) return;
        yield rows;
      }
    } finally {
      await client.query('ROLLBACK').catch(ignore);
      client.release();
    }
  }

  async installationId(): Promise<string> {
    return (await this.prisma.installation.findFirstOrThrow()).id;
  }

  async close(): Promise<void> {
    await this.prisma.$disconnect();
    await this.pool.end();
  }
}
