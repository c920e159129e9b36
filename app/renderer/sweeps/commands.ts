import { toggleDock } from "../dock/store.ts";
import { canRun } from "../runs/commands.ts";
import { showWorkers } from "../settings/store.ts";
import type { CommandGroup } from "../shell/command.ts";
import { startSweep } from "./store.ts";

export const sweepCommands = {
  commands: {
    sweep: { label: "Sweep", isEnabled: canRun, run: startSweep },
    sweepSetup: { label: "Sweep Setup", run: () => toggleDock("sweep") },
    workers: { label: "Workers…", run: () => showWorkers(true) },
  },
  menus: { Simulation: [["sweep", "sweepSetup", "workers"]] },
  stores: [],
} satisfies CommandGroup;
