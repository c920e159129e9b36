import { expect, test } from "vitest";
import { diagramOf } from "../testing/run.ts";
import { numbersText, parameterValues } from "./parameter-values.ts";

const inner = { type: "subsystem", params: { k: "10 * k" } };
const diagram = diagramOf({
  parameters: { omega: "sqrt(k / m)", k: 18, m: 2, loop: "loop + 1", row: "[k, m]" },
  blocks: { outer: { type: "subsystem", params: { k: "k + 1" }, blocks: { inner } } },
});

test("an expression has the value that the sheet's own scope gives it", () => {
  expect(parameterValues(diagram).of("omega")).toBe(3);
  expect(parameterValues(diagram).of(["row", [1, "m^3"]])).toEqual([
    [18, 2],
    [1, 8],
  ]);
  expect(parameterValues(diagram, ["outer", "inner"]).of("k + omega")).toBe(193);
});

test.each(["loop", "1,5", "nothing", "t", ""])("%j has no value, and spoils no other", (text) => {
  const values = parameterValues(diagram);
  expect(values.of(text)).toBeUndefined();
  expect(values.of("k")).toBe(18);
});

test("a long list is cut short", () => {
  expect(numbersText([1 / 3, 2, 3, 4, 5, 6, 7])).toBe("[0.333333, 2, 3, 4, 5, 6, …]");
});
