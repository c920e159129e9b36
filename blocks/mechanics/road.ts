import type { BlockDefinition, Params } from "../../engine/block.ts";

/** `phase` runs from 0 to 1 over the obstacle. */
const SHAPES = {
  bump: {
    height: "if s >= start and s < start + length then height / 2 * (1 - cos(2 * pi * phase)) else 0",
    surface: "M0 30H26C38 30 40 12 50 12S62 30 74 30H100",
    stem: 12,
  },
  pothole: {
    height: "if s >= start and s < start + length then -abs(height) / 2 * (1 - cos(2 * pi * phase)) else 0",
    surface: "M0 12H26C38 12 40 30 50 30S62 12 74 12H100",
    stem: 30,
  },
  step: {
    height: "if s >= start + length then height else if s >= start then height / 2 * (1 - cos(pi * phase)) else 0",
    surface: "M0 30H34C50 30 50 12 66 12H100",
    stem: 21,
  },
};

function shapeOf({ shape }: Params): (typeof SHAPES)["bump"] {
  return shape === "pothole" || shape === "step" ? SHAPES[shape] : SHAPES.bump;
}

export const road: BlockDefinition = {
  type: "road",
  title: "Road",
  family: "Translation",
  help:
    "The height of the road under a wheel that travels at constant speed. A bump or a pothole is one period of a " +
    "cosine over its length; a step rises along half of one.",
  parameters: [
    { kind: "choice", name: "shape", label: "Shape", choices: Object.keys(SHAPES), default: "bump" },
    { kind: "number", name: "speed", label: "Speed", unit: "m/s", min: 0, suggested: 10 },
    { kind: "number", name: "start", label: "Distance to it", unit: "m", default: 0, suggested: 5 },
    { kind: "number", name: "length", label: "Length", unit: "m", above: 0, suggested: 1 },
    { kind: "number", name: "height", label: "Height", unit: "m", suggested: 0.08 },
  ],
  equations: (params) => `
port p  # the road's surface
let s = speed * t "m"
let phase = (s - start) / length
output z = ${shapeOf(params).height} "m"  # height
position(p) = z`,
  figures: [{ shape: "road", ports: ["p"], speed: "speed", size: "length", height: ["z"] }],
  symbol: (params) => ({
    width: 100,
    height: 40,
    strokes: [
      { path: `${shapeOf(params).surface}V40H0Z`, fill: "body", thin: true },
      { path: `${shapeOf(params).surface}M50 0V${shapeOf(params).stem}` },
    ],
    anchors: { z: [{ side: "right", at: 0.75 }] },
    shows: ["height", "speed"],
    namesPorts: false,
  }),
};
