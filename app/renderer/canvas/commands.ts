import { currentSheet, redo, undo, useDocument } from "../document/store.ts";
import type { Command, CommandGroup } from "../shell/command.ts";
import { toast } from "../shell/toast.ts";
import * as actions from "./actions.ts";
import type { Axis } from "./arrange.ts";
import { canCopy, copy, cut, duplicate, paste } from "./clipboard.ts";
import { exportPicture } from "./export/pictures.ts";
import { addNote } from "./insert.ts";
import { showPopup, showsMinimap, useCanvas } from "./store.ts";
import * as subsystems from "./subsystems/actions.ts";
import { groupable } from "./subsystems/group.ts";
import { fitDiagram, inDiagram, view, zoomBy } from "./view.ts";

const state = useDocument.getState;
const { selection } = actions;
const hasBlocks = (): boolean => Object.keys(currentSheet().blocks).length > 0;
const hasSelected = (least: number) => (): boolean => selection().blocks.length >= least;
const hasSubsystemSelected = (): boolean => subsystems.selectedSubsystem() !== undefined;

function align(label: string, axis: Axis, share: number): Command {
  return { label, isEnabled: hasSelected(2), run: () => actions.alignSelection(axis, share) };
}

function toggleSnapping(): void {
  useCanvas.setState(({ snaps }) => ({ snaps: !snaps }));
  toast(useCanvas.getState().snaps ? "Blocks snap to the grid." : "Blocks move freely.");
}

const editing = {
  undo: { label: "Undo", shortcuts: ["CmdOrCtrl+Z"], isEnabled: () => state().history.past.length > 0, run: undo },
  redo: {
    label: "Redo",
    shortcuts: ["CmdOrCtrl+Shift+Z", "CmdOrCtrl+Y"],
    isEnabled: () => state().history.future.length > 0,
    run: redo,
  },
  cut: { label: "Cut", shortcuts: ["CmdOrCtrl+X"], leavesKeys: true, isEnabled: canCopy, run: cut },
  copy: { label: "Copy", shortcuts: ["CmdOrCtrl+C"], leavesKeys: true, isEnabled: canCopy, run: copy },
  paste: { label: "Paste", shortcuts: ["CmdOrCtrl+V"], leavesKeys: true, run: () => paste() },
  duplicate: { label: "Duplicate", shortcuts: ["CmdOrCtrl+D"], isEnabled: canCopy, run: duplicate },
  delete: {
    label: "Delete",
    shortcuts: ["Delete", "Backspace"],
    isEnabled: () => Object.values(selection()).some((list) => list.length > 0),
    run: actions.removeSelection,
  },
  selectAll: { label: "Select All", shortcuts: ["CmdOrCtrl+A"], run: actions.selectAll },
  find: { label: "Find…", shortcuts: ["CmdOrCtrl+F"], run: () => showPopup({ kind: "find" }) },
  insertBlock: {
    label: "Insert a Block…",
    shortcuts: ["/"],
    run: () => showPopup({ kind: "insert", at: view.pointer }),
  },
  addNote: { label: "Add a Note", shortcuts: ["#"], run: () => addNote(view.pointer && inDiagram(view.pointer)) },
  wire: {
    label: "Wire to…",
    shortcuts: [">"],
    isEnabled: () => selection().blocks.length === 1,
    run: () => showPopup({ kind: "wire" }),
  },
  rename: {
    label: "Rename",
    shortcuts: ["F2"],
    isEnabled: () => selection().blocks.length + selection().notes.length === 1,
    run: actions.renameSelection,
  },
} satisfies CommandGroup["commands"];

