import { Cpu } from "lucide-react";
import { type ReactElement, useCallback } from "react";
import type { SweepSetup } from "../../../engine/diagram/diagram.ts";
import { Design } from "../../../engine/sweep/design.ts";
import { engine } from "../connection/engine.ts";
import { DockFrame } from "../dock/DockFrame.tsx";
import { currentDiagram, edit, useDiagram } from "../document/store.ts";
import { useReading } from "../plots/use-reading.ts";
import { describeWorkers, useWorkerSettings } from "../settings/store.ts";
import { counted } from "../shell/format.ts";
import { useCommand } from "../shell/IconButton.tsx";
import { Recorded } from "./Recorded.tsx";
import { tried } from "./setup.ts";
import { Varied } from "./Varied.tsx";
import "./sweeps.css";

/** A part that is undefined or an empty list is left out, and a sweep that has nothing left goes altogether. */
function change(parts: Partial<SweepSetup>): void {
  const merged = Object.entries({ vary: {}, ...currentDiagram().layout?.sweep, ...parts });
  const kept = merged.filter(([, value]) => value !== undefined && !(Array.isArray(value) && value.length === 0));
  const setup = Object.fromEntries(kept) as unknown as SweepSetup;
  edit({ kind: "setSweep", value: kept.length > 1 || Object.keys(setup.vary).length > 0 ? setup : undefined });
}

export function SweepPage(): ReactElement {
  const diagram = useDiagram();
  const { blocks, wires, parameters } = diagram;
  const setup = diagram.layout?.sweep ?? { vary: {} };
  const read = useCallback(
    () => engine.request("listRecordable", { diagram: { saltus: 1, blocks, wires, parameters } }),
    [blocks, wires, parameters],
  );
  const { value: recordable = { signals: [], contacts: [] } } = useReading(read);
  const isSet = Object.keys(setup.vary).length > 0;
  const { value: design, fault } = tried(() => new Design(setup));
  const start = useCommand("sweep");
  const workers = useCommand("workers");
  const settings = useWorkerSettings();
  const action = (
    <>
      <button
        type="button"
        className="button is-quiet"
        title="Choose where sweeps, fits and optimizations are computed"
        onClick={() => workers.onClick()}
      >
        <Cpu size={13} /> {settings ? describeWorkers(settings) : "Workers"}
      </button>
      <button
        type="button"
        className="button is-primary"
        disabled={start.disabled || !design}
        onClick={() => start.onClick()}
      >
        Start sweep
      </button>
    </>
  );
  const recordsNothing = !setup.outcomes && !setup.overlay && !setup.bifurcation;
  const [signal] = recordable.signals;
  const firstRecord = !isSet && recordsNothing && signal ? { outcomes: [`max(${signal})`], overlay: [signal] } : {};
  return (
    <DockFrame title="Sweep setup" note={design && counted(design.count, "point")} action={action}>
      <div className="panel-body sweep-setup">
        <Varied
          diagram={diagram}
          setup={setup}
          fault={isSet ? fault : undefined}
          onChange={(parts) => change({ ...firstRecord, ...parts })}
        />
        <Recorded {...recordable} setup={setup} onChange={change} />
      </div>
    </DockFrame>
  );
}
