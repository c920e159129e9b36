/** The work that the search hands out: one start of a sequence on a coarse grid, or the finish of the best one. */
import type { Task } from "../../parallel/executor.ts";
import { Problem } from "../problem.ts";
import { type Finished, finish } from "./finish.ts";
import type { Attempt } from "./inner.ts";
import type { Motion } from "./motion.ts";
import { Setting } from "./setting.ts";
import { type Start, solveStart } from "./starts/starts.ts";

/** The diagram parameters that were set for the optimization. */
type Parameters = Readonly<Record<string, number>>;

function taskOf<Input, Output>(
  name: string,
  work: (setting: Setting, input: Input) => Output,
): Task<Parameters, Input, Output> {
  return {
    name,
    prepare(model, parameters, isCancelled) {
      const problem = new Problem(model, parameters, isCancelled);
      // The first run sets the scales of the limits.
      problem.judge(problem.start);
      const setting = new Setting(problem, isCancelled);
      return (input) => work(setting, input);
    },
  };
}

export const startTask = taskOf<Start, Attempt>("dmocStart", (setting, start) =>
  setting.isCancelled() ? {} : solveStart(setting, start),
);

export const finishTask = taskOf<Motion, Finished>("dmocFinish", finish);
