import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { fail } from "../../../engine/diagnostic.ts";
import { BALL, ENDLESS } from "../../testing/diagrams.ts";
import { JobThread } from "./job-thread.ts";
import { type RunListener, startRunJob } from "./run-job.ts";

const DEAF: RunListener = { onStart: () => undefined, onChunk: () => undefined };

it("holds the solver back for a listener that is not ready, and can still cancel it", async () => {
  const thread = new JobThread();
  const diagram = { ...ENDLESS, simulation: { ...ENDLESS.simulation, outputStep: 1e-3 } };
  let chunks = 0;
  const job = startRunJob(
    thread,
    { diagram },
    { ...DEAF, onChunk: () => chunks++, whenReady: () => new Promise(() => undefined) },
  );
  await expect.poll(() => chunks).toBe(8);
  await sleep(300);
  job.cancel();
  expect([(await job.end).status, chunks]).toEqual(["cancelled", 8]);
  expect((await startRunJob(thread, { diagram: BALL }, DEAF).end).status).toBe("ok");
});

it("ends with the listener's error when results cannot be stored", async () => {
  const job = startRunJob(new JobThread(), { diagram: ENDLESS }, { ...DEAF, onChunk: () => fail("The disk is full.") });
  expect(await job.end).toMatchObject({ status: "error", reached: 0, diagnostics: [{ message: "The disk is full." }] });
});

it("never starts a run that was cancelled while it compiled", async () => {
  const job = startRunJob(new JobThread(), { diagram: BALL }, { ...DEAF, onStart: () => fail("It started.") });
  job.cancel();
  expect(await job.end).toEqual({ status: "cancelled", reached: 0, diagnostics: [] });
});
