import type { BlockDefinition } from "../../engine/block.ts";
import { CORNER_AXES, curveBox } from "../icons.ts";
import { extrapolated, requireTable } from "../phrases.ts";

export const lookup: BlockDefinition = {
  type: "lookup",
  title: "Lookup table",
  family: "Signals",
  help:
    "Joins values at rising breakpoints by straight lines. Beyond the table it holds the end values, or continues " +
    "the outer lines.",
  parameters: [
    { kind: "vector", name: "breakpoints", label: "Breakpoints", suggested: [-2, -1, 1, 2] },
    { kind: "vector", name: "values", label: "Values", suggested: [-1, -0.8, 0.8, 1] },
    { kind: "choice", name: "extrapolation", label: "Beyond the table", choices: ["hold", "linear"], default: "hold" },
  ],
  equations: ({ extrapolation }) => `
input u
${requireTable("breakpoints", "values")}
output y = ${extrapolation === "hold" ? "lookup(u, breakpoints, values)" : extrapolated("u", "breakpoints", "values")}`,
  symbol: curveBox("M15 28L25 25L35 13L48 10", [], `${CORNER_AXES}M25 25V31M35 13V31`),
};

export const lookup2d: BlockDefinition = {
  type: "lookup-2d",
  title: "Lookup table, 2-D",
  family: "Signals",
  help:
    "Bilinear interpolation in a table with a row for each breakpoint of u1 and a column for each of u2. Beyond " +
    "the table it holds the values at the edge.",
  parameters: [
    { kind: "vector", name: "breakpoints1", label: "Breakpoints of u1", suggested: [0, 1] },
    { kind: "vector", name: "breakpoints2", label: "Breakpoints of u2", suggested: [0, 1, 2] },
    { kind: "matrix", name: "values", label: "Values", suggested: "[[0, 1, 2], [1, 3, 4]]" },
  ],
  equations: `
input u1  # chooses the row
input u2  # chooses the column
output y = lookup2(u1, u2, breakpoints1, breakpoints2, values)`,
  symbol: { ...curveBox("M15 28L27 25L48 22M15 25L27 18L48 15M15 21L27 11L48 8", [], CORNER_AXES), namesPorts: false },
};
