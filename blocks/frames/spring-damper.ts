import type { BlockDefinition, BlockSymbol } from "../../engine/block.ts";
import { springDamper as alongLine } from "../mechanics/spring-damper.ts";
import { BOTTOM, circle, dimensionMark, TOP, WIDTH } from "./drawing.ts";
import { namesIn, type Space } from "./space.ts";

export function springDamper(space: Space): BlockDefinition {
  const symbol = alongLine.symbol as BlockSymbol;
  return {
    ...namesIn(space, "spring-damper", "Spring-damper"),
    help:
      "A spring beside a damper, pinned to the origins of two frames. With d their distance, F = −k (d − length) − " +
      "c d′ pushes them apart.",
    parameters: alongLine.parameters,
    equations: `
port a, b: ${space.domain}  # an end
input c = c "N·s/m"  # damping; replaces the parameter when wired
# The picometre keeps the force finite where the ends meet.
output d = sqrt(dot(a.r - b.r, a.r - b.r) + 1e-24) "m"  # distance between the ends
potential = k * (d - length)^2 / 2
damping(d) = -c * der(d)
output F = -k * (d - length) - c * der(d) "N"  # force that pushes the ends apart`,
    symbol: {
      ...symbol,
      width: WIDTH,
      strokes: [...(symbol.strokes ?? []), { path: circle(40, 10, 3) + circle(40, 70, 3), fill: "body" }],
      texts: dimensionMark(space, 70, 70),
      anchors: { ...symbol.anchors, a: TOP, b: BOTTOM },
    },
  };
}
