/** The pane under the canvas. */
import { create } from "zustand";
import { useDocument } from "../document/store.ts";

export type DockPage = "equations" | "estimation" | "model" | "optimization" | "sensitivities" | "sweep";

interface DockState {
  /** Absent while the pane is closed. */
  page?: DockPage;
  /** Where the editor is to put its cursor, and take the focus, as soon as it can. */
  cursor?: { line: number; column: number };
}

export const useDock = create<DockState>(() => ({}));

export function openDock(page: DockPage, cursor: DockState["cursor"] = { line: 1, column: 1 }): void {
  useDock.setState({ page, cursor });
}

export function closeDock(): void {
  useDock.setState({ page: undefined, cursor: undefined });
}

export function toggleDock(page: DockPage): void {
  if (useDock.getState().page === page) closeDock();
  else openDock(page);
}

// The next document may have no such problem, and then no tab for the page.
useDocument.subscribe((state, before) => {
  const { page } = useDock.getState();
  if (state.generation !== before.generation && (page === "estimation" || page === "optimization")) closeDock();
});
