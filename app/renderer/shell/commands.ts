/** Every command, once. Menus, buttons and keys all come from here. */
import { addNote, flipSelection, removeSelection, rotateSelection, selectAll } from "../canvas/actions.ts";
import { fitDiagram, zoomBy } from "../canvas/view.ts";
import { createDocument, openFile, save, saveAs } from "../document/files.ts";
import { redo, select, undo, useDocument } from "../document/store.ts";
import { focusField } from "../inspector/typing.ts";
import { activeRun, startRun, stopRun, useRuns } from "../runs/store.ts";
import { toggleTheme } from "./theme.ts";

export interface Command {
  label: string;
  /** The first is the one that is shown. */
  shortcuts?: string[];
  /** Its keys work in a text field too. */
  whileTyping?: boolean;
  isEnabled?: () => boolean;
  run: () => unknown;
}

const state = useDocument.getState;
const hasBlocksSelected = (): boolean => state().selection.blocks.length > 0;
const hasSelection = (): boolean => Object.values(state().selection).some((list) => list.length > 0);
const isRunning = (): boolean => activeRun(useRuns.getState()) !== undefined;
const canRun = (): boolean =>
  !isRunning() && !useRuns.getState().isStarting && Object.keys(state().history.present.blocks).length > 0;

const DEFINITIONS = {
  new: { label: "New", shortcuts: ["CmdOrCtrl+N"], whileTyping: true, run: createDocument },
  open: { label: "Open…", shortcuts: ["CmdOrCtrl+O"], whileTyping: true, run: openFile },
  save: { label: "Save", shortcuts: ["CmdOrCtrl+S"], whileTyping: true, run: save },
  saveAs: { label: "Save As…", shortcuts: ["CmdOrCtrl+Shift+S"], whileTyping: true, run: saveAs },
  undo: { label: "Undo", shortcuts: ["CmdOrCtrl+Z"], isEnabled: () => state().history.past.length > 0, run: undo },
  redo: {
    label: "Redo",
    shortcuts: ["CmdOrCtrl+Shift+Z", "CmdOrCtrl+Y"],
    isEnabled: () => state().history.future.length > 0,
    run: redo,
  },
  findBlock: { label: "Add a Block…", shortcuts: ["/"], run: () => focusField("search") },
  addNote: { label: "Add a Note", shortcuts: ["N"], run: addNote },
  rename: {
    label: "Rename",
    shortcuts: ["F2"],
    isEnabled: () => state().selection.blocks.length === 1,
    run: () => focusField("name"),
  },
  rotate: { label: "Rotate", shortcuts: ["R"], isEnabled: hasBlocksSelected, run: rotateSelection },
  flip: { label: "Flip", shortcuts: ["F"], isEnabled: hasBlocksSelected, run: flipSelection },
  delete: { label: "Delete", shortcuts: ["Delete", "Backspace"], isEnabled: hasSelection, run: removeSelection },
  selectAll: { label: "Select All", shortcuts: ["CmdOrCtrl+A"], run: selectAll },
  settings: { label: "Parameters and Settings", shortcuts: ["Escape"], run: () => select({}) },
  zoomIn: { label: "Zoom In", shortcuts: ["Plus", "="], run: () => zoomBy(1.25) },
  zoomOut: { label: "Zoom Out", shortcuts: ["-"], run: () => zoomBy(0.8) },
  fit: { label: "Fit the Diagram", shortcuts: ["Home"], run: fitDiagram },
  theme: { label: "Light or Dark", run: toggleTheme },
  run: { label: "Run", shortcuts: ["CmdOrCtrl+Enter"], whileTyping: true, isEnabled: canRun, run: startRun },
  stop: { label: "Stop", shortcuts: ["CmdOrCtrl+."], whileTyping: true, isEnabled: isRunning, run: stopRun },
} satisfies Record<string, Command>;

export type CommandId = keyof typeof DEFINITIONS;

export const COMMANDS: Record<CommandId, Command> = DEFINITIONS;

export function isEnabled(id: CommandId): boolean {
  return COMMANDS[id].isEnabled?.() ?? true;
}

/** Calls the listener whenever a command may have become enabled or disabled. */
export function watchCommands(listener: () => void): () => void {
  const stops = [useDocument.subscribe(listener), useRuns.subscribe(listener)];
  return () => {
    for (const stop of stops) stop();
  };
}
