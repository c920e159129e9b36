import { toggleDock } from "../dock/store.ts";
import { canRun } from "../runs/commands.ts";
import type { CommandGroup } from "../shell/command.ts";
import { startOptimization } from "./store.ts";

export const studyCommands = {
  commands: {
    optimize: {
      label: "Optimize",
      shortcuts: ["CmdOrCtrl+Shift+Enter"],
      whileTyping: true,
      isEnabled: canRun,
      run: startOptimization,
    },
    optimization: { label: "Optimization", run: () => toggleDock("optimization") },
    sensitivities: { label: "Sensitivities", run: () => toggleDock("sensitivities") },
  },
  menus: { Simulation: [["optimize"]], Results: [["optimization", "sensitivities"]] },
  stores: [],
} satisfies CommandGroup;
