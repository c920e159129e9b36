import { expect, test } from "vitest";
import { readExample } from "../app/service/folders.ts";
import { swept } from "../engine/sweep/testing/swept.ts";

test("the impact oscillator has one branch at the speed that theory gives, then two, four and chaos", async () => {
  const diagram = readExample("impact-oscillator");
  const points = await swept(diagram, { ...diagram.layout?.sweep, vary: { w: "2.6,2.72,2.785,2.85" } });
  // Between impacts x = cos(w t + φ) / (1 − w²) + A cos(t − π/w). Both ends are at the stop, and v⁺ = e v⁻.
  const [w, e] = [2.6, 0.5];
  const speed = 2 / (w ** 2 - 1) / Math.hypot((1 + e) / Math.tan(Math.PI / w), (1 - e) / w);
  for (const found of points[0].impacts ?? []) expect(found).toBeCloseTo(speed, 5);
  const branches = points.map(({ impacts }) => new Set(impacts?.map((found) => found.toFixed(3))).size);
  expect(branches.slice(0, 3)).toEqual([1, 2, 4]);
  expect(branches[3]).toBeGreaterThan(30);
});
