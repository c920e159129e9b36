/** Joints with one degree of freedom. Their coordinate is a 1-D port, so any 1-D block can act on it. */
import type { BlockDefinition, ParameterDefinition, Params } from "../../engine/block.ts";
import { BOTTOM, dimensionMark, type Stroke, TOP, WIDTH } from "./drawing.ts";
import { directionParameter, namesIn, type Space, unitVector } from "./space.ts";

/** The words and units of turning, or of sliding. */
interface Freedom {
  type: string;
  title: string;
  domain: "rotation" | "translation";
  quantity: string;
  unit: string;
  loadUnit: string;
  names: { position: string; velocity: string; load: string };
}

const TURNING: Freedom = {
  type: "revolute",
  title: "Revolute joint",
  domain: "rotation",
  quantity: "angle",
  unit: "rad",
  loadUnit: "N·m",
  names: { position: "phi", velocity: "w", load: "T" },
};

const SLIDING: Freedom = {
  type: "prismatic",
  title: "Prismatic joint",
  domain: "translation",
  quantity: "position",
  unit: "m",
  loadUnit: "N",
  names: { position: "x", velocity: "v", load: "F" },
};

interface Geometry {
  help: string;
  axis?: ParameterDefinition;
  /** The origin and the orientation of the tip, from `q` and the unit vector `along`. */
  tip: string;
  strokes: Stroke[];
}

const NO_LIMIT = "none";

function isSet(limit: Params[string]): boolean {
  return typeof limit !== "string" || !["", NO_LIMIT].includes(limit.trim());
}

function limits(params: Params): string {
  const [hasLower, hasUpper] = [isSet(params.lower), isSet(params.upper)];
  const lines = [
    hasLower && "contact low: gap = q - lower(), e = e",
    hasUpper && "contact high: gap = upper() - q, e = e",
    hasLower && hasUpper && 'require lower() < upper() "The lower limit must lie below the upper one. Swap them."',
  ];
  return lines.filter(Boolean).join("\n");
}

function joint(space: Space, freedom: Freedom, { help, axis, tip, strokes }: Geometry): BlockDefinition {
  const { quantity, unit, loadUnit } = freedom;
  const { position, velocity, load } = freedom.names;
  return {
    ...namesIn(space, freedom.type, freedom.title),
    help:
      `${help} Its spring, its damper and the input ${load} act between base and tip. A limit that is set is a ` +
      `contact, named low or high. The port q carries the ${quantity}: wire a prescribed motion, a gear or friction to it.`,
    parameters: [
      ...(axis ? [axis] : []),
      { kind: "number", name: `${position}0`, label: `Initial ${quantity}`, unit, default: 0 },
      { kind: "number", name: `${velocity}0`, label: "Initial velocity", unit: `${unit}/s`, default: 0 },
      { kind: "number", name: "k", label: "Stiffness", unit: `${loadUnit}/${unit}`, min: 0, default: 0 },
      { kind: "number", name: "c", label: "Damping", unit: `${loadUnit}·s/${unit}`, min: 0, default: 0 },
      { kind: "number", name: "rest", label: `Rest ${quantity} of the spring`, unit, default: 0 },
      { kind: "formula", name: "lower", label: "Lower limit, or none", unit, default: NO_LIMIT },
      { kind: "formula", name: "upper", label: "Upper limit, or none", unit, default: NO_LIMIT },
      { kind: "number", name: "e", label: "Restitution at the limits", min: 0, max: 1, default: 0 },
    ],
    equations: (params) => `
port base: ${space.domain}  # toward the ground
port tip: ${space.domain}  # the frame that this joint moves
port q: ${freedom.domain}  # the joint's ${quantity}; may stay unwired
input ${load} = 0 "${loadUnit}"  # drives the tip, and reacts on the base
${axis ? `${unitVector("along", "axis")}\n` : ""}position(tip) = ${tip}
initial(q) = ${position}0, ${velocity}0
potential = k * (q - rest)^2 / 2
damping(q) = -c * der(q)
force(q) = ${load}
output ${position} = q "${unit}"  # ${quantity} of the tip against the base
output ${velocity} = der(q) "${unit}/s"  # its rate
${limits(params)}`,
    figures: [
      freedom === TURNING
        ? { shape: "hinge", ports: ["base"], direction: axis && "along" }
        : { shape: "rail", ports: ["base", "tip"], direction: "along" },
    ],
    symbol: (params) => ({
      width: WIDTH,
      height: 80,
      strokes: [...strokes, { path: "M58 50H64V60H100", thin: true }],
      texts: dimensionMark(space, 54, 71),
      anchors: {
        base: BOTTOM,
        tip: TOP,
        q: [{ side: "right", at: 0.75 }],
        [load]: [{ side: "left", at: 0.75 }],
        [position]: [{ side: "right", at: 0.125 }],
        [velocity]: [{ side: "right", at: 0.375 }],
      },
      shows: [
        ...["lower", "upper"].filter((limit) => isSet(params[limit])),
        ...["k", "c"].filter((name) => params[name]),
      ],
    }),
  };
}

export function revolute(space: Space, geometry: Geometry): BlockDefinition {
  return joint(space, TURNING, geometry);
}

export function prismatic(space: Space): BlockDefinition {
  const alongX = space.axes.map((axis) => +(axis === "x"));
  return joint(space, SLIDING, {
    help: "Lets the tip slide along an axis of the base.",
    axis: directionParameter("axis", "Axis, in the base", alongX),
    tip: `base.r + base.R * along * q, ${space.orientationOf("base")}`,
    strokes: [
      { path: "M40 0V20M40 60V80M29 32V60H51V32" },
      { path: "M34 20H46V50H34Z", fill: "body" },
      { path: "M51 50H58", thin: true },
    ],
  });
}
