import { rmSync } from "node:fs";
import { ensureBuilt } from "../setup/build-state.js";
import { makeScratchFolder } from "./saltus.ts";

/** Tests of the command and of the engine process run the bundles. None may touch the real user folder. */
export default function buildFirst(): () => void {
  ensureBuilt(["node", "renderer"]);
  const home = makeScratchFolder();
  process.env.SALTUS_HOME = home;
  return () => rmSync(home, { recursive: true, force: true });
}
