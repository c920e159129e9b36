import { expect, test } from "vitest";
import { library } from "../blocks/index.ts";
import { estimate } from "../engine/estimate/estimate.ts";
import type { Fit } from "../engine/estimate/result.ts";
import { compile } from "../engine/index.ts";
import { loadExample } from "./testing/examples.ts";

async function fitOf(name: string, changes = {}): Promise<Fit> {
  const diagram = loadExample(`${name}.saltus.json`);
  Object.assign(diagram.blocks.fit.params ?? {}, changes);
  const { model, diagnostics } = compile(diagram, library);
  const outcome = model && (await estimate(model));
  if (!outcome?.fit) throw new Error(JSON.stringify(outcome ?? diagnostics));
  expect([outcome.fit.converged, outcome.diagnostics]).toEqual([true, []]);
  return outcome.fit;
}

/** The values that the data were simulated with lie within three deviations. */
function expectTruth({ parameters }: Fit, truth: Record<string, number>): void {
  for (const [name, value] of Object.entries(truth))
    expect(Math.abs(parameters[name].value - value)).toBeLessThan(3 * Number(parameters[name].stdev));
}

test("the drop test gives back its height and restitution, five times more closely than by squares", async () => {
  const [robust, plain] = [await fitOf("drop-test"), await fitOf("drop-test", { loss: "squares" })];
  expectTruth(robust, { h: 1.25, e: 0.78 });
  expect(robust.noise).toBeCloseTo(0.008, 2.7);
  expect(Math.round(Number(plain.parameters.e.stdev) / Number(robust.parameters.e.stdev))).toBe(5);
});

test("the free decay tells friction from damping, though their errors are strongly correlated", async () => {
  const fit = await fitOf("free-decay");
  expectTruth(fit, { k: 180, c: 0.9, Fc: 0.24, x0: 0.05 });
  expect(Number(fit.parameters.Fc.stdev) / 0.24).toBeLessThan(0.05);
  expect(fit.correlation?.[1][2]).toBeLessThan(-0.9);
});
