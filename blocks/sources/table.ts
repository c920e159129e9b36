import type { BlockDefinition } from "../../engine/block.ts";
import { CORNER_AXES, curveBox } from "../icons.ts";
import { requireTable } from "../phrases.ts";

const LINEAR = "output y = lookup(t, times, values)";
const HELD = `require concat(times, times[length(times)] + 1) > concat(times[1] - 1, times) "The times must rise from each to the next. Sort them, and remove repeated ones."
let passed = t >= times
output y = dot(concat(values[1], values), concat(1, passed) - concat(passed, 0))`;

export const table: BlockDefinition = {
  type: "table",
  title: "Table",
  family: "Sources",
  help:
    "A signal given by its values at rising times: joined by straight lines, or each held until the next time. " +
    "Before the first time and after the last, it keeps the end value.",
  parameters: [
    { kind: "vector", name: "times", label: "Times", unit: "s", suggested: [0, 1, 3, 4] },
    { kind: "vector", name: "values", label: "Values", suggested: [0, 1, 1, 0] },
    { kind: "choice", name: "interpolation", label: "Between times", choices: ["linear", "hold"], default: "linear" },
  ],
  equations: ({ interpolation }) => `
${requireTable("times", "values")}
${interpolation === "linear" ? LINEAR : HELD}`,
  symbol: ({ interpolation }) =>
    curveBox(
      interpolation === "linear" ? "M12 27L22 12H32L39 23L48 19" : "M12 26H21V12H32V22H41V17H48",
      [],
      CORNER_AXES,
    ),
};
