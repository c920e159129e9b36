import {
  CircleAlert,
  CircleCheck,
  CircleStop,
  History,
  Layers,
  LoaderCircle,
  type LucideIcon,
  Pencil,
  Pin,
  Trash2,
  Unplug,
} from "lucide-react";
import { type ReactElement, useEffect, useRef, useState } from "react";
import type { RunStatus, RunSummary } from "../../protocol/protocol.ts";
import { openDock } from "../dock/store.ts";
import { counted, rounded } from "../shell/format.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { describeProgress } from "../sweeps/progress.ts";
import { deleteRuns, isDeletable, labelRun, restoreDiagram, toggleCompared } from "./actions.ts";
import { kindOf, showRun, useRuns } from "./store.ts";

const LONGEST_NAME = 80;

const STATUSES: Record<RunStatus, { word: string; Icon: LucideIcon; tone: string }> = {
  running: { word: "Running", Icon: LoaderCircle, tone: "is-spinning" },
  ok: { word: "Finished", Icon: CircleCheck, tone: "is-ok" },
  error: { word: "Failed", Icon: CircleAlert, tone: "is-error" },
  cancelled: { word: "Stopped", Icon: CircleStop, tone: "is-muted" },
  interrupted: { word: "Interrupted", Icon: Unplug, tone: "is-warning" },
};

function tipOf({ started, statistics }: RunSummary): string {
  const cost = statistics && `${counted(statistics.steps, "step")} in ${rounded(statistics.seconds, 2)} s`;
  return [new Date(started).toLocaleString(), cost].filter(Boolean).join("\n");
}

export function RunRow({ run }: { run: RunSummary }): ReactElement {
  const { id, name, pinned = false, status, isOptimization, isEstimation, sweep } = run;
  const isShown = useRuns(({ shown }) => shown?.id === id);
  const isCompared = useRuns(({ compared }) => compared.some((other) => other.id === id));
  const [isNaming, setNaming] = useState(false);
  const row = useRef<HTMLButtonElement>(null);
  const { word, Icon, tone } = STATUSES[status];
  const kind = kindOf(run);
  const span = status === "ok" ? "" : ` of ${rounded(run.settings.stop)}`;
  const finishNaming = (text: string | undefined, byKey: boolean): void => {
    setNaming(false);
    if (byKey) requestAnimationFrame(() => row.current?.focus());
    if (text !== undefined && text !== (name ?? "")) void labelRun(id, { name: text });
  };
  return (
    <li className={isShown ? "is-shown" : undefined}>
      {isNaming ? (
        <NameField run={run} onFinish={finishNaming} />
      ) : (
        <button
          type="button"
          className="run"
          ref={row}
          aria-pressed={isShown}
          title={tipOf(run)}
          onClick={() => {
            void showRun(id);
            if (isOptimization) openDock("optimization");
            if (isEstimation) openDock("estimation");
          }}
          onDoubleClick={() => setNaming(true)}
        >
          <Icon size={14} className={tone} />
          <strong>Run {id}</strong> {(name || kind) && <b>{name || kind}</b>}{" "}
          <span>
            {word} ·{" "}
            {sweep ? describeProgress(sweep) : `${rounded(run.reached)}${span} s · ${counted(run.eventCount, "event")}`}
          </span>
        </button>
      )}
      <IconButton label={`Name run ${id}`} Icon={Pencil} onClick={() => setNaming(true)} />
      <IconButton label={`Restore the diagram of run ${id}`} Icon={History} onClick={() => restoreDiagram(id)} />
      <IconButton
        label={`Delete run ${id}`}
        tip={pinned ? "A pinned run cannot be deleted" : undefined}
        Icon={Trash2}
        disabled={!isDeletable(run)}
        onClick={() => deleteRuns([id])}
      />
      <IconButton
        label={`Pin run ${id}`}
        Icon={Pin}
        pressed={pinned}
        onClick={() => labelRun(id, { pinned: !pinned })}
      />
      <IconButton
        label={`Overlay run ${id}`}
        Icon={Layers}
        disabled={sweep !== undefined}
        pressed={isCompared}
        onClick={() => toggleCompared(id)}
      />
    </li>
  );
}

interface NameProps {
  run: RunSummary;
  /** Without a text, the name stays. */
  onFinish: (text: string | undefined, byKey: boolean) => void;
}

function NameField({ run, onFinish }: NameProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const isFinished = useRef(false);
  useEffect(() => input.current?.select(), []);
  // Taking the field away blurs it too.
  const finish = (keeps: boolean, byKey: boolean): void => {
    if (!isFinished.current) onFinish(keeps ? input.current?.value.trim() : undefined, byKey);
    isFinished.current = true;
  };
  return (
    <input
      className="run-name"
      ref={input}
      aria-label={`Name of run ${run.id}`}
      placeholder={`Run ${run.id}`}
      defaultValue={run.name}
      maxLength={LONGEST_NAME}
      onBlur={() => finish(true, false)}
      onKeyDown={({ key }) => (key === "Enter" || key === "Escape") && finish(key === "Enter", true)}
    />
  );
}
