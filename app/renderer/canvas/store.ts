/** What is going on in the canvas and is no part of the diagram. */
import { create } from "zustand";
import type { Sheet } from "../../../engine/diagram/diagram.ts";
import type { SheetEdit } from "../document/sheet-edits.ts";
import { useDocument } from "../document/store.ts";
import type { Part } from "./elements.ts";
import type { Point } from "./geometry.ts";

/** `at` is a point of the window. */
export type Popup =
  | { kind: "insert"; at?: Point; query?: string /** The end of a wire that was let go there. */; from?: string }
  | { kind: "commands" | "find" | "wire" }
  | { kind: "menu"; at: Point };

interface CanvasState {
  /** The wire that the dragged block would be spliced into. */
  spliceTarget?: number;
  /** The block whose name, or the note whose text, is being typed. */
  editing?: Part;
  popup?: Popup;
  snaps: boolean;
  /** Until the user chooses, a large sheet has one. */
  showsMinimap?: boolean;
}

export const useCanvas = create<CanvasState>(() => ({ snaps: true }));

/**
 * What the drag that is under way would do. It is drawn, and enters the history only when the drag ends. It changes in
 * every frame, so it is kept apart from the store that every block and wire listens to.
 */
export const useDraft = create<{ edits?: SheetEdit[] }>(() => ({}));

export function setDraft(edits: SheetEdit[] | undefined, spliceTarget?: number): void {
  useDraft.setState({ edits });
  if (spliceTarget !== useCanvas.getState().spliceTarget) useCanvas.setState({ spliceTarget });
}

const MANY_BLOCKS = 40;

export function showsMinimap({ blocks }: Sheet, chosen: boolean | undefined): boolean {
  return chosen ?? Object.keys(blocks).length > MANY_BLOCKS;
}

export function showPopup(popup: Popup | undefined): void {
  useCanvas.setState({ popup });
}

useDocument.subscribe((state, before) => {
  if (state.generation === before.generation && state.sheetPath === before.sheetPath) return;
  setDraft(undefined);
  useCanvas.setState({ editing: undefined });
});
