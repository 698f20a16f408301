/** Parsed inputs by content hash, so that workers need no shared disk. */
import type { Contents } from '@softsweep/studies';
import type { Database } from './database.ts';
import type { Prisma } from './generated/client.ts';

/** Storing shares this lock and sweeping takes it alone, so a sweep never takes what is about to be used. */
const INPUT_LOCK = 72_707_370;

export async function storeContents(
  transaction: Prisma.TransactionClient,
  contents: Contents,
): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock_shared(${INPUT_LOCK})`;
  const known = await transaction.input.findMany({
    where: { hash: { in: [...contents.keys()] } },
    select: { hash: true },
  });
  // In one order, so that two launches with the same inputs cannot deadlock.
  for (const hash of [...contents.keys()].sort()) {
    if (known.some((input) => input.hash === hash)) continue;
    await transaction.input.createMany({
      data: { hash, content: new Uint8Array(contents.get(hash)!) },
      skipDuplicates: true,
    });
  }
}

export async function loadContent(database: Database, hash: string): Promise<Uint8Array> {
  return (await database.prisma.input.findUniqueOrThrow({ where: { hash } })).content;
}

export async function removeUnusedInputs(transaction: Prisma.TransactionClient): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(${INPUT_LOCK})`;
  await transaction.input.deleteMany({ where: { campaigns: { none: {} }, names: { none: {} } } });
}
