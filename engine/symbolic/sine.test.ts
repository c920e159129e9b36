import { describe, expect, it } from "vitest";
import { turned } from "./sine.ts";

describe("sine and cosine from the table", () => {
  it("agree with Math's, at every size and next to their zeros", () => {
    let worst = 0;
    for (let k = 1; k < 100_000; k++) {
      for (const x of [Math.sin(k) * 10 ** ((k % 120) / 10 - 4), (6 * k - 3) * (Math.PI / 2), k * Math.PI]) {
        for (const [quarters, exact] of [Math.sin(x), Math.cos(x)].entries()) {
          const allowed = 3 * Number.EPSILON * Math.abs(exact) + 1e-25;
          worst = Math.max(worst, Math.abs(turned(x, quarters) - exact) / allowed);
        }
      }
    }
    expect(worst).toBeLessThanOrEqual(1);
  });

  it("are exact where a model may rely on it", () => {
    expect([turned(0, 0), turned(0, 1), turned(Math.PI / 2, 0), turned(Math.PI, 1)]).toEqual([0, 1, 1, -1]);
    for (const x of [1e-300, 0.3, 2, 77.7])
      expect([-turned(-x, 0), turned(-x, 1)]).toEqual([turned(x, 0), turned(x, 1)]);
    expect([turned(NaN, 0), turned(Infinity, 1)]).toEqual([NaN, NaN]);
  });
});
