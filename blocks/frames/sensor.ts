import type { BlockDefinition } from "../../engine/block.ts";
import { BOTTOM, circle, TOP, triad, WIDTH } from "./drawing.ts";
import { namesIn, type Space } from "./space.ts";

/** `turning` has a line for each output of the orientation and the angular velocity. */
export function sensor(space: Space, turning: string[]): BlockDefinition {
  const eachAxis = (prefix: string, vector: string, unit: string, what: string): string[] =>
    space.axes.map(
      (axis, index) => `output ${prefix}${axis} = ${vector}[${index + 1}] "${unit}"  # ${what} along ${axis}`,
    );
  const outputs = [...eachAxis("", "r", "m", "position"), ...eachAxis("v", "v", "m/s", "velocity"), ...turning];
  const [height, middle] = [20 * outputs.length, 10 * outputs.length];
  return {
    ...namesIn(space, "sensor", "Frame sensor"),
    help: "Measures the motion of frame a as seen from frame b, in the axes of b. Wire b to the ground for world values.",
    parameters: [],
    equations: `
port a: ${space.domain}  # the frame that is measured
port b: ${space.domain}  # the frame that it is seen from
let r = transpose(b.R) * (a.r - b.r) "m"
let v = der(r) "m/s"
${outputs.join("\n")}`,
    figures: [],
    symbol: {
      width: WIDTH,
      height,
      strokes: [
        { path: `M40 0V${middle - 20}M40 ${middle + 20}V${height}` },
        { path: circle(40, middle, 20), fill: "body" },
        ...triad(space, 37, middle + 4, 14),
      ],
      anchors: { a: TOP, b: BOTTOM },
    },
  };
}
