/** Roads from files. */
import type { BlockDefinition, FileAccess, ParameterDefinition, Params, Surface } from "../../engine/block.ts";
import { READING_PARAMETERS } from "../data/measurement.ts";
import { readCrg } from "./crg/read-crg.ts";
import { readProfile } from "./read-profile.ts";
import { BASE, FAMILY, roadBox, START, sectionBox } from "./shared.ts";

const LEVEL: ParameterDefinition = {
  kind: "choice",
  name: "zero",
  label: "Height zero is that of the",
  choices: ["start", "file"],
  default: "start",
};

function equations({ zero }: Params): string {
  return `
${BASE}
output road = withSurvey(base, start, ${zero === "start" ? "-heights(0, 0)" : "0"})`;
}

export const measuredProfile: BlockDefinition = {
  type: "road-profile",
  title: "Measured profile",
  family: FAMILY,
  help:
    "Adds heights from a table in a file, joined by straight lines. Its first row lies at the start, and before and " +
    "after the rows the end heights hold. With two different columns for the left and the right track, the height " +
    "is interpolated between the tracks. Units in the headers are obeyed; without them, numbers are in m.",
  parameters: [
    {
      kind: "file",
      name: "file",
      label: "File",
      default: "",
      gives: ["heights"],
      read: (file: FileAccess, params): { heights: Surface } => ({ heights: readProfile(file, params) }),
    },
    { kind: "column", name: "distance", label: "Distance column", default: 1 },
    { kind: "column", name: "height", label: "Height column, or the left track's", default: 2 },
    { kind: "choice", name: "tracks", label: "Tracks", choices: ["one", "two"], default: "one" },
    { kind: "column", name: "right", label: "The right track's column", default: 3 },
    { kind: "literal", name: "track", label: "From one track to the other", unit: "m", above: 0, default: 1.5 },
    START,
    LEVEL,
    ...READING_PARAMETERS,
  ],
  equations,
  symbol: sectionBox("M10 22l10-7 10 4 10-8 10 12 10-5 10 3M20 13v4M30 17v4M40 9v4M50 21v4M60 16v4", ["file"]),
};

export const crgSurface: BlockDefinition = {
  type: "road-crg",
  title: "OpenCRG surface",
  family: FAMILY,
  help:
    "Adds the surface of an OpenCRG file, as text or binary, with its slope and banking. The road follows the " +
    "file's reference line, moved to the origin, unless it has a course. Beyond the file's borders their heights hold.",
  parameters: [
    {
      kind: "file",
      name: "file",
      label: "File",
      default: "",
      extension: ".crg",
      gives: ["heights", "heading"],
      read: (file) => ({ ...readCrg(file) }),
    },
    { ...START, min: 0 },
    LEVEL,
  ],
  equations,
  symbol: roadBox(
    [
      { path: "M10 31q15-7 26-2t22 0L70 10q-10 5-21 0T24 11Z" },
      { path: "M17 21q14-7 25-2t22 0M26 27L38 8M42 31L54 12", thin: true },
    ],
    ["file"],
  ),
};
