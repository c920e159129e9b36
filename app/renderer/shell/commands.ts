/** Every command, once. Menus, buttons and keys all come from here. */
import { editorCommands } from "../canvas/commands.ts";
import { fileCommands } from "../document/file-commands.ts";
import { estimationCommands } from "../estimation/commands.ts";
import { studyCommands } from "../optimization/commands.ts";
import { runCommands } from "../runs/commands.ts";
import { sweepCommands } from "../sweeps/commands.ts";
import type { Command, CommandGroup } from "./command.ts";
import { windowCommands } from "./window-commands.ts";

/** In the order in which their menus and sections appear. */
export const GROUPS: CommandGroup[] = [
  fileCommands,
  editorCommands,
  runCommands,
  studyCommands,
  estimationCommands,
  sweepCommands,
  windowCommands,
];

const DEFINITIONS = {
  ...fileCommands.commands,
  ...editorCommands.commands,
  ...runCommands.commands,
  ...studyCommands.commands,
  ...estimationCommands.commands,
  ...sweepCommands.commands,
  ...windowCommands.commands,
};

export type CommandId = keyof typeof DEFINITIONS;

export const COMMANDS: Record<CommandId, Command> = DEFINITIONS;

export function isEnabled(id: CommandId): boolean {
  return COMMANDS[id].isEnabled?.() ?? true;
}

/** Calls the listener whenever a command may have become enabled or disabled. */
export function watchCommands(listener: () => void): () => void {
  const stops = GROUPS.flatMap(({ stores }) => stores).map((store) => store.subscribe(listener));
  return () => {
    for (const stop of stops) stop();
  };
}
