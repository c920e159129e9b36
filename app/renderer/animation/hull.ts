import type { Point } from "./sketch.ts";

/** The convex hull, by Andrew's monotone chain. */
export function hull(points: Point[]): Point[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const half = (walk: Point[]): Point[] => {
    const kept: Point[] = [];
    for (const [x, y] of walk) {
      while (kept.length >= 2) {
        const [[ax, ay], [bx, by]] = kept.slice(-2);
        if ((bx - ax) * (y - ay) > (by - ay) * (x - ax)) break;
        kept.pop();
      }
      kept.push([x, y]);
    }
    return kept.slice(0, -1);
  };
  return [...half(sorted), ...half(sorted.toReversed())];
}
