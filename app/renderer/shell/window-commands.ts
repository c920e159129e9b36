import { select } from "../document/store.ts";
import type { CommandGroup } from "./command.ts";
import { toggleTheme } from "./theme.ts";

export const windowCommands = {
  commands: {
    settings: { label: "Parameters and Settings", shortcuts: ["Escape"], run: () => select({}) },
    theme: { label: "Light or Dark", run: toggleTheme },
  },
  menus: { View: [["theme"]], Simulation: [["settings"]] },
  stores: [],
} satisfies CommandGroup;
