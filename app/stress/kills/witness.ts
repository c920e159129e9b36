/** A model whose every row and event is known, so that a stored run can be checked from its first row to its last. */
import { strict as assert } from "node:assert";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { TIME } from "../../../engine/project/format.ts";
import type { Project } from "../../../engine/project/project.ts";
import type { RunSummary } from "../../../engine/project/stored-run.ts";

const ROW_STEP = 1e-4;
const ALWAYS = { from: -Infinity, to: Infinity };

/** Signal k is k t, and an event falls in the middle of each second. Computing it costs less than storing it. */
export function witness(stop: number): Diagram {
  const source = ["output y = t * [1, 2, 3, 4]", "discrete n = 0", "when t > n + 0.5: n = n + 1"];
  const blocks = { s: { type: "equations", params: { source } } };
  return { saltus: 1, blocks, wires: [], simulation: { stop, outputStep: ROW_STEP } };
}

/** Throws unless the run has every row and event up to the time that it says it has reached. */
export function checkWhole(project: Project, { id, status, reached, settings, eventCount }: RunSummary): void {
  const { chunks, columns } = project.planRows(id, { ...ALWAYS, signals: [1, 2, 3, 4].map((k) => `s.y[${k}]`) });
  let last = 0;
  for (const chunk of chunks) {
    const [time, ...values] = project.readChunk(id, chunk, [TIME, ...columns]);
    const wrong = time.findIndex((t, row) => {
      const gap = t - last;
      last = t;
      return !(gap >= 0 && gap < 1.001 * ROW_STEP && values.every((column, k) => column[row] === (k + 1) * t));
    });
    assert.equal(wrong, -1, `Run ${id} has a gap or a wrong value at t = ${time[wrong]}.`);
  }
  assert(Math.abs(reached - last) < 1.001 * ROW_STEP, `Run ${id} says ${reached} s, but its rows end at ${last} s.`);
  if (status === "ok") assert.equal(last, settings.stop, `Run ${id} is finished, but cut short.`);
  const events = project.readEvents(id, { ...ALWAYS, limit: 1e6 }).filter(({ kind }) => kind === "reset");
  const due = (t: number): number => Math.floor(t + 0.5);
  assert(due(last - ROW_STEP) <= events.length && events.length <= due(last + ROW_STEP), `Run ${id} lacks events.`);
  assert.equal(project.countEvents(id, ALWAYS), eventCount, `Run ${id} miscounts its events.`);
}
