import type { BlockDefinition } from "../../engine/block.ts";

export const rackAndPinion: BlockDefinition = {
  type: "rack-and-pinion",
  title: "Rack and pinion",
  family: "Rotation",
  help:
    "Ties a shaft to a line without loss: x = radius · phi + offset. It also stands for a winch, a wheel that rolls " +
    "without slip, or a screw with radius = lead / 2π. Either side may drive.",
  parameters: [
    { kind: "number", name: "radius", label: "Radius; negative reverses", unit: "m", suggested: 0.05 },
    { kind: "number", name: "offset", label: "Position at angle 0", unit: "m", default: 0 },
  ],
  equations: `
port pinion: rotation
port rack
require radius != 0 "radius cannot be 0. To hold the rack still, wire it to a ground."
position(rack) = radius * pinion + offset`,
  symbol: {
    width: 80,
    height: 60,
    strokes: [
      { path: "M14 30a16 16 0 1 0 32 0a16 16 0 1 0-32 0Z", fill: "body" },
      { path: "M64 6H52l-5 4l5 4l-5 4l5 4l-5 4l5 4l-5 4l5 4l-5 4l5 4l-5 4l5 4H64Z", fill: "body" },
      { path: "M0 30H30M60 0V6M60 54V60" },
      { path: "M28 30a2 2 0 1 0 4 0a2 2 0 1 0-4 0Z", fill: "ink" },
    ],
    anchors: {
      pinion: [{ side: "left" }],
      rack: [
        { side: "top", at: 0.75 },
        { side: "bottom", at: 0.75 },
      ],
    },
    shows: ["radius"],
    namesPorts: false,
  },
};
