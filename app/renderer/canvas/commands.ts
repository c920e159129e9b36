import { redo, undo, useDocument } from "../document/store.ts";
import { focusField } from "../inspector/typing.ts";
import type { CommandGroup } from "../shell/command.ts";
import { addNote, flipSelection, removeSelection, rotateSelection, selectAll } from "./actions.ts";
import { fitDiagram, zoomBy } from "./view.ts";

const state = useDocument.getState;
const hasBlocksSelected = (): boolean => state().selection.blocks.length > 0;
const hasSelection = (): boolean => Object.values(state().selection).some((list) => list.length > 0);

export const editorCommands = {
  commands: {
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
    zoomIn: { label: "Zoom In", shortcuts: ["Plus", "="], run: () => zoomBy(1.25) },
    zoomOut: { label: "Zoom Out", shortcuts: ["-"], run: () => zoomBy(0.8) },
    fit: { label: "Fit the Diagram", shortcuts: ["Home"], run: fitDiagram },
  },
  menus: {
    Edit: [
      ["undo", "redo"],
      ["findBlock", "addNote"],
      ["rename", "rotate", "flip", "delete", "selectAll"],
    ],
    View: [["zoomIn", "zoomOut", "fit"]],
  },
  stores: [useDocument],
} satisfies CommandGroup;
