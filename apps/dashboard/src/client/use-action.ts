import { useState } from 'react';
import type { ApiError } from './api.ts';

export interface Action {
  readonly isBusy: boolean;
  readonly error: ApiError | undefined;
  run(work: () => Promise<unknown>): void;
}

/** The state of something that a button sets going. */
export function useAction(): Action {
  const [state, setState] = useState<{ isBusy: boolean; error?: ApiError }>({ isBusy: false });
  return {
    isBusy: state.isBusy,
    error: state.error,
    run(work): void {
      setState({ isBusy: true });
      work().then(
        () => setState({ isBusy: false }),
        (error: ApiError) => setState({ isBusy: false, error }),
      );
    },
  };
}
