import { ChartScatter } from "lucide-react";
import type { ReactElement } from "react";
import { useCommand } from "../shell/IconButton.tsx";
import { useHasEstimator } from "./store.ts";

export function EstimateButton(): ReactElement | null {
  const { label, tip, ...command } = useCommand("estimate");
  return useHasEstimator() ? (
    <button type="button" className="button" title={tip} disabled={command.disabled} onClick={() => command.onClick()}>
      <ChartScatter size={13} /> {label}
    </button>
  ) : null;
}
