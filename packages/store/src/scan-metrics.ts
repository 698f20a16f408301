/**
 * Reads a few metrics of every result of a campaign. Postgres packs each into one binary value for many
 * rows, which is several times quicker than a row for each result.
 */
import { FLAGS } from '@softsweep/analysis';
import type { StoredCampaign } from './campaigns.ts';
import type { Database } from './database.ts';
import { Prisma } from './generated/client.ts';
import { inParts } from './in-parts.ts';

const { sql, raw, join } = Prisma;

/** A point's flags travel in the low bits of its index. */
const FLAG_BITS = 2;

/** A value that the point lacks is NaN. `values` is used again for the next point. */
export type Visit = (point: number, flags: number, values: Float64Array, omission: number) => void;

interface Wanted {
  readonly metrics: readonly string[];
  readonly doubt: Prisma.Sql;
  /** A small whole number for each row. */
  readonly omission: Prisma.Sql;
}

export async function scanMetrics(
  database: Database,
  { id, layout, grid }: StoredCampaign,
  { metrics, doubt, omission }: Wanted,
  visit: Visit,
): Promise<void> {
  const flags = sql`CASE WHEN failed THEN ${raw(`${FLAGS.failed}`)} WHEN ${doubt} THEN ${raw(`${FLAGS.doubted}`)} ELSE 0 END`;
  const packed = [
    sql`string_agg(int4send((point_index << ${raw(`${FLAG_BITS}`)}) + ${flags}), '') AS points`,
    sql`string_agg(int2send((${omission})::int2), '') AS omissions`,
    // An array's index starts at 1, so a metric that the campaign lacks reads as null.
    ...metrics.map((name, place) =>
      raw(
        `string_agg(float8send(coalesce(metrics[${layout.metricColumns.indexOf(name) + 1}], 'NaN')), '') AS "${place}"`,
      ),
    ),
  ];
  const viewOf = (bytes: Buffer): DataView =>
    new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = new Float64Array(metrics.length);

  await inParts(grid.size, async (range) => {
    const [answer] = await database.query<Record<string, Buffer | null>>(
      sql`SELECT ${join(packed)} FROM result WHERE campaign_id = ${id} AND ${range}`,
    );
    if (!answer?.points) return;
    const points = viewOf(answer.points);
    const omissions = viewOf(answer.omissions!);
    const columns = metrics.map((_, place) => viewOf(answer[place]!));
    for (let row = 0; row < points.byteLength / 4; row++) {
      for (let place = 0; place < columns.length; place++)
        values[place] = columns[place]!.getFloat64(8 * row);
      const point = points.getInt32(4 * row);
      visit(point >> FLAG_BITS, point & (2 ** FLAG_BITS - 1), values, omissions.getInt16(2 * row));
    }
  });
}
