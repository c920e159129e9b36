import { Check } from "lucide-react";
import { type ReactElement, useCallback, useMemo } from "react";
import { withPlan } from "../../../engine/optimize/apply.ts";
import { stageSentence } from "../../../engine/optimize/mpcc/report.ts";
import type { Optimum } from "../../../engine/optimize/result.ts";
import type { OptimizationRecord, RunSummary } from "../../protocol/protocol.ts";
import { engine } from "../connection/engine.ts";
import { DockFrame } from "../dock/DockFrame.tsx";
import { RunChooser } from "../dock/RunChooser.tsx";
import { isSameModel } from "../document/same-model.ts";
import { useDiagram } from "../document/store.ts";
import { useReading } from "../plots/use-reading.ts";
import { Remarks } from "../problems/Remarks.tsx";
import { stopRun } from "../runs/store.ts";
import { counted, rounded } from "../shell/format.ts";
import { Charts } from "./Charts.tsx";
import { Homotopy } from "./homotopy/Homotopy.tsx";
import { useHasOptimizer } from "./OptimizeButton.tsx";
import { Scores } from "./Scores.tsx";
import { Sequences } from "./sequences/Sequences.tsx";
import { applyPlan, missingFrom, useOptimization } from "./store.ts";
import "./optimization.css";

export function OptimizationPage(): ReactElement {
  const run = useOptimization();
  const isPosed = useHasOptimizer();
  if (run) return <Optimization key={run.started} run={run} />;
  return (
    <DockFrame title="Optimization">
      <div className="empty-state">
        <p>
          {isPosed
            ? "Press Optimize. The search and its result are shown here, and saved with the project."
            : "Add an Optimizer, a Cost, and a Control or Design parameter from the palette. Then press Optimize."}
        </p>
      </div>
    </DockFrame>
  );
}

function Optimization({ run }: { run: RunSummary }): ReactElement {
  // Each notice about the run is a new summary, and so a new reading.
  const read = useCallback(() => engine.request("readOptimization", { id: run.id }), [run]);
  const { value: record, failure } = useReading(read);
  const action = (
    <>
      <RunChooser run={run} label="Stored optimizations" isListed={({ isOptimization }) => isOptimization} />
      {run.status === "running" ? (
        <button type="button" className="button" onClick={stopRun}>
          Stop and keep the best
        </button>
      ) : (
        record?.best && <ApplyButton plan={record.best} />
      )}
    </>
  );
  return (
    <DockFrame title="Optimization" action={action}>
      {failure && <p className="hint is-error">{failure}</p>}
      {record && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        <div className="panel-body optimization" tabIndex={0}>
          <Verdict run={run} record={record} />
          <Remarks diagnostics={run.diagnostics} />
          {record.sequences?.[0] && <Sequences run={run} nodes={record.sequences} />}
          {record.mpcc && <Homotopy report={record.mpcc} />}
          <div className="optimization-columns">
            {record.best && <Scores initial={record.initial ?? record.best} best={record.best} />}
            <Charts record={record} />
          </div>
        </div>
      )}
    </DockFrame>
  );
}

function verdictOf({ status }: RunSummary, { best, converged }: OptimizationRecord): [word: string, tone: string] {
  if (status === "running") return ["Searching", "is-busy"];
  if (status === "interrupted") return ["Interrupted", "is-warning"];
  if (status === "cancelled") return [best?.feasible === false ? "Stopped, infeasible" : "Stopped", "is-warning"];
  if (best?.feasible === false) return ["Infeasible", "is-error"];
  if (status === "error") return ["Failed", "is-error"];
  return converged ? ["Converged", "is-ok"] : ["Not converged", "is-warning"];
}

function Verdict({ run, record }: { run: RunSummary; record: OptimizationRecord }): ReactElement {
  const { method, reason, stage, mpcc, best, iterations, seconds } = record;
  const [word, tone] = verdictOf(run, record);
  return (
    <p className="verdict">
      <strong className={tone} role="status">
        {word}
      </strong>{" "}
      · {counted(iterations.at(-1)?.iteration ?? 0, "iteration")}
      {seconds !== undefined && ` in ${rounded(seconds, 2)} s`}
      {method && (
        <>
          {" "}
          by <b>{method}</b>. <span className="is-muted">{reason}</span>
        </>
      )}
      {mpcc && !best && ` ${counted(mpcc.orders, "order")} of events polished so far.`}
      {stage && best && (
        <span className="verdict-stage">
          Simulated cost <b>{rounded(best.cost)}</b>. {stageSentence(stage)}
        </span>
      )}
      {run.status === "interrupted" && !record.best && " The engine ended before there was a result. Optimize again."}
    </p>
  );
}

function ApplyButton({ plan }: { plan: Optimum }): ReactElement {
  const diagram = useDiagram();
  const isApplied = useMemo(
    () => missingFrom(diagram, plan) === undefined && isSameModel(diagram, withPlan(diagram, plan)),
    [diagram, plan],
  );
  return (
    <button
      type="button"
      className={isApplied || !plan.feasible ? "button" : "button is-primary"}
      title="Write the controls, design parameters and horizon into the diagram"
      aria-disabled={isApplied}
      onClick={() => isApplied || applyPlan(plan)}
    >
      {isApplied && <Check size={13} />} {isApplied ? "Applied" : "Apply to diagram"}
    </button>
  );
}
