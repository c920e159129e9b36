import { Grid3x3 } from "lucide-react";
import type { ReactElement } from "react";
import { useDocument } from "../document/store.ts";
import { useCommand } from "../shell/IconButton.tsx";

/** It takes room only in a diagram that has a sweep. */
export function SweepButton(): ReactElement | null {
  const { label, tip, disabled, onClick } = useCommand("sweep");
  if (!useDocument(({ history }) => history.present.layout?.sweep !== undefined)) return null;
  return (
    <button type="button" className="button" title={tip} disabled={disabled} onClick={() => onClick()}>
      <Grid3x3 size={13} /> {label}
    </button>
  );
}
