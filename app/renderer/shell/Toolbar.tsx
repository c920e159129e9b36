import { FolderOpen, House, Moon, Play, Redo2, Save, Square, Sun, Undo2 } from "lucide-react";
import type { ReactElement } from "react";
import { desktop } from "../connection/engine.ts";
import { isUnsaved, titleOf, useDocument } from "../document/store.ts";
import { EstimateButton } from "../estimation/EstimateButton.tsx";
import { SettingField } from "../inspector/SettingField.tsx";
import { STOP_TIME } from "../inspector/settings.ts";
import { OptimizeButton } from "../optimization/OptimizeButton.tsx";
import { activeRun, useRuns } from "../runs/store.ts";
import { SweepButton } from "../sweeps/SweepButton.tsx";
import { rounded } from "./format.ts";
import { CommandButton, useCommand } from "./IconButton.tsx";
import logo from "./logo.svg";
import { MenuBar } from "./MenuBar.tsx";
import { useTheme } from "./theme.ts";

export function Toolbar(): ReactElement {
  const title = useDocument(titleOf);
  const path = useDocument((state) => state.path);
  const unsaved = useDocument(isUnsaved);
  const theme = useTheme((state) => state.shown);
  return (
    <header className="toolbar">
      <div className="toolbar-group">
        <img src={logo} alt="Saltus" width={20} height={20} />
        {!desktop && <MenuBar />}
        <span className="toolbar-rule" />
        <CommandButton command="startPage" Icon={House} />
        <CommandButton command="open" Icon={FolderOpen} />
        <CommandButton command="save" Icon={Save} />
        <CommandButton command="undo" Icon={Undo2} />
        <CommandButton command="redo" Icon={Redo2} />
      </div>
      <div className="document-title">
        <h1 title={path}>{title}</h1>
        {unsaved && <small>Unsaved</small>}
      </div>
      <div className="toolbar-group is-trailing">
        <Progress />
        <SettingField setting={STOP_TIME} />
        <EstimateButton />
        <OptimizeButton />
        <SweepButton />
        <RunButton />
        <CommandButton command="theme" Icon={theme === "dark" ? Sun : Moon} />
      </div>
    </header>
  );
}

function RunButton(): ReactElement {
  const isRunning = useRuns((state) => state.isStarting || activeRun(state) !== undefined);
  const { label, tip, disabled, onClick } = useCommand(isRunning ? "stop" : "run");
  const Icon = isRunning ? Square : Play;
  return (
    <button
      type="button"
      className="button is-primary run-button"
      title={tip}
      disabled={disabled}
      onClick={() => onClick()}
    >
      <Icon size={11} fill="currentColor" /> {label}
    </button>
  );
}

function Progress(): ReactElement | null {
  const run = useRuns(activeRun);
  const isStarting = useRuns((state) => state.isStarting);
  if (!run && !isStarting) return null;
  if (run?.sweep)
    return (
      <span className="progress">
        {Math.floor((100 * run.sweep.done) / run.sweep.count)} %
        <progress aria-label="Progress of the sweep" max={run.sweep.count} value={run.sweep.done} />
      </span>
    );
  // A search has no known length, and its run gets rows only at the end.
  const timed = (run?.isOptimization || run?.isEstimation) && run.rows === 0 ? undefined : run;
  return (
    <span className="progress">
      {timed ? `${rounded(timed.reached, 3)} s` : run ? (run.isEstimation ? "Fitting" : "Optimizing") : "Compiling"}
      <progress aria-label="Progress of the run" max={timed?.settings.stop} value={timed?.reached} />
    </span>
  );
}
