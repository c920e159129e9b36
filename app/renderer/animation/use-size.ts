import { type RefObject, useLayoutEffect, useState } from "react";
import type { Size } from "./sketch.ts";

/** Absent until the element has been laid out. */
export function useSize(element: RefObject<Element | null>): Size | undefined {
  const [size, setSize] = useState<Size>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([
        {
          contentRect: { width, height },
        },
      ]) => setSize(width > 0 && height > 0 ? { width, height } : undefined),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
