import type { BlockDefinition } from "../../engine/block.ts";
import { contact } from "./contact.ts";
import { ball } from "./drawing.ts";
import { type Space, vectorParameter } from "./space.ts";

const OUTSIDE = `require radius + radiusB > 0 "Two points never meet. Give one side a radius."
let reach = radius + radiusB "m"
let n = apart / distance
let clearance = distance - reach "m"`;

const INSIDE = `require radius < radiusB "Side a does not fit inside side b. Make radiusB greater than radius."
let reach = radiusB - radius "m"
let n = -apart / distance
let clearance = reach - distance "m"`;

export function ballContact(space: Space): BlockDefinition {
  return contact(space, {
    type: space.ball,
    help: "another on frame b, from outside or from inside.",
    parameters: [
      { kind: "number", name: "radiusB", label: "Radius on b", unit: "m", min: 0, suggested: 0.2 },
      vectorParameter(space, "centreB", "Centre, in b", "m"),
      {
        kind: "choice",
        name: "side",
        label: "Side of b that a is on",
        choices: ["outside", "inside"],
        default: "outside",
      },
    ],
    geometry: ({ side }) => `let apart = c - centreB "m"
# The last term is below rounding in contact, and keeps the normal finite where the centres meet.
let distance = sqrt(dot(apart, apart) + (1e-9 * reach)^2) "m"
${side === "inside" ? INSIDE : OUTSIDE}`,
    pole: {
      value: "pole",
      lines: `# No pair of tangents is smooth all over a sphere, so the pair changes before the normal reaches its bad spot.
discrete pole = 1
quietly whenever pole * n[3] < -0.5: pole = -pole`,
    },
    figure: ({ side }) => ({ shape: side === "inside" ? "shell" : "ball", at: "centreB", size: "radiusB" }),
    strokes: ({ side }) =>
      side === "inside"
        ? [{ path: "M40 60V100" }, { path: "M15 35a25 25 0 0 0 50 0h-4a21 21 0 0 1-42 0Z", fill: "body" }]
        : [{ path: "M40 86V100" }, ...ball(space, 40, 71, 15)],
  });
}
