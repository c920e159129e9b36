import { togglePlaying } from "../animation/playback.ts";
import { useDocument } from "../document/store.ts";
import { exportPicture, exportSignals } from "../plots/export.ts";
import { setZoom, usePlots, zoomBy } from "../plots/store.ts";
import type { CommandGroup } from "../shell/command.ts";
import { deleteRuns, isDeletable, labelRun, restoreDiagram, toggleCompared } from "./actions.ts";
import { shownSource } from "./source.ts";
import { activeRun, startRun, stopRun, useRuns } from "./store.ts";

const isRunning = (): boolean => activeRun(useRuns.getState()) !== undefined || useRuns.getState().isStarting;
export const canRun = (): boolean =>
  !isRunning() && Object.keys(useDocument.getState().history.present.blocks).length > 0;
const hasResults = (): boolean => shownSource() !== undefined;
const isStored = (): boolean => shownSource()?.id !== undefined;
const shownId = (): number => useRuns.getState().shown?.id ?? 0;
const deletable = (): number[] =>
  useRuns
    .getState()
    .runs.filter(isDeletable)
    .map(({ id }) => id);
const previousId = (): number | undefined =>
  useRuns.getState().runs.findLast(({ id, sweep }) => id < shownId() && !sweep)?.id;

export const runCommands = {
  commands: {
    run: { label: "Run", shortcuts: ["CmdOrCtrl+Enter"], whileTyping: true, isEnabled: canRun, run: startRun },
    stop: { label: "Stop", shortcuts: ["CmdOrCtrl+."], whileTyping: true, isEnabled: isRunning, run: stopRun },
    play: { label: "Play or pause", shortcuts: ["F8"], whileTyping: true, isEnabled: hasResults, run: togglePlaying },
    zoomInTime: { label: "Zoom in on time", shortcuts: ["]"], isEnabled: hasResults, run: () => zoomBy(1 / 2) },
    zoomOutTime: { label: "Zoom out of time", shortcuts: ["["], isEnabled: hasResults, run: () => zoomBy(2) },
    wholeRun: {
      label: "Show the whole run",
      isEnabled: () => usePlots.getState().zoom !== undefined,
      run: () => setZoom(undefined),
    },
    overlayPrevious: {
      label: "Overlay the previous run",
      isEnabled: () => previousId() !== undefined,
      run: () => toggleCompared(previousId() ?? 0),
    },
    pinRun: {
      label: "Pin or unpin this run",
      isEnabled: isStored,
      run: () => labelRun(shownId(), { pinned: !useRuns.getState().shown?.pinned }),
    },
    restoreRun: { label: "Restore this run’s diagram", isEnabled: isStored, run: () => restoreDiagram(shownId()) },
    deleteUnpinned: {
      label: "Delete unpinned runs…",
      isEnabled: () => deletable().length > 0,
      run: () => deleteRuns(deletable()),
    },
    exportPlottedCsv: {
      label: "Export plotted signals as CSV…",
      isEnabled: isStored,
      run: () => exportSignals("csv", "plotted"),
    },
    exportAllCsv: { label: "Export all signals as CSV…", isEnabled: isStored, run: () => exportSignals("csv", "all") },
    exportPlottedMat: {
      label: "Export plotted signals as MAT…",
      isEnabled: isStored,
      run: () => exportSignals("mat", "plotted"),
    },
    exportAllMat: { label: "Export all signals as MAT…", isEnabled: isStored, run: () => exportSignals("mat", "all") },
    exportPlots: { label: "Export plots as PNG…", isEnabled: hasResults, run: exportPicture },
  },
  menus: {
    Simulation: [["run", "stop"]],
    Results: [
      ["play", "zoomInTime", "zoomOutTime", "wholeRun"],
      ["overlayPrevious", "pinRun", "restoreRun", "deleteUnpinned"],
      ["exportPlottedCsv", "exportAllCsv", "exportPlottedMat", "exportAllMat", "exportPlots"],
    ],
  },
  stores: [useDocument, useRuns, usePlots],
} satisfies CommandGroup;
