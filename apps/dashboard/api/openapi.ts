import { z } from 'zod';
import { errorSchema } from './errors.ts';
import type { Route } from './route.ts';

function jsonSchema(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  const described = z.toJSONSchema(schema, { unrepresentable: 'any' });
  delete described.$schema;
  return described;
}

function content(schema: object, type = 'application/json'): object {
  return { [type]: { schema } };
}

function parametersOf({ path, query }: Route): object[] {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const inQuery = Object.entries<z.ZodType>(query?.shape ?? {}).map(([name, schema]) => ({
    name,
    in: 'query',
    required: !schema.safeParse(undefined).success,
    description: schema.description,
    schema: jsonSchema(schema),
  }));
  return [...inPath, ...inQuery];
}

function operationOf(route: Route): object {
  const body = route.takesFile
    ? content({}, 'application/octet-stream')
    : route.body && content(jsonSchema(route.body));
  return {
    summary: route.summary,
    parameters: parametersOf(route),
    requestBody: body && { required: true, content: body },
    responses: {
      [route.status ?? 200]: {
        description: 'Success.',
        content: content(jsonSchema(route.response)),
      },
      default: {
        description: 'An error.',
        content: content({ $ref: '#/components/schemas/Error' }),
      },
    },
  };
}

export function openApiDocument(routes: readonly Route[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes)
    (paths[route.path] ??= {})[route.method.toLowerCase()] = operationOf(route);
  return {
    openapi: '3.1.0',
    info: {
      title: 'softsweep',
      version: '1',
      description:
        'An infinite number is the string "Infinity"; a metric that does not apply is null.',
    },
    servers: [{ url: '/api/v1' }],
    security: [{}, { token: [] }],
    paths,
    components: {
      schemas: { Error: jsonSchema(errorSchema) },
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
  };
}
