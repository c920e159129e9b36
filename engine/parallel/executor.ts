/** Many independent pieces of work on one model: the trial points of a fit, a sweep's runs, an optimizer's starts. */
import type { Model } from "../compile/flat-model.ts";

/**
 * A kind of work. Only its name travels to a worker, which finds it in `tasks.ts`. The setup, the inputs and the
 * outputs are plain data, typed arrays included. An output depends on the model, the setup and the input alone, never
 * on what the worker did before, so results do not depend on the number of workers.
 */
export interface Task<Setup, Input, Output> {
  name: string;
  /** Called once for each worker and setup. A failure that the caller expects is a part of the output. */
  prepare(model: Model, setup: Setup, isCancelled: () => boolean): (input: Input) => Output;
}

export interface Executor {
  /** How many inputs are worked on at once. No result may depend on it. */
  readonly workers: number;
  /** A function that does the task somewhere. It rejects with what the task throws, or when the workers are lost. */
  bind<Setup, Input, Output>(task: Task<Setup, Input, Output>, setup: Setup): (input: Input) => Promise<Output>;
}

/** Does the work on the calling thread. */
export function serialExecutor(model: Model, isCancelled: () => boolean = () => false): Executor {
  return {
    workers: 1,
    bind<Setup, Input, Output>(task: Task<Setup, Input, Output>, setup: Setup) {
      let perform: ((input: Input) => Output) | undefined;
      return async (input: Input): Promise<Output> => {
        perform ??= task.prepare(model, setup, isCancelled);
        return perform(input);
      };
    },
  };
}
