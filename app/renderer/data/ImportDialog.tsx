import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { KeyboardEvent, ReactElement } from "react";
import { unitOf } from "../../../engine/data/units.ts";
import { hasErrors } from "../../../engine/diagnostic.ts";
import { counted, rounded } from "../shell/format.ts";
import { LargeDialog } from "../shell/LargeDialog.tsx";
import { CellTable } from "./CellTable.tsx";
import { ImportSettings } from "./ImportSettings.tsx";
import { SeriesPlot } from "./SeriesPlot.tsx";
import { acceptAsRoad, acceptImport, asRoadProfile, closeImport, type Import, useImport } from "./store.ts";
import "./data.css";

const ROAD_NOTE = "The time column holds distances. If these are the heights of a road, choose Add road profile.";
const ROAD_TIP = "Takes the time column as distance and the values as heights, with no scaling, window or cleaning";

export function ImportDialog(): ReactElement | null {
  const open = useImport((state) => state.open);
  if (!open) return null;
  const { params, block, preview, failure, isBusy } = open;
  const isRefused = !isBusy && (!preview || hasErrors(preview.diagnostics));
  return (
    <LargeDialog title={`${block === undefined ? "Import" : "Data in"} ${params.file}`} onDismiss={closeImport}>
      <div className="import" aria-busy={isBusy} onKeyDownCapture={keepOpenWhileTyping}>
        {preview && <ImportSettings params={params} preview={preview} />}
        <div className="import-view">
          {!preview && !failure && <p className="empty-state">Reading the file…</p>}
          {preview?.series && <SeriesPlot params={params} series={preview.series} />}
          <Remarks {...open} />
          {preview && preview.columns.length > 0 && <CellTable preview={preview} />}
        </div>
        <footer>
          <p>{summaryOf(open)}</p>
          <button type="button" className="button" onClick={closeImport}>
            Cancel
          </button>
          {block === undefined && (
            <button
              type="button"
              className="button"
              title={ROAD_TIP}
              disabled={!asRoadProfile(params)}
              onClick={acceptAsRoad}
            >
              Add road profile
            </button>
          )}
          <button type="button" className="button is-primary" data-default disabled={isRefused} onClick={acceptImport}>
            {block === undefined ? "Add measurement" : "Apply"}
          </button>
        </footer>
      </div>
    </LargeDialog>
  );
}

/** There Escape takes the typing back, and must not close the dialog too. */
function keepOpenWhileTyping(event: KeyboardEvent): void {
  if (event.key === "Escape" && (event.target as Element).hasAttribute("data-typing")) event.preventDefault();
}

function Remarks({ preview, failure, block }: Import): ReactElement {
  const isOverDistance = unitOf(preview?.columns[preview.chosen.time]?.unit ?? "")?.si === "m";
  const notes = [...(isOverDistance && block === undefined ? [ROAD_NOTE] : []), ...(preview?.notes ?? [])];
  const diagnostics = failure ? [{ severity: "error", message: failure }] : (preview?.diagnostics ?? []);
  return (
    <ul className="import-remarks" aria-label="Remarks" aria-live="polite">
      {diagnostics.map(({ severity, message }) => (
        <li key={message}>
          {severity === "error" ? (
            <CircleAlert size={14} className="is-error" />
          ) : (
            <TriangleAlert size={14} className="is-warning" />
          )}
          {message}
        </li>
      ))}
      {notes.map((note) => (
        <li key={note} className="is-muted">
          <Info size={14} />
          {note}
        </li>
      ))}
    </ul>
  );
}

function summaryOf({ preview }: Import): string {
  if (!preview?.series) return preview?.form ?? "";
  const { kept, rowCount, outlierCount } = preview.series;
  const rows = `${counted(rowCount, "row")} from ${rounded(kept.x[0], 6)} to ${rounded(kept.x[kept.x.length - 1], 6)} s`;
  return [rows, outlierCount > 0 && `${counted(outlierCount, "spike")} dropped`, preview.form]
    .filter(Boolean)
    .join(" · ");
}
