import { Check } from "lucide-react";
import { type ReactElement, useCallback } from "react";
import type { Fit } from "../../../engine/estimate/result.ts";
import type { EstimationRecord, RunSummary } from "../../protocol/protocol.ts";
import { engine } from "../connection/engine.ts";
import { DockFrame } from "../dock/DockFrame.tsx";
import { RunChooser } from "../dock/RunChooser.tsx";
import { useDiagram } from "../document/store.ts";
import { useReading } from "../plots/use-reading.ts";
import { Remarks } from "../problems/Remarks.tsx";
import { stopRun } from "../runs/store.ts";
import { counted, rounded } from "../shell/format.ts";
import { ComparisonCharts, Convergence } from "./FitCharts.tsx";
import { Correlations, Estimates } from "./FitTables.tsx";
import { applyFit, HOW_TO_BEGIN, isApplied, useEstimation, useHasEstimator } from "./store.ts";
import "./estimation.css";

const MOST_COMPARISONS = 24;

export function EstimationPage(): ReactElement {
  const run = useEstimation();
  const hint = useHasEstimator() ? "Press Estimate. The fit is shown here, and saved with the project." : HOW_TO_BEGIN;
  return run ? (
    <Estimation key={run.started} run={run} />
  ) : (
    <DockFrame title="Estimation">
      <div className="empty-state">
        <p>{hint}</p>
      </div>
    </DockFrame>
  );
}

function Estimation({ run }: { run: RunSummary }): ReactElement {
  // Each notice about the run is a new summary, and so a new reading.
  const reading = useReading(useCallback(() => engine.request("readEstimation", { id: run.id }), [run]));
  const record = reading.value;
  // The run may end between two readings, and the last point of the search is not yet the fit.
  const isBusy = run.status === "running" || (reading.isStale && record?.seconds === undefined);
  const action = (
    <>
      <RunChooser run={run} label="Stored fits" isListed={({ isEstimation }) => isEstimation} />
      {run.status === "running" && (
        <button type="button" className="button" onClick={stopRun}>
          Stop and keep the best
        </button>
      )}
      {!isBusy && record && <ApplyButton fit={record.fit} />}
    </>
  );
  return (
    <DockFrame title="Estimation" action={action}>
      {reading.failure && <p className="hint is-error">{reading.failure}</p>}
      {record && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        <div className="panel-body estimation" tabIndex={0}>
          <Verdict status={isBusy ? "running" : run.status} record={record} />
          <Remarks diagnostics={run.diagnostics} />
          <Findings fit={record.fit} />
        </div>
      )}
    </DockFrame>
  );
}

function Findings({ fit }: { fit: Fit }): ReactElement {
  const more = fit.comparisons.length - MOST_COMPARISONS;
  return (
    <div className="estimation-columns">
      <div className="estimation-figures">
        <Estimates fit={fit} />
        <Convergence fit={fit} />
        <Correlations fit={fit} />
      </div>
      <div className="estimation-comparisons">
        {fit.comparisons.slice(0, MOST_COMPARISONS).map((comparison) => (
          <ComparisonCharts key={comparison.block} comparison={comparison} />
        ))}
        {more > 0 && <p className="hint">And {counted(more, "more measurement")}.</p>}
      </div>
    </div>
  );
}

const VERDICTS: Partial<Record<RunSummary["status"], [word: string, tone: string]>> = {
  running: ["Fitting", "is-busy"],
  interrupted: ["Interrupted", "is-warning"],
  cancelled: ["Stopped", "is-warning"],
  error: ["Failed", "is-error"],
};

function Verdict({ status, record }: { status: RunSummary["status"]; record: EstimationRecord }): ReactElement {
  const { converged, evaluations, failures, method, loss, residual, rows } = record.fit;
  const [word, tone] = VERDICTS[status] ?? (converged ? ["Converged", "is-ok"] : ["Not converged", "is-warning"]);
  return (
    <p className="verdict">
      <strong className={tone} role="status">
        {word}
      </strong>{" "}
      · {counted(evaluations, "evaluation")}
      {failures > 0 && ` (${failures} failed)`}
      {record.seconds !== undefined && ` in ${rounded(record.seconds, 2)} s`} by <b>{method}</b>
      {loss !== "squares" && `, ${loss}`} ·{" "}
      <span title={`The sum of squared weighted differences over ${counted(rows, "row")}`}>
        residual {rounded(residual)}
      </span>
    </p>
  );
}

function ApplyButton({ fit }: { fit: Fit }): ReactElement {
  return isApplied(useDiagram(), fit) ? (
    <button type="button" className="button" aria-disabled>
      <Check size={13} /> Applied
    </button>
  ) : (
    <button
      type="button"
      className="button is-primary"
      title="Write the fitted values into the diagram’s parameters"
      onClick={() => applyFit(fit)}
    >
      Apply to diagram
    </button>
  );
}
