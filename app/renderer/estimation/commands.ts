import { toggleDock } from "../dock/store.ts";
import { canRun } from "../runs/commands.ts";
import type { CommandGroup } from "../shell/command.ts";
import { startEstimation } from "./store.ts";

export const estimationCommands = {
  commands: {
    estimate: {
      label: "Estimate",
      shortcuts: ["CmdOrCtrl+Shift+F"],
      whileTyping: true,
      isEnabled: canRun,
      run: startEstimation,
    },
    estimation: { label: "Estimation", run: () => toggleDock("estimation") },
  },
  menus: { Simulation: [["estimate"]], Results: [["estimation"]] },
  stores: [],
} satisfies CommandGroup;
