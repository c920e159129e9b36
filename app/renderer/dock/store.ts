/** The pane under the canvas. */
import { create } from "zustand";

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
