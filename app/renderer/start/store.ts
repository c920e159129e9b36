import { create } from "zustand";
import { useDocument } from "../document/store.ts";
import { useRuns } from "../runs/store.ts";

export const useStartDialog = create<{ isOpen: boolean }>(() => ({ isOpen: false }));

export function showStartDialog(isOpen: boolean): void {
  useStartDialog.setState({ isOpen });
}

/** With no block and no run there are no results, and the start page takes their place beside the empty canvas. */
export function useIsBlank(): boolean {
  const hasRuns = useRuns(({ runs }) => runs.length > 0);
  const isEmpty = useDocument(
    ({ generation, history }) => generation > 0 && Object.keys(history.present.blocks).length === 0,
  );
  return isEmpty && !hasRuns;
}
