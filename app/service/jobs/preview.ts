/** A run that is thinned as it goes and never stored. It happens on a worker thread. */
import { library } from "../../../blocks/index.ts";
import { shown, warning } from "../../../engine/diagnostic.ts";
import { filesKey } from "../../../engine/diagram/data-files.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { type Compiled, compile, orThrow, simulate } from "../../../engine/index.ts";
import { Thinner } from "../../../engine/project/thinner.ts";
import type { RunEvent } from "../../../engine/simulate/run.ts";
import type { PreviewResult } from "../../protocol/protocol.ts";
import type { PreviewRequest } from "./messages.ts";
import { recordingOf } from "./recording.ts";

const LONGEST_PREVIEW_MS = 3000;
const MOST_EVENTS = 10_000;

let last: { key: string; compiled: Compiled } | undefined;

/** A parameter that is a number is an input of the compiled model, so its value is no part of the key. */
function compiledFor(diagram: Diagram): Compiled {
  const { blocks, wires, simulation, parameters = {} } = diagram;
  const inputs = Object.entries(parameters).map(([name, value]) => [name, typeof value === "number" ? null : value]);
  const key = JSON.stringify([blocks, wires, simulation, inputs, filesKey(diagram)]);
  if (last?.key !== key) last = { key, compiled: compile(diagram, library) };
  return last.compiled;
}

export function preview(
  { diagram, signals: names, buckets }: PreviewRequest,
  isCancelled: () => boolean,
): PreviewResult {
  const { model, diagnostics } = orThrow(compiledFor(diagram));
  const { signals, scopes } = recordingOf(model, names, true);
  const numbers = Object.entries(diagram.parameters ?? {}).filter(
    (entry): entry is [string, number] => typeof entry[1] === "number",
  );
  const width = model.settings.stop / buckets;
  const thinner = new Thinner(signals.length, (time) => Math.min(buckets - 1, Math.floor(time / width)));
  const events: RunEvent[] = [];
  const deadline = performance.now() + LONGEST_PREVIEW_MS;
  const end = simulate(model, {
    parameters: Object.fromEntries(numbers),
    signals: signals.map(({ name }) => name),
    isCancelled: () => isCancelled() || performance.now() > deadline || events.length > MOST_EVENTS,
    onChunk(chunk) {
      thinner.add(chunk.time, chunk.values, 0, chunk.time.length);
      for (const event of chunk.events) events.push(event);
    },
  });
  const cut = `The preview ends at t = ${shown(end.reached)} s, as the model is too long for one. Run it to see the rest.`;
  return {
    signals,
    scopes,
    series: thinner.finish(),
    events,
    diagnostics: [...diagnostics, ...end.diagnostics, ...(end.status === "cancelled" ? [warning(cut)] : [])],
  };
}
