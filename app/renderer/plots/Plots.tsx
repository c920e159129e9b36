import { ChartLine, ZoomOut } from "lucide-react";
import { type ReactElement, useCallback, useEffect, useMemo, useRef } from "react";
import type { RunDetail } from "../../protocol/protocol.ts";
import { engine } from "../connection/engine.ts";
import { isSameModel } from "../document/same-model.ts";
import { useDocument } from "../document/store.ts";
import { useRuns } from "../runs/store.ts";
import { counted, rounded } from "../shell/format.ts";
import { arrangePlots } from "./arrange.ts";
import { Plot } from "./Plot.tsx";
import { SignalPicker } from "./SignalPicker.tsx";
import { type Span, within } from "./span.ts";
import { setZoom, usePlots, usePlottedSignals } from "./store.ts";
import { useReading } from "./use-reading.ts";
import "./plots.css";

const MOST_MARKS = 2000;
const NO_IMPACTS: number[] = [];

export function Plots(): ReactElement {
  const run = useRuns((state) => state.shown);
  return (
    <section className="panel plots" aria-label="Plots">
      {run ? (
        <RunPlots key={run.id} run={run} />
      ) : (
        <>
          <header className="panel-header">
            <h2>Plots</h2>
          </header>
          <div className="empty-state">
            <ChartLine size={28} strokeWidth={1.3} />
            <h3>No results yet</h3>
            <p>Press Run. Each Scope block gets a plot, and any other signal can be added afterwards.</p>
          </div>
        </>
      )}
    </section>
  );
}

function RunPlots({ run }: { run: RunDetail }): ReactElement {
  const { id, eventCount, signals, scopes } = run;
  const { stop } = run.settings;
  const zoom = usePlots((state) => state.zoom);
  const picked = usePlottedSignals();
  const isOutdated = useDocument(({ history }) => !isSameModel(history.present, run.diagram));
  const span = useMemo(() => (zoom && within(zoom, stop)) ?? { from: 0, to: stop }, [zoom, stop]);
  const specs = useMemo(() => arrangePlots({ signals, scopes }, picked), [signals, scopes, picked]);
  // A plot that the user adds comes last, where it may be out of sight.
  const stack = useRef<HTMLDivElement>(null);
  const pickedBefore = useRef(picked.length);
  useEffect(() => {
    if (picked.length > pickedBefore.current) stack.current?.lastElementChild?.scrollIntoView({ block: "nearest" });
    pickedBefore.current = picked.length;
  }, [picked.length]);
  const { value: impactTimes = NO_IMPACTS } = useReading(
    useCallback(async () => {
      if (eventCount === 0) return NO_IMPACTS;
      const events = await engine.request("readEvents", { id, ...span, limit: MOST_MARKS, kinds: ["impact"] });
      return events.map(({ t }) => t);
    }, [id, eventCount, span]),
  );
  return (
    <>
      <header className="panel-header">
        <h2>Plots</h2>
        <span className="panel-note">Run {id}</span>
        {isOutdated && (
          <span className="chip" title="The diagram has changed since this run. Run it again to see the effect.">
            Diagram changed
          </span>
        )}
        <span className="spacer" />
        {zoom && (
          <button type="button" className="button is-quiet" onClick={() => setZoom(undefined)}>
            <ZoomOut size={13} /> Whole run
          </button>
        )}
        <SignalPicker signals={signals} />
      </header>
      <div className="panel-body plot-stack" ref={stack}>
        {specs.map((spec) => (
          <Plot key={spec.key} run={run} spec={spec} span={span} impactTimes={impactTimes} />
        ))}
        {specs.length === 0 && (
          <div className="empty-state">
            <p>Choose what to plot under Signals, or wire outputs to a Scope block and run again.</p>
          </div>
        )}
      </div>
      {specs.length > 0 && <TimeFooter span={span} impacts={impactTimes.length} />}
    </>
  );
}

function TimeFooter({ span, impacts }: { span: Span; impacts: number }): ReactElement {
  const time = usePlots((state) => state.cursorTime);
  const digits = 3 + Math.ceil(Math.log10(span.to / (span.to - span.from)));
  return (
    <footer className="plot-footer">
      <span>
        {impacts > 0 && <i className="impact-mark" />}
        {impacts >= MOST_MARKS
          ? `First ${counted(impacts, "impact")} in view`
          : impacts > 0 && counted(impacts, "impact")}
      </span>
      <output aria-label="Time at the cursor" aria-live="off">
        {time === undefined ? "time in s" : `t = ${rounded(time, digits + 1)} s`}
      </output>
      <span>Drag to zoom</span>
    </footer>
  );
}
