import type { ReactElement } from "react";
import type { RunSummary } from "../../protocol/protocol.ts";
import { runTitle, showRun, useRuns } from "../runs/store.ts";

interface Props {
  run: RunSummary;
  label: string;
  isListed: (run: RunSummary) => boolean | undefined;
}

/** The stored runs of one kind, the newest first. */
export function RunChooser({ run, label, isListed }: Props): ReactElement {
  const runs = useRuns((state) => state.runs).filter(isListed);
  return (
    <select
      className="dock-choice"
      aria-label={label}
      value={run.id}
      onChange={(event) => showRun(Number(event.target.value))}
    >
      {runs.toReversed().map((listed) => (
        <option key={listed.id} value={listed.id}>
          {runTitle(listed)}
        </option>
      ))}
    </select>
  );
}
