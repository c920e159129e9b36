import type { BlockDefinition } from "../../engine/block.ts";
import { contact } from "./contact.ts";
import { directionParameter, PLANE, type Space, unitVector } from "./space.ts";

export function planeContact(space: Space): BlockDefinition {
  const isPlanar = space === PLANE;
  return contact(space, {
    type: "plane",
    help: "a plane on frame b.",
    parameters: [
      directionParameter("normal", "Normal of the plane, in b", space.up),
      { kind: "number", name: "offset", label: "Offset along the normal", unit: "m", default: 0 },
    ],
    geometry: `${unitVector("n", "normal")}
let clearance = dot(n, c) - offset - radius "m"`,
    pole: { value: "pole", lines: "let pole = if n[3] < 0 then -1 else 1" },
    figure: () => ({ shape: "plane", direction: "n", offset: "offset" }),
    strokes: [{ path: "M40 64V100" }, { path: isPlanar ? "M18 57H62V64H18Z" : "M25 46H63L53 66H15Z", fill: "body" }],
  });
}
