import type { BlockDefinition } from "../../engine/block.ts";
import { heightContact } from "../frames/height-contact.ts";
import { PLANE } from "../frames/space.ts";

export const profileContact: BlockDefinition = heightContact(PLANE, {
  type: "profile",
  variables: ["s"],
  suggested: "0.05 * sin(2 * s)",
  isUnfolded: "spread[1, 1] > 0",
  strokes: [{ path: "M40 68V100" }, { path: "M18 48C26 48 28 58 40 58S54 52 62 52V68H18Z", fill: "body" }],
});
