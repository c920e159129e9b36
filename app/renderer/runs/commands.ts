import { useDocument } from "../document/store.ts";
import type { CommandGroup } from "../shell/command.ts";
import { activeRun, startRun, stopRun, useRuns } from "./store.ts";

const isRunning = (): boolean => activeRun(useRuns.getState()) !== undefined;
const canRun = (): boolean =>
  !isRunning() &&
  !useRuns.getState().isStarting &&
  Object.keys(useDocument.getState().history.present.blocks).length > 0;

export const runCommands = {
  commands: {
    run: { label: "Run", shortcuts: ["CmdOrCtrl+Enter"], whileTyping: true, isEnabled: canRun, run: startRun },
    stop: { label: "Stop", shortcuts: ["CmdOrCtrl+."], whileTyping: true, isEnabled: isRunning, run: stopRun },
  },
  menus: { Simulation: [["run", "stop"]] },
  stores: [useDocument, useRuns],
} satisfies CommandGroup;
