import { GitFork } from "lucide-react";
import type { ReactElement } from "react";
import { canForkSelected, forkSelected } from "./fork.ts";

export function ForkButton(): ReactElement | null {
  if (!canForkSelected()) return null;
  const tip = "Turn this block into equations that you can edit, with the same ports and results";
  return (
    <button type="button" className="button" title={tip} onClick={forkSelected}>
      <GitFork size={13} /> Fork
    </button>
  );
}
