import type { Task } from "../parallel/executor.ts";
import { type Answer, ExperimentRun, type Query } from "./experiment-run.ts";
import { poseProblem } from "./problem.ts";

/** The model holds the whole problem, data included, so there is no setup. */
export const trialTask: Task<null, Query, Answer> = {
  name: "trial",
  prepare(model, _setup, isCancelled) {
    const { unknowns, experiments } = poseProblem(model);
    const runs = experiments.map((experiment) => new ExperimentRun(model, unknowns, experiment, isCancelled));
    return (query) => runs[query.experiment].answer(query);
  },
};