const arranging = {
  rotate: { label: "Rotate", shortcuts: ["CmdOrCtrl+R"], isEnabled: hasSelected(1), run: actions.rotateSelection },
  flip: { label: "Flip", shortcuts: ["CmdOrCtrl+I"], isEnabled: hasSelected(1), run: actions.flipSelection },
  alignLeft: align("Align Left", "x", 0),
  alignCentres: align("Align in a Column", "x", 0.5),
  alignRight: align("Align Right", "x", 1),
  alignTop: align("Align Top", "y", 0),
  alignMiddles: align("Align in a Row", "y", 0.5),
  alignBottom: align("Align Bottom", "y", 1),
  spaceAcross: { label: "Space Evenly Across", isEnabled: hasSelected(3), run: () => actions.distributeSelection("x") },
  spaceDown: { label: "Space Evenly Down", isEnabled: hasSelected(3), run: () => actions.distributeSelection("y") },
  tidy: { label: "Tidy the Layout", shortcuts: ["CmdOrCtrl+Shift+L"], isEnabled: hasBlocks, run: actions.tidy },
  straighten: {
    label: "Reset Bent Wires",
    isEnabled: () => actions.bentWires().length > 0,
    run: actions.straightenWires,
  },
  snap: { label: "Snap to the Grid, or Not", run: toggleSnapping },
  group: {
    label: "Group into a Subsystem",
    shortcuts: ["CmdOrCtrl+G"],
    isEnabled: () => groupable(currentSheet(), selection().blocks).length > 0,
    run: subsystems.groupSelection,
  },
  ungroup: {
    label: "Ungroup",
    shortcuts: ["CmdOrCtrl+Shift+G"],
    isEnabled: hasSubsystemSelected,
    run: subsystems.ungroupSelection,
  },
  keepSubsystem: { label: "Keep in My Library", isEnabled: hasSubsystemSelected, run: subsystems.keepSelection },
} satisfies CommandGroup["commands"];

const viewing = {
  commandPalette: {
    label: "Command Palette…",
    shortcuts: ["CmdOrCtrl+K", "CmdOrCtrl+Shift+P"],
    whileTyping: true,
    run: () => showPopup({ kind: "commands" }),
  },
  enterSubsystem: {
    label: "Open the Subsystem",
    shortcuts: ["PageDown"],
    isEnabled: hasSubsystemSelected,
    run: () => subsystems.enter(selection().blocks[0]),
  },
  leaveSubsystem: {
    label: "Leave the Subsystem",
    shortcuts: ["PageUp"],
    isEnabled: () => state().sheetPath.length > 0,
    run: () => subsystems.leave(),
  },
  zoomIn: { label: "Zoom In", shortcuts: ["Plus", "="], run: () => zoomBy(1.25) },
  zoomOut: { label: "Zoom Out", shortcuts: ["-"], run: () => zoomBy(0.8) },
  fit: { label: "Fit the Diagram", shortcuts: ["Home"], run: fitDiagram },
  minimap: {
    label: "Minimap",
    run: () => useCanvas.setState((now) => ({ showsMinimap: !showsMinimap(currentSheet(), now.showsMinimap) })),
  },
  exportDiagramSvg: { label: "Export the Diagram as SVG…", isEnabled: hasBlocks, run: () => exportPicture("svg") },
  exportDiagramPng: { label: "Export the Diagram as PNG…", isEnabled: hasBlocks, run: () => exportPicture("png") },
} satisfies CommandGroup["commands"];

export const editorCommands = {
  commands: { ...editing, ...arranging, ...viewing },
  menus: {
    File: [["exportDiagramSvg", "exportDiagramPng"]],
    Edit: [
      ["undo", "redo"],
      ["cut", "copy", "paste", "duplicate", "delete"],
      ["selectAll", "find"],
      ["insertBlock", "addNote", "wire", "rename"],
    ],
    Arrange: [
      ["rotate", "flip"],
      ["alignLeft", "alignCentres", "alignRight", "alignTop", "alignMiddles", "alignBottom"],
      ["spaceAcross", "spaceDown"],
      ["tidy", "straighten", "snap"],
      ["group", "ungroup", "keepSubsystem"],
    ],
    View: [["commandPalette"], ["enterSubsystem", "leaveSubsystem"], ["zoomIn", "zoomOut", "fit", "minimap"]],
  },
  stores: [useDocument],
} satisfies CommandGroup;
