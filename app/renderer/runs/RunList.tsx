import type { ReactElement } from "react";
import { RunRow } from "./RunRow.tsx";
import { useRuns } from "./store.ts";
import "./runs.css";

/** Pinned runs come first, then the newest. */
export function RunList(): ReactElement {
  const runs = useRuns((state) => state.runs);
  const sorted = runs.toSorted((a, b) => Number(b.pinned ?? false) - Number(a.pinned ?? false) || b.id - a.id);
  return (
    <section className="panel runs" aria-label="Runs">
      {runs.length === 0 && <p className="hint">Every run is listed here, and saved with the project.</p>}
      <ul className="panel-body">
        {sorted.map((run) => (
          <RunRow key={run.id} run={run} />
        ))}
      </ul>
    </section>
  );
}
