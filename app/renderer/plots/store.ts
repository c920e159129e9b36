/** What all plots share. It carries over from run to run, so that two runs can be compared at a glance. */
import { useMemo } from "react";
import { create } from "zustand";
import { useDocument } from "../document/store.ts";
import { useRuns } from "../runs/store.ts";
import { suggestedSignals } from "./arrange.ts";
import type { Span } from "./span.ts";

interface PlotsState {
  /** Absent while the whole run is shown. */
  zoom?: Span;
  /** Plotted besides the scopes. Absent until the user has chosen. */
  picked?: string[];
  cursorTime?: number;
}

export const usePlots = create<PlotsState>(() => ({}));

useDocument.subscribe((state, before) => state.generation !== before.generation && usePlots.setState({}, true));

export function setZoom(zoom: Span | undefined): void {
  usePlots.setState({ zoom });
}

export function usePlottedSignals(): string[] {
  const picked = usePlots((state) => state.picked);
  const signals = useRuns(({ shown }) => shown?.signals);
  const scopes = useRuns(({ shown }) => shown?.scopes);
  return useMemo(
    () => picked ?? (signals && scopes ? suggestedSignals({ signals, scopes }) : []),
    [picked, signals, scopes],
  );
}

function plottedSignals(): string[] {
  const { shown } = useRuns.getState();
  return usePlots.getState().picked ?? (shown ? suggestedSignals(shown) : []);
}

export function unplot(names: string[]): void {
  usePlots.setState({ picked: plottedSignals().filter((name) => !names.includes(name)) });
}

export function togglePlotted(name: string): void {
  if (plottedSignals().includes(name)) unplot([name]);
  else usePlots.setState({ picked: [...plottedSignals(), name] });
}

/** Plots the signal of a wire or a port that was clicked. */
export function probe(signal: string): void {
  if (!plottedSignals().includes(signal)) togglePlotted(signal);
}
