import { expect, test } from "vitest";
import { library } from "../../../blocks/index.ts";
import { DiagnosticError, fail } from "../../../engine/diagnostic.ts";
import type { Task } from "../../../engine/parallel/executor.ts";
import { prepareSweep } from "../../../engine/sweep/prepare.ts";
import { type PointInput, type PointSetup, sweepTask } from "../../../engine/sweep/task.ts";
import { BALL, ENDLESS } from "../../testing/diagrams.ts";
import { withExecutor } from "./executor.ts";

const FALL = prepareSweep(BALL, library, { vary: { h: "5" }, outcomes: ["firstImpact", "rms(ball.x)"] });
const at = (value: number): PointInput => ({ values: [value], isTraced: false });

/** The sweep's task on the other threads, and `own` on the calling one. */
function withOwn(own: () => unknown): Task<PointSetup, PointInput, unknown> {
  return { name: sweepTask.name, prepare: () => own };
}

function block(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

test("other threads take inputs while the caller is busy, and give each the output that it would get here", async () => {
  const heights = Array.from({ length: 400 }, (_, index) => 1 + index / 100);
  const outputs = await withExecutor(FALL, { workers: 3 }, (executor) => {
    const perform = executor.bind(
      withOwn(() => block(100)),
      FALL.pointSetup,
    );
    // One array for all, as a method that works in place would pass.
    const input = at(0);
    return Promise.all(heights.map((height) => perform({ ...input, values: input.values.fill(height) })));
  });
  const serial = sweepTask.prepare(FALL.model, FALL.pointSetup, () => false);
  const elsewhere = [...outputs.keys()].filter((index) => outputs[index] !== undefined);
  expect(elsewhere.length).toBeGreaterThan(0);
  expect(elsewhere.map((index) => outputs[index])).toEqual(elsewhere.map((index) => serial(at(heights[index]))));
});

test("diagnostics reject their own input, from any thread", async () => {
  const broken = { ...BALL, blocks: { ...BALL.blocks, hit: { type: "contakt" } } };
  const own = withOwn(() => {
    block(100);
    fail("Here.");
  });
  const reasons = await withExecutor({ ...FALL, diagram: broken }, { workers: 2 }, (executor) => {
    const perform = executor.bind(own, FALL.pointSetup);
    return Promise.all(Array.from({ length: 400 }, () => perform(at(5)).catch((reason) => reason)));
  });
  expect(reasons.every((reason) => reason instanceof DiagnosticError)).toBe(true);
  const blocks = new Set(reasons.map((reason) => (reason as DiagnosticError).diagnostics[0].block));
  expect(blocks).toEqual(new Set([undefined, "hit"]));
});

test("a cancel reaches a run that is under way on another thread", async () => {
  const endless = prepareSweep(ENDLESS, library, { vary: { "ball.m": "1" }, outcomes: ["ball.x"] });
  let [count, isCancelled] = [0, false];
  const own = withOwn(() => {
    block(20);
    return count++;
  });
  const outputs = await withExecutor(
    { ...endless, isCancelled: () => isCancelled },
    { workers: 2 },
    async (executor) => {
      const perform = executor.bind(own, endless.pointSetup);
      // The other thread has taken an input once the caller's count falls behind, and it never gets to a second.
      for (;;) {
        count = 0;
        const round = [perform(at(1)), perform(at(1))];
        await Promise.race(round);
        await new Promise(setImmediate);
        if (count === 2) continue;
        isCancelled = true;
        return Promise.all(round);
      }
    },
  );
  expect(new Set(outputs)).toEqual(new Set([0, null]));
});

test("a task that workers could not find is refused at once", async () => {
  const unlisted = { ...sweepTask, name: "unlisted" };
  await expect(
    withExecutor(FALL, { workers: 1 }, async (executor) => executor.bind(unlisted, FALL.pointSetup)),
  ).rejects.toThrow(/not listed/);
});
