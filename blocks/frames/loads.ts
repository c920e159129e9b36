/** Forces and torques that signals apply to a frame. */
import type { BlockDefinition, BlockSymbol, Figure, ParameterDefinition } from "../../engine/block.ts";
import { arrowhead, dimensionMark, type Stroke } from "./drawing.ts";
import { namesIn, PLANE, type Space } from "./space.ts";

const AXES: ParameterDefinition = {
  kind: "choice",
  name: "axes",
  label: "Axes of the inputs",
  choices: ["world", "frame"],
  default: "world",
};

function symbolOf(space: Space, inputs: number, strokes: (middle: number) => Stroke[]): BlockSymbol {
  const height = Math.max(40, 20 * inputs);
  return {
    width: 80,
    height,
    strokes: strokes(height / 2),
    texts: dimensionMark(space, 68, height / 2 - 13),
    anchors: { p: [{ side: "right" }] },
  };
}

/** A load with an input for each axis. `target` is what it acts on, as in `force(p.r)`. */
function byComponents(space: Space, letter: string, unit: string, target: string): BlockDefinition["equations"] {
  const names = space.axes.map((axis) => letter + axis);
  return ({ axes }) => `
port p: ${space.domain}  # the frame that it acts on
${names.map((name, index) => `input ${name} = 0 "${unit}"  # ${space.axes[index]} component`).join("\n")}
${target} = ${axes === "frame" ? "p.R * " : ""}[${names.join(", ")}]`;
}

function arrowOf(space: Space, shape: "force" | "torque", letter: string): BlockDefinition["figures"] {
  const reads = space.axes.map((axis) => letter + axis);
  return ({ axes }) => [{ shape, ports: ["p"], reads, isTurning: axes === "frame" }];
}

export function force(space: Space): BlockDefinition {
  return {
    ...namesIn(space, "force", "Force"),
    help: "Applies a force at the origin of a frame, in the world's axes or in the frame's own. An unwired input is 0.",
    parameters: [AXES],
    equations: byComponents(space, "F", "N", "force(p.r)"),
    figures: arrowOf(space, "force", "F"),
    symbol: symbolOf(space, space.axes.length, (y) => [{ path: `M30 ${y}H80` }, arrowhead(72, y, 1, 0, 13)]),
  };
}

export function torque(space: Space): BlockDefinition {
  const names = namesIn(space, "torque", "Torque");
  const symbol = symbolOf(space, space === PLANE ? 1 : 3, (y) => [
    { path: `M44 ${y}H80M55 ${y + 8}A13 13 0 1 1 53 ${y - 9}` },
    arrowhead(31, y + 3, -1, 5, 9),
  ]);
  if (space === PLANE) {
    const equations = `
port p: planar  # the frame that it acts on
input T "N·m"  # torque, anticlockwise
torque(p) = T`;
    const figures: Figure[] = [{ shape: "torque", ports: ["p"], reads: ["T"] }];
    return {
      ...names,
      help: "Applies an anticlockwise torque to a frame.",
      parameters: [],
      equations,
      figures,
      symbol,
    };
  }
  return {
    ...names,
    help: "Applies a torque to a frame, in the world's axes or in the frame's own. An unwired input is 0.",
    parameters: [AXES],
    equations: byComponents(space, "T", "N·m", "torque(p)"),
    figures: arrowOf(space, "torque", "T"),
    symbol,
  };
}
