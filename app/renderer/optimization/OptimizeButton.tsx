import { Target } from "lucide-react";
import type { ReactElement } from "react";
import { useDocument } from "../document/store.ts";
import { useCommand } from "../shell/IconButton.tsx";
import { hasOptimizer } from "./store.ts";

export function useHasOptimizer(): boolean {
  return useDocument(({ history }) => hasOptimizer(history.present));
}

/** It takes room only in a diagram that poses a problem. */
export function OptimizeButton(): ReactElement | null {
  const { label, tip, disabled, onClick } = useCommand("optimize");
  if (!useHasOptimizer()) return null;
  return (
    <button type="button" className="button" title={tip} disabled={disabled} onClick={() => onClick()}>
      <Target size={13} /> {label}
    </button>
  );
}
