import { Download, SlidersHorizontal } from "lucide-react";
import type { ReactElement } from "react";
import type { SweepProgress } from "../../../engine/sweep/result.ts";
import type { RunDetail } from "../../protocol/protocol.ts";
import { isSameModel } from "../document/same-model.ts";
import { useDocument } from "../document/store.ts";
import { Remarks } from "../problems/Remarks.tsx";
import { runTitle } from "../runs/store.ts";
import { rounded } from "../shell/format.ts";
import { CommandButton, IconButton, useCommand } from "../shell/IconButton.tsx";
import { describeProgress } from "./progress.ts";
import { SweepCharts } from "./SweepCharts.tsx";
import { exportSweep, resumeSweep } from "./store.ts";
import { usePoints } from "./use-points.ts";
import "./sweeps.css";

/** Takes the place of the plots while the shown run is a sweep. */
export function SweepResults({ run, progress }: { run: RunDetail; progress: SweepProgress }): ReactElement {
  const { value, failure, isStale } = usePoints(run);
  const { disabled } = useCommand("run");
  const isOutdated = useDocument(({ history }) => !isSameModel(history.present, run.diagram));
  const isRunning = run.status === "running";
  return (
    <section className="panel plots sweep-results" aria-label="Sweep" aria-busy={isStale}>
      <header className="panel-header">
        <h2>{runTitle(run)}</h2>
        <span className="run-title" role="status">
          {describeProgress(progress)}
          {!isRunning && ` · ${rounded(progress.seconds, 2)} s`}
        </span>
        {isOutdated && (
          <span className="chip" title="The diagram has changed since this sweep began.">
            Diagram changed
          </span>
        )}
        <span className="spacer" />
        {!isRunning && progress.done < progress.count && (
          <button
            type="button"
            className="button is-primary"
            title="Compute the missing points, with the diagram as it was"
            disabled={disabled}
            onClick={() => resumeSweep(run.id)}
          >
            Resume
          </button>
        )}
        <CommandButton command="sweepSetup" Icon={SlidersHorizontal} />
        <IconButton label="Export the points as CSV" Icon={Download} onClick={() => exportSweep(run)} />
      </header>
      <Remarks diagnostics={run.diagnostics} />
      {failure && <p className="hint is-error">{failure}</p>}
      {value && <SweepCharts {...value} />}
    </section>
  );
}
