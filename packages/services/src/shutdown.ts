/**
 * Aborts on Ctrl-C, SIGTERM or a hang-up, or `withParent` when the process that forked this one
 * dies. Repeats are ignored: under `npm start`, one Ctrl-C arrives twice.
 */
export function shutdownSignal({ withParent = false } = {}): AbortSignal {
  const controller = new AbortController();
  const events = ['SIGINT', 'SIGTERM', 'SIGHUP', ...(withParent ? ['disconnect'] : [])];
  for (const event of events) process.on(event, () => controller.abort());
  if (withParent && !process.connected) controller.abort();
  return controller.signal;
}

export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) =>
    signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve()),
  );
}
