/** Where the tasks of a fit, a sweep or an optimization are done. */
import { availableParallelism } from "node:os";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import type { Model } from "../../../engine/index.ts";
import type { Executor } from "../../../engine/parallel/executor.ts";
import { TASKS } from "../../../engine/parallel/tasks.ts";
import type { WorkerChoice } from "./choice.ts";
import { ThreadExecutor } from "./threads.ts";

export interface Subject {
  diagram: Diagram;
  /** What `diagram` compiles to. */
  model: Model;
  isCancelled?: () => boolean;
}

/** Runs `work` with the executor that the user chose, and then ends its threads or its connections. */
export async function withExecutor<T>(
  subject: Subject,
  { workers = availableParallelism(), redis }: WorkerChoice,
  work: (executor: Executor) => Promise<T>,
): Promise<T> {
  const executor =
    redis === undefined
      ? new ThreadExecutor(subject, workers)
      : await (await import("../cluster/executor.ts")).ClusterExecutor.open(subject, redis);
  try {
    return await work({
      workers: executor.workers,
      bind(task, setup) {
        if (!Object.hasOwn(TASKS, task.name)) throw new Error(`the task "${task.name}" is not listed in tasks.ts`);
        return executor.bind(task, setup);
      },
    });
  } finally {
    await executor.close();
  }
}
