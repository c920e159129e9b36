/** Time-freezing with default settings on seeded random variants of seven problems. */
import { withExecutor } from "../app/service/parallel/executor.ts";
import { ensureBuilt } from "../app/setup/build-state.js";
import { costAfterShooting, modelOf } from "../engine/optimize/mpcc/testing/solve.ts";
import { variant } from "../engine/optimize/mpcc/testing/variants.ts";
import { optimize } from "../engine/optimize/optimize.ts";
import { diagramOf } from "../engine/testing/run.ts";
import { type Measurement, median } from "./measure.ts";

/** The variants before this one were used to tune the method, so they would flatter it. */
const FIRST = 90;
const COUNT = 45;
/** A result counts as solved if it has converged, and single shooting from it gains less than this share. */
const GAIN = 0.01;
const SHOOTING_ITERATIONS = 20;

export default async function measure(): Promise<Measurement[]> {
  ensureBuilt(["node"]);
  const [seconds, unsolved]: [number[], string[]] = [[], []];
  const stages = new Map<string, number>();
  for (let index = FIRST; index < FIRST + COUNT; index++) {
    const { family, sketch } = variant(index);
    const [diagram, model] = [diagramOf(sketch), modelOf(sketch)];
    const outcome = await withExecutor({ diagram, model, isCancelled: () => false }, {}, (executor) =>
      optimize(model, { executor }),
    );
    const { best, converged, stage = "none" } = outcome;
    seconds.push(outcome.seconds);
    stages.set(stage, (stages.get(stage) ?? 0) + 1);
    const isSolved = converged && best && costAfterShooting(model, best, SHOOTING_ITERATIONS) >= (1 - GAIN) * best.cost;
    if (!isSolved) unsolved.push(`${family} ${index}`);
  }
  const note = [`${COUNT - unsolved.length} of ${COUNT} solved`, ...unsolved].join(", ");
  return [
    { name: "share that is not solved", value: (100 * unsolved.length) / COUNT, unit: "%", aim: 5, note },
    {
      name: "median time",
      value: median(seconds),
      unit: "s",
      note: `results by stage: ${[...stages].map((entry) => entry.join(" ")).join(", ")}`,
    },
    { name: "longest time", value: Math.max(...seconds), unit: "s" },
  ];
}
