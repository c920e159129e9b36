import fc from "fast-check";
import { expect, test } from "vitest";
import type { Block } from "../../../engine/diagram/diagram.ts";
import { diagramOf, valuesAt } from "../../../engine/testing/run.ts";
import { applyEdit } from "../document/edits.ts";
import { exposure } from "./expose.ts";
import { firstRange, stepOf, unitOf, usesOf } from "./uses.ts";

test("exposing a value, to its subsystem or to the diagram, changes no result", () => {
  const name = fc.constantFrom("k", "j", "value", "2");
  const expression = fc.tuple(name, fc.constantFrom("-", "*", "^"), name).map((parts) => parts.join(" "));
  const property = fc.property(expression, expression, fc.boolean(), (value, handed, isInside) => {
    const pair = {
      "a b": { type: "constant", params: { value } },
      other: { type: "constant", params: { value: "value" } },
    };
    const before = diagramOf({
      parameters: { k: 1.5, j: 2, value: 3 },
      blocks: isInside ? { box: { type: "subsystem", params: { k: handed }, blocks: pair } } : pair,
    });
    const within = isInside ? ["box"] : [];
    const exposed = exposure(before, { within, block: "a b", parameter: "value", value });
    expect(exposed?.name).toBe("value_a_b");
    const signals = ["a b.y", "other.y"].map((signal) => [...within, signal].join("/"));
    expect(valuesAt(exposed?.edits.reduce(applyEdit, before) ?? {}, 1, ...signals)).toEqual(
      valuesAt(before, 1, ...signals),
    );
  });
  fc.assert(property, { seed: 6, numRuns: 40 });
});

test("a parameter takes its unit and its limits from the blocks that use it, through subsystems too", () => {
  const inner = { bob: { type: "mass", params: { m: "own" } }, hit: { type: "contact", params: { e: "e" } } };
  const blocks: Record<string, Block> = { box: { type: "subsystem", params: { own: "heavy" }, blocks: inner } };
  expect(unitOf(usesOf(blocks, "heavy"))).toBe("kg");
  expect(usesOf(blocks, "own")).toEqual([]);
  expect(firstRange(0.8, usesOf(blocks, "e"))).toEqual({ min: 0.2, max: 1 });
});

test("a first slider holds its value, in at least a hundred steps", () => {
  const property = fc.property(
    fc.integer({ min: -999, max: 999 }),
    fc.integer({ min: -12, max: 12 }),
    (digits, power) => {
      const value = digits * 10 ** power;
      const { min, max } = firstRange(value, []);
      expect(min < value && value < max).toBe(true);
      expect((max - min) / stepOf({ min, max })).toBeGreaterThan(99.9);
    },
  );
  fc.assert(property, { seed: 7 });
});
