import { expect, test } from "vitest";
import { library } from "../blocks/index.ts";
import { compile } from "../engine/index.ts";
import { withPlan } from "../engine/optimize/apply.ts";
import type { Curves } from "../engine/optimize/mpcc/report.ts";
import { optimize } from "../engine/optimize/optimize.ts";
import type { OptimizeOutcome } from "../engine/optimize/result.ts";
import { type Result, run } from "../engine/testing/run.ts";
import { loadExample } from "./testing/examples.ts";

async function optimized(name: string): Promise<OptimizeOutcome & { result: Result }> {
  const diagram = loadExample(`${name}.saltus.json`);
  const { model } = compile(diagram, library);
  const outcome = model && (await optimize(model));
  expect(outcome).toMatchObject({ status: "ok", converged: true, method: "time-freezing" });
  if (!outcome?.best) throw new Error(`${name} has no result.`);
  return { ...outcome, result: run(withPlan(diagram, outcome.best)) };
}

test("the ball's clock stands still at each of its bounces, while the velocity turns by the impact law", async () => {
  const { mpcc, result } = await optimized("frozen-bounces");
  const curves = mpcc?.starts[mpcc.shown].steps.at(-1)?.curves;
  const { numerical, physical, frozen, series } = curves as Curves;
  const velocity = series.find(({ group }) => group === "Velocities")?.values ?? [];
  expect([frozen.length, result.impacts.length]).toEqual([3, 3]);
  for (const [bounce, stretch] of frozen.entries()) {
    const [from, to] = stretch.map((time) => numerical.indexOf(time));
    expect(physical[from]).toBeCloseTo(result.impacts[bounce].t, 2);
    expect(physical[to]).toBeCloseTo(physical[from], 3);
    expect(velocity[to] / velocity[from]).toBeCloseTo(-0.8, 2);
  }
});

test("the dear turbo is never used, at about the cost of cruising at its threshold", async () => {
  const { best, result } = await optimized("turbo-car-dear");
  expect(Math.max(...result.signals["turbo.y"])).toBe(0);
  // With a pedal that could change at any time: 3 s to speed up, 7 s at 15 m/s and 3 s to brake, at 2 a second.
  expect(best?.cost).toBeGreaterThan(26);
  expect(best?.cost).toBeLessThan(26.3);
});

test("the crate is knocked to its goal by a ram that first backs off", async () => {
  const { signals, impacts } = (await optimized("knocked-crate")).result;
  expect(Math.min(...signals["ram.x"])).toBeLessThan(signals["ram.x"][0] - 0.05);
  expect(impacts.length).toBeGreaterThan(0);
  expect(signals["crate.x"].at(-1)).toBeCloseTo(0.25, 3);
});
