import type { Log } from '@softsweep/campaigns';

function plain(_: string, value: unknown): unknown {
  return value instanceof Error ? value.message.trim().split('\n').at(-1) : value;
}

/** One JSON object a line, on standard error. */
export const jsonLog: Log = (level, message, fields) => {
  process.stderr.write(
    `${JSON.stringify({ time: new Date().toISOString(), level, message, ...fields }, plain)}\n`,
  );
};
