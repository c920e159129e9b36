/** Fits for tests: of diagrams to data that a formula gives, and of plain functions. */
import { library } from "../../../blocks/index.ts";
import { compile } from "../../compile/compile.ts";
import type { Estimator, Model } from "../../compile/flat-model.ts";
import { withFiles } from "../../diagram/data-files.ts";
import type { Block } from "../../diagram/diagram.ts";
import { normalFrom, seededRandom } from "../../parallel/random.ts";
import { loadedFile } from "../../project/data-files.ts";
import { diagramOf, type Sketch } from "../../testing/run.ts";
import { estimate } from "../estimate.ts";
import type { Fitting } from "../fitting.ts";
import type { EstimateOptions, EstimateOutcome, Fit } from "../result.ts";

export type Rows = [t: number, y: number][];

export const METHODS: Estimator["method"][] = ["levenberg-marquardt", "implicit-filtering", "nelder-mead", "evolution"];

export function sampled(curve: (t: number) => number, stop: number, count: number, noise = 0, seed = 1): Rows {
  const uniform = seededRandom(seed);
  return Array.from({ length: count }, (_, row) => {
    const t = (stop * row) / (count - 1);
    return [t, curve(t) + noise * normalFrom(uniform)];
  });
}

export function csvOf(rows: Rows): string {
  return ["t,y", ...rows].join("\n");
}

export function measurement(file: string, params: Block["params"] = {}): Block {
  return { type: "measurement", params: { file, time: "t", column: "y", ...params } };
}

export function modelWith(sketch: Sketch, data: Record<string, Rows>): Model {
  const diagram = withFiles(diagramOf(sketch), (name) => loadedFile(new TextEncoder().encode(csvOf(data[name]))));
  const { model, diagnostics } = compile(diagram, library);
  if (!model) throw new Error(JSON.stringify(diagnostics));
  return model;
}

/** Throws unless there is a fit. */
export async function fitted(
  sketch: Sketch,
  data: Record<string, Rows>,
  options?: EstimateOptions,
): Promise<Fit & Pick<EstimateOutcome, "status"> & { messages: string[] }> {
  const { fit, status, diagnostics } = await estimate(modelWith(sketch, data), options);
  if (!fit) throw new Error(JSON.stringify(diagnostics));
  return { ...fit, status, messages: diagnostics.map(({ message }) => message) };
}

/** Equations with an output y, which is compared with the file `d`. All the parameters are unknowns unless `fit` says. */
export function curve(
  source: string,
  parameters: Record<string, number>,
  stop: number,
  fit: Block["params"] = {},
): Sketch {
  const unknowns = Object.fromEntries(Object.keys(parameters).map((name) => [name, {}]));
  return {
    parameters,
    blocks: {
      s: { type: "equations", params: { source } },
      data: measurement("d"),
      fit: { type: "estimator", params: { unknowns, ...fit } },
    },
    wires: [["s.y", "data.u"]],
    simulation: { stop },
  };
}

/** The height of a ball that is dropped from h, up to the end of its bounces. */
export function ballHeight(t: number, h: number, e: number): number {
  const g = 9.81;
  let speed = Math.sqrt(2 * g * h);
  let since = t + speed / g;
  for (; since > (2 * speed) / g && speed > 1e-9; speed *= e) since -= (2 * speed) / g;
  return Math.max(0, speed * since - (g * since ** 2) / 2);
}

export function dropTest(parameters: Record<string, number>, fit: Block["params"] = {}): Sketch {
  return {
    parameters: { m: 1, ...parameters },
    blocks: {
      ball: { type: "mass", params: { m: "m", x0: "h", g: 9.81 } },
      floor: { type: "ground" },
      hit: { type: "contact", params: { e: "e" } },
      data: measurement("d"),
      fit: { type: "estimator", params: { unknowns: { h: { min: 0.5, max: 3 }, e: {} }, ...fit } },
    },
    wires: [
      ["ball.p", "hit.a"],
      ["floor.p", "hit.b"],
      ["ball.x", "data.u"],
    ],
    simulation: { stop: 2.4, rtol: 1e-9 },
  };
}

/** `differences` gives nothing where it fails. */
export function plainFitting(
  differences: (x: Float64Array) => number[] | undefined,
  start: number[],
  changes: Partial<Fitting> = {},
): Fitting {
  const x = Float64Array.from(start);
  const rows = differences(x)?.length ?? 0;
  return {
    start: x,
    lower: x.map(() => -Infinity),
    upper: x.map(() => Infinity),
    measured: new Float64Array(rows).map((_, row) => row + 1),
    lengths: [rows],
    precision: 1e-15,
    grain: 0,
    workers: 1,
    async differences(at) {
      const found = differences(at);
      return found && Float64Array.from(found);
    },
    ...changes,
  };
}
