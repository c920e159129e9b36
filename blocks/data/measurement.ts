import type { BlockDefinition } from "../../engine/block.ts";

export const measurement: BlockDefinition = {
  type: "measurement",
  title: "Measurement",
  family: "Sources",
  help:
    "A column of a data file, over time. y joins its rows by straight lines, and keeps the end values outside them. " +
    "A signal wired to u is compared with the rows when parameters are estimated.",
  role: "measurement",
  parameters: [
    {
      kind: "file",
      name: "file",
      label: "File",
      default: "",
      gives: ["measured"],
      read: (file) => ({ measured: file.series() }),
    },
    { kind: "column", name: "time", label: "Time column", default: 1 },
    { kind: "column", name: "column", label: "Value column", default: 2 },
    { kind: "number", name: "weight", label: "Weight", min: 0, default: 1 },
    { kind: "text", name: "experiment", label: "Experiment", default: "" },
  ],
  equations: `
input u = 0  # what the model says
output y = measured(t)  # what was measured`,
  symbol: {
    width: 70,
    height: 40,
    boxed: true,
    strokes: [
      { path: "M12 28C22 4 30 8 36 19S50 30 58 17", thin: true },
      ...["14 21", "22 15", "31 11", "39 25", "48 23", "56 22"].map((centre) => ({
        path: `M${centre}m-1.2 0a1.2 1.2 0 1 0 2.4 0a1.2 1.2 0 1 0 -2.4 0Z`,
        fill: "ink" as const,
      })),
    ],
    shows: ["column"],
  },
};
