import { expect, test } from "vitest";
import { flawOf, missOf } from "./homotopy.ts";

test("a solved step is flagged when it misses the constraints by more than a thousandth", () => {
  expect([undefined, 1e-3, 0.0123].map((violation) => missOf({ violation }))).toEqual([
    undefined,
    undefined,
    "misses the constraints by 1.2%",
  ]);
  expect(flawOf({ isSolved: true, violation: 1e-4 })).toBe("");
  expect(flawOf({ isSolved: true, violation: 0.2 })).toBe(", last misses constraints");
  expect(flawOf({ isSolved: false, violation: 0.2 })).toBe(", last unsolved");
});
