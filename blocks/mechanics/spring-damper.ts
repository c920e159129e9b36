import type { BlockDefinition } from "../../engine/block.ts";

export const springDamper: BlockDefinition = {
  type: "spring-damper",
  title: "Spring-damper",
  family: "Translation",
  help: "A linear spring beside a viscous damper: F = −k (xa − xb − length) − c (va − vb) acts on a, and −F on b.",
  parameters: [
    { kind: "number", name: "k", label: "Stiffness", unit: "N/m", suggested: 100 },
    { kind: "number", name: "c", label: "Damping", unit: "N·s/m", default: 0, suggested: 2 },
    { kind: "number", name: "length", label: "Free length", unit: "m", default: 0 },
  ],
  equations: `
port a  # the upper end
port b  # the lower end
input c = c "N·s/m"  # damping; replaces the parameter when wired
let stretch = a - b - length "m"
potential = k * stretch^2 / 2
damping(a - b) = -c * der(a - b)
output F = -k * stretch - c * der(a - b) "N"  # force on a`,
  figures: [
    { shape: "spring", ports: ["a", "b"], needs: "k" },
    { shape: "damper", ports: ["a", "b"], needs: "c" },
  ],
  symbol: {
    width: 80,
    height: 80,
    strokes: [
      { path: "M40 0V10M24 10H56M24 70H56M40 70V80" },
      { path: "M24 10V20l8 3.3l-16 6.7l16 6.7l-16 6.6l16 6.7l-16 6.7l8 3.3V70" },
      { path: "M56 10V40M51 40H61M48 31V50H64V31M56 50V70" },
    ],
    anchors: { a: [{ side: "top" }], b: [{ side: "bottom" }], c: [{ side: "left", at: 0.875 }] },
    shows: ["k", "c"],
  },
};
