import type { Shape } from "../../../engine/block.ts";
import { between, circle, coil, dashpot, line, type Point, type Stroke } from "./sketch.ts";

/** A link between two points, `width` to each side, and where it touches. A contact's plates are `gap` apart. */
export function linkStrokes(
  shape: Shape,
  from: Point,
  to: Point,
  width: number,
  gap: number,
): { strokes: Stroke[]; at: Point } {
  const { length, at } = between(from, to);
  const middle = length / 2;
  const plain = (path: string, touch = middle): ReturnType<typeof linkStrokes> => ({
    strokes: [{ path, tone: "line" }],
    at: at(touch),
  });
  if (shape === "spring") return plain(coil(from, to, width));
  if (shape === "damper") return plain(dashpot(from, to, width));
  if (shape === "contact" || shape === "stop") {
    const far = length - Math.min(2 * width, middle);
    const near = Math.max(far / 4, far - Math.max(0, gap));
    const plate = (along: number): string => line(at(along, -width), at(along, width));
    return plain(line(from, at(near)) + plate(near) + plate(far) + line(at(far), to), near);
  }
  if (shape === "friction") {
    const pad = (end: Point, side: number): string =>
      line(
        end,
        at(middle - side * width * 1.6),
        at(middle - side * width, side * 2),
        at(middle + side * width, side * 2),
      );
    return plain(pad(from, 1) + pad(to, -1));
  }
  const { strokes } = plain(line(from, to));
  if (shape === "gear")
    strokes.push({
      path: circle(at(middle - width), 0.7 * width) + circle(at(middle + 0.9 * width), 1.2 * width),
      tone: "body",
    });
  return { strokes, at: at(middle) };
}
