import { rmSync } from "node:fs";
import { ensureBuilt } from "../setup/build-state.js";
import { makeScratchFolder } from "./saltus.ts";

/**
 * Tests of the command and of the engine process run the bundles. None may touch the real user folder.
 * The window is built by `npm test`, or else by the first `saltus open`.
 */
export default function buildFirst(): () => void {
  ensureBuilt(["node"]);
  const home = makeScratchFolder();
  process.env.SALTUS_HOME = home;
  return () => rmSync(home, { recursive: true, force: true });
}
