/** What all plots share. It carries over from run to run, so that two runs can be compared at a glance. */
import { useMemo } from "react";
import { create } from "zustand";
import type { PlotLayout } from "../../../engine/diagram/diagram.ts";
import { currentDiagram, edit, useDocument } from "../document/store.ts";
import { shownSource } from "../runs/source.ts";
import { useRuns } from "../runs/store.ts";
import { signalsIn, suggestedPlots, withoutSignals, withSignals } from "./arrange.ts";
import { useCursor } from "./cursor.ts";
import { type Span, scaled, within } from "./span.ts";

interface PlotsState {
  /** Absent while the whole run is shown. */
  zoom?: Span;
  /** The port that was clicked last. Looking is no edit, so its plot is not in the diagram's layout. */
  probed?: string;
  /** The contact whose phases are shaded: its `closed` signal, or nothing for none. Absent for all of them. */
  shaded?: string;
}

export const usePlots = create<PlotsState>(() => ({}));

useDocument.subscribe((state, before) => state.generation !== before.generation && usePlots.setState({}, true));

export function setZoom(span: Span | undefined): void {
  usePlots.setState({ zoom: span && within(span, shownSource()?.stop ?? 0) });
}

function spanOf(zoom: Span | undefined, stop: number): Span {
  return (zoom && within(zoom, stop)) ?? { from: 0, to: stop };
}

export function shownSpan(): Span {
  return spanOf(usePlots.getState().zoom, shownSource()?.stop ?? 0);
}

export function useSpan(stop: number): Span {
  const zoom = usePlots((state) => state.zoom);
  return useMemo(() => spanOf(zoom, stop), [zoom, stop]);
}

/** About the cursor, if that is in view. */
export function zoomBy(factor: number): void {
  const span = shownSpan();
  const { time = NaN } = useCursor.getState();
  setZoom(scaled(span, factor, time >= span.from && time <= span.to ? time : (span.from + span.to) / 2));
}

/** Plots what a wire or a port carries, in place of what was clicked before. */
export function probe(port: string | undefined): void {
  usePlots.setState({ probed: port });
}

/** What is plotted besides the scopes. */
export function useChosenPlots(): PlotLayout[] {
  const chosen = useDocument(({ history }) => history.present.layout?.plots);
  const signals = useRuns((state) => shownSource(state)?.signals);
  const scopes = useRuns((state) => shownSource(state)?.scopes);
  return useMemo(
    () => chosen ?? (signals && scopes ? suggestedPlots({ signals, scopes }) : []),
    [chosen, signals, scopes],
  );
}

export function chosenPlots(): PlotLayout[] {
  const source = shownSource();
  return currentDiagram().layout?.plots ?? (source ? suggestedPlots(source) : []);
}

export function changePlots(change: (plots: PlotLayout[]) => PlotLayout[]): void {
  edit({ kind: "setPlots", value: change(chosenPlots()) });
}

export function usePlottedSignals(kind: PlotLayout["kind"] = "time"): string[] {
  const plots = useChosenPlots();
  return useMemo(() => signalsIn(plots, kind), [plots, kind]);
}

export function togglePlotted(name: string, kind: "time" | "spectrum" = "time"): void {
  changePlots((plots) => (signalsIn(plots, kind).includes(name) ? withoutSignals : withSignals)(plots, kind, [name]));
}
