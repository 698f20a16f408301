import {
  countResults,
  type Database,
  readResults,
  type ResultQuery,
  resultScope,
  type Scope,
  streamResults,
} from '@softsweep/store';
import {
  csvText,
  InputError,
  jsonText,
  parseFilter,
  parseOrdering,
  quote,
  STUDIES,
  suggestName,
} from '@softsweep/studies';
import { z } from 'zod';
import { database } from '../connection.ts';
import { repeatable, route } from '../route.ts';
import { listOf, rowSchema } from '../schemas.ts';

const MAX_PAGE_ROWS = 5000;

const count = z.coerce.number().int().min(0);

const resultsQuery = z.strictObject({
  where: repeatable
    .optional()
    .describe('Conditions such as components>=5000, workload=day,week or |avfSofrError|>10%.'),
  sort: z
    .string()
    .optional()
    .describe('A column, smallest first; with a leading -, largest first.'),
  limit: count.optional().describe('By default every matching row is sent.'),
  offset: count.optional(),
  failed: z.stringbool().optional().describe('Only the points that failed.'),
  sample: z.coerce
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe('Keeps about this share of the rows.'),
  format: z.enum(['json', 'csv']).optional(),
});

/** Pulled piece by piece, so a slow reader holds the query back instead of filling memory. */
async function streamOf(pieces: AsyncGenerator<string>): Promise<ReadableStream<Uint8Array>> {
  // Asked for before the headers go, so that a query that fails at once gets a proper error.
  let next = await pieces.next();
  return new ReadableStream({
    async pull(controller): Promise<void> {
      if (next.done) return controller.close();
      controller.enqueue(Buffer.from(next.value));
      next = await pieces.next();
    },
    cancel: async () => void (await pieces.return(undefined)),
  });
}

const everyCampaignQuery = resultsQuery.extend({
  study: z.string().optional(),
  campaign: z.string().optional(),
});

async function prepare(
  query: z.infer<typeof everyCampaignQuery>,
  isLocated: boolean,
): Promise<[Database, Scope, ResultQuery]> {
  const { campaign: id, study, where = [], sort, limit, offset, failed, sample } = query;
  const names = STUDIES.map(({ name }) => name);
  if (study !== undefined && !names.includes(study))
    throw new InputError(`study is ${quote(study)}; ${suggestName(study, names)}`);
  const scope = await resultScope(await database(), { id, study, isLocated });
  const filters = where.map((condition) => parseFilter(scope.studies, condition));
  const ordering = sort === undefined ? undefined : parseOrdering(scope.studies, sort);
  return [
    await database(),
    scope,
    { filters, ordering, onlyFailed: failed, limit, offset, sample },
  ];
}

async function sendResults(
  query: z.infer<typeof everyCampaignQuery>,
  isLocated: boolean,
): Promise<Response> {
  const { format = 'json', limit = Infinity } = query;
  const prepared = await prepare(query, isLocated);
  const [, scope] = prepared;
  // Postgres will not run a cursor's query in parallel, so a page is fetched without one.
  const batches =
    limit <= MAX_PAGE_ROWS ? [await readResults(...prepared)] : streamResults(...prepared);
  const headers = {
    'content-type': format === 'csv' ? 'text/csv; charset=utf-8' : 'application/json',
    // Named by the id, which is ours, and never by the user's text.
    'content-disposition': `attachment; filename="softsweep-${query.campaign ?? 'results'}.${format}"`,
    'cache-control': 'no-store',
  };
  return new Response(
    await streamOf(format === 'csv' ? csvText(scope.columns, batches) : jsonText(batches)),
    { headers },
  );
}

export const resultRoutes = [
  route({
    method: 'GET',
    path: '/campaigns/{id}/results',
    summary: "A campaign's results, streamed as JSON or CSV.",
    query: resultsQuery,
    response: listOf(rowSchema),
    handle: ({ path, query }) => sendResults({ ...query, campaign: path.id }, false),
  }),
  route({
    method: 'GET',
    path: '/results',
    summary:
      'Results of every campaign, streamed as JSON or CSV. Each row also gives its campaign and point.',
    query: everyCampaignQuery,
    response: listOf(rowSchema),
    handle: ({ query }) => sendResults(query, true),
  }),
  route({
    method: 'GET',
    path: '/results/count',
    summary: 'How many results match.',
    query: everyCampaignQuery.pick({ study: true, campaign: true, where: true, failed: true }),
    response: z.object({ count: z.int() }),
    handle: async ({ query }) => ({ count: await countResults(...(await prepare(query, false))) }),
  }),
];
