/** The HTTP API, as one function from request to response. */
import { z } from 'zod';
import { errorResponse, HttpError } from './errors.ts';
import { openApiDocument } from './openapi.ts';
import { callRoute, route, type Route } from './route.ts';
import { campaignRoutes } from './routes/campaigns.ts';
import { catalogueRoutes } from './routes/catalogue.ts';
import { heatmapRoutes } from './routes/heatmaps.ts';
import { inputRoutes } from './routes/inputs.ts';
import { pointRoutes } from './routes/points.ts';
import { resultRoutes } from './routes/results.ts';

export type * from './types.ts';

export const ROUTES: readonly Route[] = [
  ...catalogueRoutes,
  ...campaignRoutes,
  ...heatmapRoutes,
  ...pointRoutes,
  ...resultRoutes,
  ...inputRoutes,
  route({
    method: 'GET',
    path: '/openapi.json',
    summary: 'This description.',
    response: z.unknown(),
    handle: () => Promise.resolve(openApiDocument(ROUTES)),
  }),
];

function matchPath(template: string, pathname: string): Record<string, string> | undefined {
  const match = new RegExp(`^/api/v1${template.replace(/\{(\w+)\}/g, '(?<$1>[^/]+)')}$`).exec(
    pathname,
  );
  try {
    return match
      ? Object.fromEntries(
          Object.entries(match.groups ?? {}).map(([name, value]) => [
            name,
            decodeURIComponent(value),
          ]),
        )
      : undefined;
  } catch {
    throw new HttpError('bad_input', 'the path is not properly encoded');
  }
}

export async function answer(request: Request): Promise<Response> {
  try {
    const { pathname } = new URL(request.url);
    const here = ROUTES.filter(({ path }) => matchPath(path, pathname));
    const declared = here.find(({ method }) => method === request.method.replace('HEAD', 'GET'));
    if (declared) return await callRoute(declared, request, matchPath(declared.path, pathname)!);
    if (here.length === 0)
      throw new HttpError('not_found', 'there is no such route; /api/v1/openapi.json lists them');
    throw new HttpError(
      'method_not_allowed',
      `this route takes ${here.map(({ method }) => method).join(' or ')}`,
    );
  } catch (error) {
    return errorResponse(error);
  }
}
