import type { BlockDefinition } from "../../engine/block.ts";

const METHODS = ["levenberg-marquardt", "implicit-filtering", "nelder-mead", "evolution"];

export const estimator: BlockDefinition = {
  type: "estimator",
  title: "Estimator",
  family: "Estimation",
  help:
    "Fits diagram parameters to the measurements that have a signal wired to them, starting from their present " +
    "values. Levenberg-Marquardt is the quickest method. Implicit filtering and Nelder-Mead cope with a noisy " +
    "simulation, and evolution searches the whole of the bounds. The losses huber and cauchy discount outliers " +
    "beyond the noise. The tolerance is in standard deviations of the unknowns, and the population is that of evolution.",
  role: "estimator",
  parameters: [
    { kind: "unknowns", name: "unknowns", label: "Unknowns", default: [] },
    { kind: "choice", name: "method", label: "Method", choices: METHODS, default: METHODS[0] },
    { kind: "choice", name: "loss", label: "Loss", choices: ["squares", "huber", "cauchy"], default: "squares" },
    { kind: "number", name: "noise", label: "Noise, or 0 to find it", min: 0, default: 0 },
    { kind: "choice", name: "derivatives", label: "Derivatives", choices: ["auto", "differences"], default: "auto" },
    { kind: "number", name: "tolerance", label: "Tolerance", above: 0, max: 1, default: 1e-4 },
    { kind: "count", name: "evaluations", label: "Most evaluations", min: 1, max: 10_000_000, default: 100_000 },
    {
      kind: "count",
      name: "population",
      label: "Population, or 0",
      min: 0,
      max: 10_000,
      default: 0,
      appliesTo: { method: ["evolution"] },
    },
    { kind: "count", name: "seed", label: "Seed", min: 0, max: 99_999, default: 1 },
    { kind: "experiments", name: "experiments", label: "Experiments", default: [] },
  ],
  equations: "",
  symbol: {
    width: 80,
    height: 50,
    boxed: true,
    strokes: [
      { path: "M12 40C28 14 44 14 68 14" },
      { path: [dot(17, 27), dot(29, 28), dot(37, 11), dot(50, 21), dot(62, 9)].join(""), fill: "ink", thin: true },
    ],
    shows: ["unknowns"],
  },
};

function dot(x: number, y: number): string {
  return `M${x - 1.5} ${y}a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0 -3 0Z`;
}
