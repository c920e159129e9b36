import { expect, test } from "vitest";
import type { Block, Diagram } from "../../../engine/diagram/diagram.ts";
import { parametersFor, selfContained } from "./closure.ts";
import { applyEdit } from "./edits.ts";
import { renamingFault } from "./references.ts";

const equations = (...source: string[]): Block => ({ type: "equations", params: { source } });
const gain = (k: string): Block => ({ type: "gain", params: { k } });
const subsystem = (params: Block["params"], blocks: Block["blocks"]): Block => ({ type: "subsystem", params, blocks });

function renamed(block: Block, from: string, to: string): Block {
  const diagram: Diagram = { saltus: 1, parameters: { [from]: 1 }, blocks: { block }, wires: [] };
  return applyEdit(diagram, { kind: "renameParameter", from, to }).blocks.block;
}

test("a renamed parameter is followed by other parameters, block values and its slider, and by nothing that only looks alike", () => {
  const diagram: Diagram = {
    saltus: 1,
    parameters: { e: 1, twice: "2*e + 1e3 + exp(e)" },
    blocks: { gain: gain("e^2"), road: { type: "road", params: { shape: "e" } } },
    wires: [],
    layout: { sliders: { e: { min: 0, max: 1 } } },
  };
  expect(applyEdit(diagram, { kind: "renameParameter", from: "e", to: "bounce" })).toEqual({
    ...diagram,
    parameters: { bounce: 1, twice: "2*bounce + 1e3 + exp(bounce)" },
    blocks: { ...diagram.blocks, gain: gain("bounce^2") },
    layout: { sliders: { bounce: { min: 0, max: 1 } } },
  });
});

test("in equations, fields, members, comments and units keep their words", () => {
  const text = (e: string) =>
    equations(`contact c: gap = q, e = ${e} # e`, `output y = c.e + ${e} "e"`, "coordinate q = 1, 0");
  expect(renamed(text("e"), "e", "r")).toEqual(text("r"));
});

test("a name that a block or a subsystem declares hides the outer one, except in its own default", () => {
  const text = (outer: string) => equations(`parameter k = 2 * ${outer}`, "output y = k");
  expect(renamed(text("k"), "k", "r")).toEqual(text("r"));
  const hiding = (outer: string) => subsystem({ k: `3 * ${outer}` }, { inner: gain("k") });
  expect(renamed(hiding("k"), "k", "r")).toEqual(hiding("r"));
  expect(renamed(subsystem({ j: 1 }, { inner: gain("k") }), "k", "r")).toEqual(
    subsystem({ j: 1 }, { inner: gain("r") }),
  );
});

test("a new name that would mean something else in a block is refused, and never taken up in silence", () => {
  const block = equations("state x = 0", "der(x) = k");
  const diagram: Diagram = { saltus: 1, parameters: { k: 1 }, blocks: { mine: block }, wires: [] };
  expect(renamingFault(diagram, "k", "x")).toContain('"mine"');
  expect(renamingFault(diagram, "k", "z")).toBeUndefined();
  expect(renamed(block, "k", "x")).toEqual(block);
});

test("copied blocks take the parameters that they need, and a kept subsystem makes them its own", () => {
  const box = subsystem({ k: "2 * k" }, { inner: gain("k + b") });
  const diagram: Diagram = { saltus: 1, parameters: { a: -3, b: "a^2", k: 5, unused: 1 }, blocks: { box }, wires: [] };
  expect(parametersFor(diagram, [], { box })).toEqual({ a: -3, b: "a^2", k: 5 });
  expect(parametersFor(diagram, ["box"], box.blocks ?? {})).toEqual({ b: "(-3)^2", k: "2 * 5" });
  expect(selfContained(diagram, [], box).params).toEqual({ b: "(-3)^2", k: "2 * 5" });
});

test("parameters that define each other do not hang a copy", () => {
  const box = subsystem(undefined, { inner: gain("a") });
  const diagram: Diagram = { saltus: 1, parameters: { a: "b + 1", b: "a + 1" }, blocks: { box }, wires: [] };
  expect(selfContained(diagram, [], box).params).toEqual({ a: "(a + 1) + 1" });
});

test("an estimator's unknowns, bounds and experiments follow a renamed parameter, but an experiment's name does not", () => {
  const estimator = (name: string): Block => ({
    type: "estimator",
    params: {
      unknowns: { [name]: { min: 0 }, other: { max: `2 * ${name}` } },
      experiments: { max: { [name]: 1, other: name } },
    },
  });
  expect(renamed(estimator("h"), "h", "height")).toEqual(estimator("height"));
  expect(renamed(estimator("max"), "max", "most")).toEqual(estimator("most"));
});
