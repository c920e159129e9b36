import { toggleDock } from "../dock/store.ts";
import { select, useDocument } from "../document/store.ts";
import { canForkSelected, forkSelected } from "../equations/fork.ts";
import { LANGUAGE_TOPIC, showBlockHelp, showHelp } from "../help/store.ts";
import { showStartDialog } from "../start/store.ts";
import type { CommandGroup } from "./command.ts";
import { toggleTheme } from "./theme.ts";

export const windowCommands = {
  commands: {
    settings: { label: "Parameters and Settings", shortcuts: ["Escape"], run: () => select({}) },
    startPage: { label: "Start Page", run: () => showStartDialog(true) },
    theme: { label: "Light or Dark", run: toggleTheme },
    equations: { label: "Equations", shortcuts: ["F4"], whileTyping: true, run: () => toggleDock("equations") },
    flatModel: { label: "Flat Model", shortcuts: ["Shift+F4"], whileTyping: true, run: () => toggleDock("model") },
    fork: { label: "Fork Block", isEnabled: canForkSelected, run: forkSelected },
    help: { label: "Block Help", shortcuts: ["F1"], whileTyping: true, run: showBlockHelp },
    languageHelp: { label: "The Equation Language", run: () => showHelp(LANGUAGE_TOPIC) },
  },
  menus: {
    Edit: [["fork"]],
    File: [["startPage"]],
    View: [["equations", "flatModel"], ["theme"]],
    Simulation: [["settings"]],
    Help: [["help", "languageHelp"]],
  },
  stores: [useDocument],
} satisfies CommandGroup;
