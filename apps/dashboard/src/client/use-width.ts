import { type RefCallback, useCallback, useState } from 'react';

/** The width of an element in pixels, as it changes; 0 before it is laid out. */
export function useWidth(): [RefCallback<HTMLElement>, number] {
  const [width, setWidth] = useState(0);
  const ref = useCallback((element: HTMLElement) => {
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return (): void => observer.disconnect();
  }, []);
  return [ref, width];
}
