import type { BlockDefinition } from "../../engine/block.ts";

export const mass: BlockDefinition = {
  type: "mass",
  title: "Mass",
  family: "Translation",
  help: "A point mass on a line: m a = forces − m g. Masses on one wire move as one.",
  parameters: [
    { kind: "number", name: "m", label: "Mass", unit: "kg", above: 0, suggested: 1 },
    { kind: "number", name: "x0", label: "Initial position", unit: "m", default: 0 },
    { kind: "number", name: "v0", label: "Initial velocity", unit: "m/s", default: 0 },
    { kind: "number", name: "g", label: "Gravity", unit: "m/s²", default: 0 },
  ],
  equations: `
port p
initial(p) = x0, v0
kinetic = m * der(p)^2 / 2
potential = m * g * p
output x = p "m"  # position
output v = der(p) "m/s"  # velocity
output a = der(der(p)) "m/s²"  # acceleration`,
  figures: [{ shape: "mass", ports: ["p"], gravity: "g" }],
  symbol: {
    width: 100,
    height: 60,
    strokes: [{ path: "M0 0H100V60H0Z", fill: "body" }],
    texts: [{ text: "m", x: 50, y: 30 }],
    anchors: { p: [{ side: "top" }, { side: "bottom" }] },
    shows: ["m"],
  },
};
