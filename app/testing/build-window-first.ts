import { ensureBuilt } from "../setup/build-state.js";

/** Once, so that no two workers build it at the same time. */
export default function buildWindowFirst(): void {
  ensureBuilt(["renderer"]);
}
