/** The open document. The window owns the diagram, so no edit depends on the engine process staying alive. */
import { create } from "zustand";
import type { Diagram, Placement } from "../../../engine/diagram/diagram.ts";
import { type Edit, NO_PARTS, type Parts } from "./edits.ts";
import { type History, perform, redone, startHistory, undone } from "./history.ts";
import { own } from "./records.ts";

export interface DocumentState {
  history: History;
  path?: string;
  /** The diagram that the file has. Absent when the file is known to lack something. */
  saved?: Diagram;
  hasUnsavedRuns: boolean;
  /** For blocks that the file does not place. They enter the diagram with the first edit, and not by opening it. */
  automaticPlacements: Record<string, Placement>;
  /** Counts the documents that have been opened; 0 until the first has arrived. */
  generation: number;
  selection: Parts;
}

const EMPTY: Diagram = { saltus: 1, blocks: {}, wires: [] };

export const useDocument = create<DocumentState>(() => ({
  history: startHistory(EMPTY),
  saved: EMPTY,
  hasUnsavedRuns: false,
  automaticPlacements: {},
  generation: 0,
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

export function placementOf(name: string): Placement {
  const { history, automaticPlacements } = useDocument.getState();
  return own(history.present.layout?.blocks, name) ?? own(automaticPlacements, name) ?? { x: 0, y: 0 };
}

/** Applies the edits as one step of the history. */
export function edit(...edits: Edit[]): void {
  if (edits.length === 0) return;
  useDocument.setState(({ history, automaticPlacements }) => {
    const { blocks, layout } = history.present;
    const unplaced = Object.entries(automaticPlacements).filter(
      ([name]) => own(blocks, name) && !own(layout?.blocks, name),
    );
    const adopt: Edit[] = unplaced.length > 0 ? [{ kind: "place", placements: Object.fromEntries(unplaced) }] : [];
    return { history: perform(history, [...adopt, ...edits]) };
  });
}

export function select(parts: Partial<Parts>): void {
  useDocument.setState({ selection: { ...NO_PARTS, ...parts } });
}

function travel(move: (history: History) => History): void {
  useDocument.setState((state) => {
    const history = move(state.history);
    // Indices of wires and notes mean nothing in another version of the diagram.
    const blocks = state.selection.blocks.filter((name) => own(history.present.blocks, name));
    return { history, selection: { ...NO_PARTS, blocks } };
  });
}

export const undo = (): void => travel(undone);
export const redo = (): void => travel(redone);
