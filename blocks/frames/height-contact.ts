/** Contact with the graph of a formula: a profile in the plane, a surface in space. */
import type { BlockDefinition } from "../../engine/block.ts";
import { contact, type Obstacle } from "./contact.ts";
import type { Space } from "./space.ts";

interface Graph extends Pick<Obstacle, "type" | "strokes"> {
  variables: string[];
  suggested: string;
  /** From `spread`, a condition that holds while all its eigenvalues are positive. */
  isUnfolded: string;
}

export function heightContact(
  space: Space,
  { type, strokes, variables, suggested, isUnfolded }: Graph,
): BlockDefinition {
  const unknowns = ["u", "w"].slice(0, variables.length);
  const eachUnknown = (text: (unknown: string, entry: number) => string): string[] =>
    unknowns.map((unknown, index) => text(unknown, index + 1));
  const rows = eachUnknown((_, entry) => `[${eachUnknown((by) => `partial(resting[${entry}], ${by})`).join(", ")}]`);
  return contact(space, {
    type,
    help:
      `a ${type} on frame b, whose height is z(${variables.join(", ")}). The ${type} may change with t. It must have ` +
      `no kinks, and its hollows must curve less than the ${space.ball}.`,
    parameters: [
      { kind: "formula", name: "z", label: `Height at ${variables.join(", ")}`, unit: "m", variables, suggested },
    ],
    geometry: `# The point that the ${space.ball} would touch if it were moved straight down. "resting" is then its centre.
${eachUnknown((unknown, entry) => `locate ${unknown} = c[${entry}]: resting[${entry}] - c[${entry}]`).join("\n")}
let height = z(${unknowns.join(", ")}) "m"
let point = [${unknowns.join(", ")}, height] "m"
let upward = [${eachUnknown((unknown) => `-partial(height, ${unknown})`).join(", ")}, 1]
let n = upward / norm(upward)
let resting = point + radius * n "m"
let clearance = dot(n, c - point) - radius "m"
# The eigenvalues are 1 − radius · curvature, less a margin.
let spread = [${rows.join(", ")}] - 0.01 * identity(${unknowns.length})
require ${isUnfolded} "The ${type} has a hollow that is too tight for the ${space.ball}. Use a smaller radius, or a gentler ${type}."`,
    pole: { value: "1" },
    drift: `partial(height, t) * [${space.up.join(", ")}]`,
    figure: () => ({ shape: "surface", height: ["height", ...unknowns] }),
    strokes,
    shows: ["z"],
  });
}
