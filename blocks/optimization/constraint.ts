import type { BlockDefinition } from "../../engine/block.ts";
import { FAMILY, MAX, MIN } from "./bounds.ts";

const IN_CORRIDOR = [
  { path: "M10 10H50M10 30H50", thin: true },
  { path: "M10 24C18 24 18 11 26 11S36 28 43 28 47 20 50 18" },
];
const THROUGH_GATE = [
  { path: "M47 6V14M43 14H51M47 34V26M43 26H51", thin: true },
  { path: "M9 31C20 31 18 9 27 9S36 20 47 20" },
];

export const constraint: BlockDefinition = {
  type: "constraint",
  title: "Constraint",
  family: FAMILY,
  help:
    "Makes the optimizer keep u between min and max, all along the path or at the final time. Equal bounds fix the " +
    "value. It has no effect on a run.",
  role: "constraint",
  parameters: [
    { kind: "choice", name: "at", label: "Holds", choices: ["path", "final"], default: "path" },
    MIN,
    { ...MAX, suggested: 1 },
  ],
  equations: ({ min, max }) => {
    const excesses = [min !== -Infinity && "min - u", max !== Infinity && "u - max"].filter(Boolean);
    return `
input u
output violation = max(concat(${["0", ...excesses].join(", ")}))  # how far u is outside the bounds now`;
  },
  symbol: ({ at }) => ({
    width: 60,
    height: 40,
    boxed: true,
    namesPorts: false,
    strokes: at === "final" ? THROUGH_GATE : IN_CORRIDOR,
    shows: ["min", "max"],
  }),
};
