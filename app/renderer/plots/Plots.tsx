import { ChartLine, X, ZoomOut } from "lucide-react";
import { type ReactElement, type RefObject, useEffect, useRef } from "react";
import { useScene } from "../animation/scene-store.ts";
import { isSameModel } from "../document/same-model.ts";
import { useDocument } from "../document/store.ts";
import { Comparison } from "../runs/Comparison.tsx";
import { type Source, useOverlays, useSource } from "../runs/source.ts";
import { useRuns } from "../runs/store.ts";
import { IconButton } from "../shell/IconButton.tsx";
import type { PlotSpec } from "./arrange.ts";
import { ExportMenu } from "./ExportMenu.tsx";
import { PhasePlot } from "./PhasePlot.tsx";
import { SignalPicker } from "./SignalPicker.tsx";
import { SpectrumPlot } from "./SpectrumPlot.tsx";
import { probe, setZoom, usePlots, useSpan } from "./store.ts";
import { TimeFooter } from "./TimeFooter.tsx";
import { TimePlot } from "./TimePlot.tsx";
import { useMarks } from "./use-marks.ts";
import { useSpecs } from "./use-specs.ts";

export function Plots(): ReactElement {
  const source = useSource();
  const probed = usePlots((state) => state.probed);
  return (
    <section className="panel plots" aria-label="Plots">
      {source ? (
        <RunPlots source={source} />
      ) : (
        <>
          <header className="panel-header">
            <h2>Plots</h2>
          </header>
          <div className="empty-state">
            <ChartLine size={28} strokeWidth={1.3} />
            <h3>No results yet</h3>
            <p>Press Run. Each Scope block gets a plot, and a click on any wire or port plots that too.</p>
            {probed !== undefined && <p className="probe-waiting">{probed} will be plotted.</p>}
          </div>
        </>
      )}
    </section>
  );
}

function RunPlots({ source }: { source: Source }): ReactElement {
  const overlays = useOverlays();
  const span = useSpan(source.stop);
  const specs = useSpecs(source);
  const marks = useMarks(source, span);
  const stack = useScrollToNew(specs);
  const fault = useRuns(({ preview }) => preview?.diagnostics.at(-1)?.message);
  return (
    <>
      <PlotsHeader source={source} />
      {overlays.length > 0 && <Comparison source={source} overlays={overlays} />}
      {fault && <p className="hint is-warning">{fault}</p>}
      {!specs.some(({ isProbe }) => isProbe) && <EmptyProbe source={source} />}
      <div className="panel-body plot-stack" ref={stack}>
        {specs.map((spec) => {
          const props = { source, overlays, spec, span };
          if (spec.kind === "time") return <TimePlot key={spec.key} {...props} marks={marks} />;
          return spec.kind === "phase" ? (
            <PhasePlot key={spec.key} {...props} />
          ) : (
            <SpectrumPlot key={spec.key} {...props} />
          );
        })}
        {specs.length === 0 && (
          <div className="empty-state">
            <p>Click a wire or a port, or choose what to plot under Signals.</p>
          </div>
        )}
      </div>
      {specs.length > 0 && <TimeFooter source={source} span={span} impactCount={marks.impactCount} />}
    </>
  );
}

/** A plot that the user adds may lie out of sight. */
function useScrollToNew(specs: PlotSpec[]): RefObject<HTMLDivElement | null> {
  const stack = useRef<HTMLDivElement>(null);
  const known = useRef(specs);
  useEffect(() => {
    const added = specs.findIndex(
      ({ key, scope }) => scope === undefined && !known.current.some((old) => old.key === key),
    );
    known.current = specs;
    stack.current?.children[added]?.scrollIntoView({ block: "nearest" });
  }, [specs]);
  return stack;
}

function PlotsHeader({ source }: { source: Source }): ReactElement {
  const isZoomed = usePlots(({ zoom }) => zoom !== undefined);
  const isOutdated = useDocument(({ history }) => !isSameModel(history.present, source.diagram));
  const isOptimum = useRuns(({ shown, preview }) =>
    preview ? preview.title !== undefined : shown?.isOptimization || shown?.isEstimation,
  );
  const tip = source.id === undefined ? "Thinned, and not stored. Press Run to keep it." : source.title;
  return (
    <header className="panel-header">
      <h2>Plots</h2>
      <span className="run-title" title={tip}>
        {source.title}
      </span>
      {isOutdated && isOptimum && (
        <span className="chip" title="The diagram is not the one that gave these plots. Apply is under the canvas.">
          Differs from the diagram
        </span>
      )}
      {isOutdated && !isOptimum && (
        <span className="chip is-late" title="The diagram has changed since this run. Run it again to see the effect.">
          Diagram changed
        </span>
      )}
      <span className="spacer" />
      {isZoomed && <IconButton label="Whole run" Icon={ZoomOut} onClick={() => setZoom(undefined)} />}
      <SignalPicker signals={source.signals} />
      <ExportMenu />
    </header>
  );
}

/** Why a click on a wire gave no plot. */
function EmptyProbe({ source }: { source: Source }): ReactElement | null {
  const probed = usePlots((state) => state.probed);
  const scene = useScene((state) => state.scene);
  if (probed === undefined || !scene) return null;
  const pose = scene.mounts.find(({ ports }) => ports.includes(probed))?.pose.slice(0, 3);
  const isFixed = pose?.every((track) => typeof track === "number");
  return (
    <p className="probe-note" role="status">
      <span>
        {isFixed
          ? `${probed} is fixed, so there is nothing to plot.`
          : `${source.title} did not record ${probed}. Run the diagram to plot it.`}
      </span>
      <IconButton label="Dismiss" Icon={X} onClick={() => probe(undefined)} />
    </p>
  );
}
