import type { BlockDefinition, ParameterDefinition } from "../../engine/block.ts";

/** For a file that can be read in two ways. Any block that reads a table may declare them. */
export const READING_PARAMETERS: ParameterDefinition[] = [
  { kind: "text", name: "sheet", label: "Sheet", default: "" },
  {
    kind: "choice",
    name: "separator",
    label: "Separator",
    choices: ["auto", "comma", "semicolon", "tab", "bar", "spaces"],
    default: "auto",
  },
  { kind: "choice", name: "decimal", label: "Decimal mark", choices: ["auto", "point", "comma"], default: "auto" },
  {
    kind: "choice",
    name: "dates",
    label: "Dates",
    choices: ["auto", "day-first", "month-first", "year-first"],
    default: "auto",
  },
];

export const measurement: BlockDefinition = {
  type: "measurement",
  title: "Measurement",
  family: "Estimation",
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
    {
      kind: "text",
      name: "unit",
      label: "Unit of the values",
      expected: "a unit such as mm, or 1 to convert nothing",
      default: "",
    },
    { kind: "literal", name: "scale", label: "Scale", default: 1 },
    { kind: "literal", name: "offset", label: "Offset", default: 0 },
    { kind: "text", name: "timeUnit", label: "Unit of the times", expected: "a unit such as ms", default: "" },
    { kind: "literal", name: "period", label: "Time between rows", unit: "s", min: 0, default: 0 },
    { kind: "literal", name: "from", label: "From", unit: "s", default: -Infinity },
    { kind: "literal", name: "to", label: "To", unit: "s", default: Infinity },
    { kind: "choice", name: "origin", label: "Take time 0 from", choices: ["file", "window"], default: "file" },
    { kind: "literal", name: "outliers", label: "Drop spikes beyond", unit: "σ", min: 0, default: 0 },
    { kind: "literal", name: "cutoff", label: "Low-pass filter", unit: "Hz", min: 0, default: 0 },
    { kind: "literal", name: "resample", label: "Resample every", unit: "s", min: 0, default: 0 },
    ...READING_PARAMETERS,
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
