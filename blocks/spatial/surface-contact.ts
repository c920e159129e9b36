import type { BlockDefinition } from "../../engine/block.ts";
import { heightContact } from "../frames/height-contact.ts";
import { SPACE } from "../frames/space.ts";

export const surfaceContact: BlockDefinition = heightContact(SPACE, {
  type: "surface",
  variables: ["x", "y"],
  suggested: "(x^2 + y^2) / 2",
  isUnfolded: "cross(spread[1], spread[2]) > 0 and spread[1, 1] + spread[2, 2] > 0",
  strokes: [
    { path: "M40 68V100" },
    { path: "M24 40Q44 56 68 40L56 62Q32 78 12 62Z", fill: "body" },
    { path: "M18 51Q38 67 62 51M45 48L33 70", thin: true },
  ],
});
