/** Every task that a worker will do, by name. Each is loaded at its first use. */
import type { Task } from "./executor.ts";

export const TASKS: Record<string, () => Promise<Task<never, never, unknown>>> = {
  trial: async () => (await import("../estimate/trial-task.ts")).trialTask,
  sweep: async () => (await import("../sweep/task.ts")).sweepTask,
  homotopy: async () => (await import("../optimize/mpcc/tasks.ts")).homotopyTask,
  polish: async () => (await import("../optimize/mpcc/tasks.ts")).polishTask,
  dmocStart: async () => (await import("../optimize/dmoc/task.ts")).startTask,
  dmocFinish: async () => (await import("../optimize/dmoc/task.ts")).finishTask,
};
