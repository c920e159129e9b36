import type { BlockDefinition } from "../../engine/block.ts";

export const sine: BlockDefinition = {
  type: "sine",
  title: "Sine",
  family: "Sources",
  help: "amplitude · sin(2π frequency t + phase).",
  parameters: [
    { kind: "number", name: "amplitude", label: "Amplitude", suggested: 1 },
    { kind: "number", name: "frequency", label: "Frequency", unit: "Hz", min: 0, suggested: 1 },
    { kind: "number", name: "phase", label: "Phase", unit: "rad", default: 0 },
  ],
  equations: "output y = amplitude * sin(2 * pi * frequency * t + phase)",
  symbol: {
    width: 60,
    height: 40,
    boxed: true,
    strokes: [{ path: "M12 20Q21 -1 30 20T48 20" }],
    shows: ["amplitude", "frequency"],
  },
};
