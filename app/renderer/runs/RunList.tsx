import { CircleAlert, CircleCheck, CircleStop, LoaderCircle, type LucideIcon, Trash2, Unplug } from "lucide-react";
import type { ReactElement } from "react";
import type { RunStatus, RunSummary } from "../../protocol/protocol.ts";
import { counted, rounded } from "../shell/format.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { deleteRun, showRun, useRuns } from "./store.ts";
import "./runs.css";

const STATUSES: Record<RunStatus, { word: string; Icon: LucideIcon; tone: string }> = {
  running: { word: "Running", Icon: LoaderCircle, tone: "is-spinning" },
  ok: { word: "Finished", Icon: CircleCheck, tone: "is-ok" },
  error: { word: "Failed", Icon: CircleAlert, tone: "is-error" },
  cancelled: { word: "Stopped", Icon: CircleStop, tone: "is-muted" },
  interrupted: { word: "Interrupted", Icon: Unplug, tone: "is-warning" },
};

function startedText(started: string): string {
  const date = new Date(started);
  const isToday = date.toDateString() === new Date().toDateString();
  return isToday ? date.toLocaleTimeString([], { timeStyle: "short" }) : date.toLocaleDateString();
}

export function RunList(): ReactElement {
  const runs = useRuns((state) => state.runs);
  const shownId = useRuns((state) => state.shown?.id);
  return (
    <section className="panel runs" aria-label="Runs">
      <header className="panel-header">
        <h2>Runs</h2>
      </header>
      {runs.length === 0 && <p className="hint">Every run is listed here, and saved with the project.</p>}
      <ul className="panel-body">
        {runs.toReversed().map((run) => (
          <RunRow key={run.id} run={run} isShown={run.id === shownId} />
        ))}
      </ul>
    </section>
  );
}

function RunRow({ run, isShown }: { run: RunSummary; isShown: boolean }): ReactElement {
  const { word, Icon, tone } = STATUSES[run.status];
  const span = run.status === "ok" ? "" : ` of ${rounded(run.settings.stop)}`;
  const cost = run.statistics && `${counted(run.statistics.steps, "step")} in ${rounded(run.statistics.seconds, 2)} s`;
  return (
    <li className={isShown ? "is-shown" : undefined}>
      <button type="button" className="run" aria-pressed={isShown} title={cost} onClick={() => showRun(run.id)}>
        <Icon size={14} className={tone} />
        <strong>Run {run.id}</strong>
        <span>{word}</span>
        <span>
          {rounded(run.reached)}
          {span} s · {counted(run.eventCount, "event")}
        </span>
        <time dateTime={run.started}>{startedText(run.started)}</time>
      </button>
      <IconButton
        label={`Delete run ${run.id}`}
        Icon={Trash2}
        disabled={run.status === "running"}
        onClick={() => deleteRun(run.id)}
      />
    </li>
  );
}
