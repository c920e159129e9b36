import { ensureBuilt } from "../setup/build-state.js";

/** Tests of the command and of the engine process run the bundles. */
export default function buildFirst(): void {
  ensureBuilt(["node", "renderer"]);
}
