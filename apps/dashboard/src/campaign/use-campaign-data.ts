import type { Campaign } from '@softsweep/dashboard/api';
import { useEffect, useRef } from 'react';
import { type Loading, useApi } from '../client/api.ts';

/** A slow query waits this many times its own length before it is asked again. */
const REST_FACTOR = 3;

/** Data that follows a campaign's results: fetched again whenever more are stored, one request at a time. */
export function useCampaignData<Answer>(campaign: Campaign, path: string | null): Loading<Answer> {
  const loading = useApi<Answer>(path);
  const { mutate, isValidating } = loading;
  const version = `${campaign.done} ${campaign.failed}`;
  const fetched = useRef({ version, restUntil: 0 });
  useEffect(() => {
    if (isValidating || fetched.current.version === version) return undefined;
    const timer = setTimeout(() => {
      const startedAt = performance.now();
      fetched.current.version = version;
      void mutate().then(
        () =>
          (fetched.current.restUntil =
            performance.now() + REST_FACTOR * (performance.now() - startedAt)),
      );
    }, fetched.current.restUntil - performance.now());
    return (): void => clearTimeout(timer);
  }, [version, isValidating, mutate]);
  return loading;
}
