/** Contact phases, from the `closed` signals. Unlike the events, those thin out with the zoom however many there are. */
import type { SignalInfo } from "../../../engine/simulate/run.ts";
import type { Series } from "../../protocol/protocol.ts";
import type { Span } from "./span.ts";

const SUFFIX = ".closed";

export interface Contact extends SignalInfo {
  label: string;
}

export function contactsAmong(signals: SignalInfo[]): Contact[] {
  return signals
    .filter(({ name }) => name.endsWith(SUFFIX))
    .map((signal) => ({ ...signal, label: signal.name.slice(0, -SUFFIX.length) }));
}

/** The stretches in which any of the columns is 1. */
export function closedPhases({ time, values }: Series): Span[] {
  const phases: Span[] = [];
  for (let row = 0; row + 1 < time.length; row++) {
    if (!values.some((column) => column[row] > 0.5)) continue;
    const last = phases.at(-1);
    if (last?.to === time[row]) last.to = time[row + 1];
    else phases.push({ from: time[row], to: time[row + 1] });
  }
  return phases.filter(({ from, to }) => to > from);
}
