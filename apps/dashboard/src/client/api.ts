/** The pages' only way to the server: the public API. */
import type { ErrorBody } from '@softsweep/dashboard/api';
import useSWR, { type SWRResponse } from 'swr';

export const API = '/api/v1';
const LIVE_MS = 1000;

export class ApiError extends Error {
  readonly code: ErrorBody['error']['code'];
  readonly line: number | undefined;

  constructor({ code, message, line }: ErrorBody['error']) {
    super(message);
    this.code = code;
    this.line = line;
  }
}

export async function call<Answer>(path: string, init?: RequestInit): Promise<Answer> {
  let response: Response;
  let body: unknown;
  try {
    response = await fetch(API + path, init);
    body = await response.json();
  } catch {
    throw new ApiError({
      code: 'unavailable',
      message: 'the server does not answer; is softsweep up still running?',
    });
  }
  if (!response.ok) throw new ApiError((body as ErrorBody).error);
  return body as Answer;
}

export function post<Answer>(path: string, body?: object): Promise<Answer> {
  return call(path, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
}

export type Loading<Answer> = SWRResponse<Answer, ApiError>;

/** `live` asks again every second. An outage is retried until it ends; a refusal is not. */
export function useApi<Answer>(
  path: string | null,
  { live = false }: { live?: boolean | ((answer: Answer | undefined) => boolean) } = {},
): Loading<Answer> {
  return useSWR<Answer, ApiError>(path, (key: string) => call<Answer>(key), {
    refreshInterval:
      typeof live === 'function'
        ? (answer) => (live(answer) ? LIVE_MS : 0)
        : Number(live) * LIVE_MS,
    dedupingInterval: LIVE_MS / 2,
    keepPreviousData: true,
    revalidateOnFocus: false,
    onErrorRetry(error, _key, _config, retry): void {
      if (error.code === 'unavailable') setTimeout(() => void retry(), 2 * LIVE_MS);
    },
  });
}

export type QueryValues = Readonly<
  Record<string, string | number | readonly string[] | null | undefined>
>;

export function withQuery(path: string, values: QueryValues): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(values)) {
    for (const item of [value ?? []].flat()) query.append(name, String(item));
  }
  return query.size > 0 ? `${path}?${query}` : path;
}
