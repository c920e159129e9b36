import type { BlockDefinition } from "../../engine/block.ts";
import { FAMILY } from "./bounds.ts";

const DMOC = { method: ["auto", "dmoc"] };
const FREEZING = { method: ["auto", "time-freezing"] };
const FREEZING_EXPERT = { appliesTo: FREEZING, isExpert: true };

export const optimizer: BlockDefinition = {
  type: "optimizer",
  title: "Optimizer",
  family: FAMILY,
  help:
    "Says how to choose the controls and design parameters. Controls are constant on equal intervals. The horizon " +
    "is the stop time, or free between two times. The method auto takes collocation where the model is smooth, and " +
    "else time-freezing, which finds the impacts and switches by itself, or gradient where that does not fit. Given " +
    "collisions or maxCollisions it takes dmoc, which has that many intervals between each two collisions.",
  role: "optimizer",
  parameters: [
    {
      kind: "choice",
      name: "method",
      label: "Method",
      choices: ["auto", "gradient", "collocation", "time-freezing", "dmoc"],
      default: "auto",
    },
    { kind: "count", name: "intervals", label: "Intervals", min: 1, max: 10_000, default: 20 },
    {
      kind: "vector",
      name: "horizon",
      label: "Free horizon: least, most",
      unit: "s",
      length: 2,
      above: 0,
      default: [],
    },
    { kind: "contacts", name: "collisions", label: "Collisions, in order", default: [], appliesTo: DMOC },
    {
      kind: "count",
      name: "maxCollisions",
      label: "Most collisions to search",
      min: 0,
      max: 100,
      default: 0,
      appliesTo: DMOC,
    },
    {
      kind: "count",
      name: "maxSequences",
      label: "Most sequences to solve",
      min: 1,
      max: 1000,
      default: 40,
      appliesTo: DMOC,
      isExpert: true,
    },
    {
      kind: "count",
      name: "starts",
      label: "Starts, or 0 for auto",
      min: 0,
      max: 1000,
      default: 0,
      appliesTo: FREEZING,
    },
    {
      kind: "count",
      name: "seed",
      label: "Seed of the starts",
      min: 0,
      max: 1_000_000_000,
      default: 0,
      ...FREEZING_EXPERT,
    },
    {
      kind: "choice",
      name: "impacts",
      label: "Impacts as",
      choices: ["auto", "frozen", "jumps"],
      default: "auto",
      ...FREEZING_EXPERT,
    },
    {
      kind: "choice",
      name: "form",
      label: "Form of switches",
      choices: ["step", "stewart"],
      default: "step",
      ...FREEZING_EXPERT,
    },
    {
      kind: "choice",
      name: "relaxation",
      label: "Relaxation",
      choices: ["auto", "scholtes", "penalty"],
      default: "auto",
      ...FREEZING_EXPERT,
    },
    {
      kind: "count",
      name: "elements",
      label: "Elements an interval, or 0 for auto",
      min: 0,
      max: 50,
      default: 0,
      ...FREEZING_EXPERT,
    },
    { kind: "count", name: "stages", label: "Radau stages", min: 1, max: 3, default: 2, ...FREEZING_EXPERT },
    {
      kind: "count",
      name: "iterations",
      label: "Most iterations",
      min: 1,
      max: 1_000_000,
      default: 2000,
      isExpert: true,
    },
    {
      kind: "choice",
      name: "update",
      label: "Step of gradient",
      choices: ["quasi-newton", "projected-gradient"],
      default: "quasi-newton",
      appliesTo: { method: ["auto", "gradient"] },
      isExpert: true,
    },
    {
      kind: "choice",
      name: "nlpSolver",
      label: "Solver of programs",
      choices: ["built-in", "ipopt"],
      default: "built-in",
      appliesTo: { method: ["auto", "collocation", "time-freezing", "dmoc"] },
      isExpert: true,
    },
  ],
  equations: "",
  symbol: {
    width: 80,
    height: 50,
    boxed: true,
    strokes: [{ path: "M14 10C26 48 54 48 66 10" }, { path: "M36 33a4 4 0 1 0 8 0a4 4 0 1 0 -8 0Z", fill: "ink" }],
    shows: ["intervals"],
  },
};
