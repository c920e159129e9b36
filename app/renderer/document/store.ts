/** The open document. The window owns the diagram, so no edit depends on the engine process staying alive. */
import { useMemo } from "react";
import { create } from "zustand";
import type { Diagram, Placement, Sheet } from "../../../engine/diagram/diagram.ts";
import { type Edit, NO_PARTS, type Parts } from "./edits.ts";
import { amend, type History, perform, redone, startHistory, undone } from "./history.ts";
import { own } from "./records.ts";
import { applySheetEdit, type SheetEdit } from "./sheet-edits.ts";
import { fullName, type Scope, type SheetPath, scopeAt, sheetAt, subsystemsAlong } from "./sheets.ts";

export interface DocumentState {
  history: History;
  path?: string;
  /** The diagram that the file has. Absent when the file is known to lack something. */
  saved?: Diagram;
  hasUnsavedRuns: boolean;
  /** By full name, for blocks that the file does not place. They enter the diagram with the first edit, and not by opening it. */
  automaticPlacements: Record<string, Placement>;
  /** Counts the documents that have been opened; 0 until the first has arrived. */
  generation: number;
  /** The subsystem that the canvas shows; empty for the top. The selection is within it. */
  sheetPath: SheetPath;
  selection: Parts;
  /** A block of the open sheet that the canvas has yet to bring into view. */
  sought?: string;
}

const EMPTY: Diagram = { saltus: 1, blocks: {}, wires: [] };

export const useDocument = create<DocumentState>(() => ({
  history: startHistory(EMPTY),
  saved: EMPTY,
  hasUnsavedRuns: false,
  automaticPlacements: {},
  generation: 0,
  sheetPath: [],
  selection: NO_PARTS,
}));

export function useDiagram(): Diagram {
  return useDocument((state) => state.history.present);
}

export function currentDiagram(): Diagram {
  return useDocument.getState().history.present;
}

export function isUnsaved({ history, saved, hasUnsavedRuns }: DocumentState): boolean {
  return history.present !== saved || hasUnsavedRuns;
}

export function titleOf({ path, history }: DocumentState): string {
  return path?.split(/[\\/]/).at(-1) ?? history.present.name ?? "Untitled";
}

const sheetOf = ({ history, sheetPath }: DocumentState): Sheet => sheetAt(history.present, sheetPath);

export function useSheet(): Sheet {
  return useDocument(sheetOf);
}

export function currentSheet(): Sheet {
  return sheetOf(useDocument.getState());
}

/** The parameters that the blocks of the open sheet can name. */
export function useScope(): Scope {
  const diagram = useDiagram();
  const path = useDocument((state) => state.sheetPath);
  const text = useMemo(() => JSON.stringify(scopeAt(diagram, path)), [diagram, path]);
  return useMemo(() => JSON.parse(text), [text]);
}

/** The name that the engine knows a block or a signal of the open sheet by. */
export function qualified(name: string): string {
  return fullName(useDocument.getState().sheetPath, name);
}

export function placementOf(name: string): Placement {
  const automatic = own(useDocument.getState().automaticPlacements, qualified(name));
  return own(currentSheet().layout?.blocks, name) ?? automatic ?? { x: 0, y: 0 };
}

function adoption(state: DocumentState): SheetEdit[] {
  const { blocks, layout } = sheetOf(state);
  const unplaced = Object.keys(blocks).flatMap((name) => {
    const automatic = !own(layout?.blocks, name) && own(state.automaticPlacements, fullName(state.sheetPath, name));
    return automatic ? [[name, automatic] as const] : [];
  });
  return unplaced.length > 0 ? [{ kind: "place", placements: Object.fromEntries(unplaced) }] : [];
}

/** The open sheet with every block in the place where it is drawn. */
export function placedSheet(): Sheet {
  const state = useDocument.getState();
  return adoption(state).reduce(applySheetEdit, sheetOf(state));
}

/** For each version of the diagram, the sheet whose edit led to it, so that undo and redo can show what they do. */
const editedSheets = new WeakMap<Diagram, SheetPath>();

/** The gesture that made the diagram what it is, for as long as more edits may join its step. */
let gesture: { name: string; result: Diagram } | undefined;

function commit(step: typeof perform, edits: Edit[]): void {
  useDocument.setState((state) => {
    const aimed = [...adoption(state), ...edits].map((one) => ({ within: state.sheetPath, ...one }));
    const history = step(state.history, aimed);
    if (edits.some(({ kind }) => kind === "replaceDiagram")) return movedTo(state, history);
    const [before, after] = [sheetOf(state), sheetAt(history.present, state.sheetPath)];
    if (before !== after) editedSheets.set(history.present, state.sheetPath);
    return { history };
  });
}

/** Applies the edits as one step of the history. Those to blocks, wires and notes act on the open sheet. */
export function edit(...edits: Edit[]): void {
  if (edits.length > 0) commit(perform, edits);
}

/** Like `edit`, but calls in a row with the same name are one step, as for a slider or typing, until `endGesture`. */
export function editInGesture(name: string, ...edits: Edit[]): void {
  if (edits.length === 0) return;
  commit(gesture?.name === name && gesture.result === currentDiagram() ? amend : perform, edits);
  gesture = { name, result: currentDiagram() };
}

export function endGesture(): void {
  gesture = undefined;
}

export function select(parts: Partial<Parts>): void {
  useDocument.setState({ selection: { ...NO_PARTS, ...parts } });
}

/** As much of the path as leads through subsystems. */
function validPath(diagram: Diagram, path: SheetPath): SheetPath {
  const { length } = subsystemsAlong(diagram, path);
  return length === path.length ? path : path.slice(0, length);
}

export function openSheet(path: SheetPath): void {
  useDocument.setState({ sheetPath: validPath(currentDiagram(), path), selection: NO_PARTS });
}

/** Opens the sheet of a block such as `outer/block`, selects it and brings it into view. False if there is none. */
export function revealBlock(path: string): boolean {
  const names = path.split("/");
  const sheetPath = validPath(currentDiagram(), names.slice(0, -1));
  const name = names[sheetPath.length];
  if (!own(sheetAt(currentDiagram(), sheetPath).blocks, name)) return false;
  useDocument.setState({ sheetPath, selection: { ...NO_PARTS, blocks: [name] }, sought: name });
  return true;
}

function movedTo(state: DocumentState, history: History, path = state.sheetPath): Partial<DocumentState> {
  const sheetPath = validPath(history.present, path);
  const { blocks } = sheetAt(history.present, sheetPath);
  // Indices of wires and notes mean nothing in another version of the diagram.
  const selection = { ...NO_PARTS, blocks: state.selection.blocks.filter((name) => own(blocks, name)) };
  return { history, sheetPath, selection };
}

function travel(move: (history: History) => History): void {
  endGesture();
  useDocument.setState((state) => {
    const history = move(state.history);
    if (history === state.history) return state;
    const later = move === undone ? state.history.present : history.present;
    return movedTo(state, history, editedSheets.get(later));
  });
}

export const undo = (): void => travel(undone);
export const redo = (): void => travel(redone);

useDocument.subscribe((state, before) => {
  if (state.generation !== before.generation && state.sheetPath.length > 0) openSheet([]);
});
