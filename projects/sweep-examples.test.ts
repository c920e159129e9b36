import { expect, test } from "vitest";
import { readExample } from "../app/service/folders.ts";
import { swept } from "../engine/sweep/testing/swept.ts";

test("the impact oscillator has one branch at the speed that theory gives, and chaos where its note says", async () => {
  const diagram = readExample("impact-oscillator");
  const [periodic, chaotic] = await swept(diagram, { ...diagram.layout?.sweep, vary: { w: "2.5,2.8" } });
  // Between impacts x = cos(w t + φ) / (1 − w²) + A cos(t − π/w). Both ends are at the stop, and v⁺ = e v⁻.
  const [w, e] = [2.5, 0.8];
  const speed = 2 / (w ** 2 - 1) / Math.hypot((1 + e) / Math.tan(Math.PI / w), (1 - e) / w);
  expect(periodic.impacts?.length).toBeGreaterThan(70);
  for (const found of periodic.impacts ?? []) expect(found).toBeCloseTo(speed, 5);
  expect(new Set(chaotic.impacts?.map((found) => found.toFixed(3))).size).toBeGreaterThan(50);
});
