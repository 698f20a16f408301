import { useEffect, useState } from 'react';

const PAUSE_MS = 300;

/** A value as it stood when the typing last paused. */
export function useSettled(value: string): string {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), PAUSE_MS);
    return (): void => clearTimeout(timer);
  }, [value]);
  return settled;
}
