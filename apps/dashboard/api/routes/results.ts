import { resultScope, streamResults } from '@softsweep/store';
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

async function sendResults(
  which: Parameters<typeof resultScope>[1],
  query: z.infer<typeof resultsQuery>,
): Promise<Response> {
  const { where = [], sort, limit, offset, failed, format = 'json' } = query;
  const scope = await resultScope(await database(), which);
  const batches = streamResults(await database(), scope, {
    filters: where.map((condition) => parseFilter(scope.studies, condition)),
    ordering: sort === undefined ? undefined : parseOrdering(scope.studies, sort),
    onlyFailed: failed,
    limit,
    offset,
  });
  const headers = {
    'content-type': format === 'csv' ? 'text/csv; charset=utf-8' : 'application/json',
    // Named by the id, which is ours, and never by the user's text.
    'content-disposition': `attachment; filename="softsweep-${which.id ?? 'results'}.${format}"`,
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
    handle: ({ path, query }) => sendResults({ id: path.id }, query),
  }),
  route({
    method: 'GET',
    path: '/results',
    summary:
      'Results of every campaign, streamed as JSON or CSV. Each row also gives its campaign and point.',
    query: resultsQuery.extend({ study: z.string().optional(), campaign: z.string().optional() }),
    response: listOf(rowSchema),
    handle({ query }) {
      const { study, campaign } = query;
      const names = STUDIES.map(({ name }) => name);
      if (study !== undefined && !names.includes(study))
        throw new InputError(`study is ${quote(study)}; ${suggestName(study, names)}`);
      return sendResults({ id: campaign, study, isLocated: true }, query);
    },
  }),
];
