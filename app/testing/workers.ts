import { availableParallelism } from "node:os";

/** Test files that run at once. Each has folders and ports of its own. */
export const TEST_WORKERS = Math.min(4, availableParallelism());
