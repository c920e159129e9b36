import { expect, test } from "vitest";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { applyEdit, NO_PARTS } from "./edits.ts";
import { perform, redone, startHistory, undone } from "./history.ts";
import { blockNameFault } from "./names.ts";
import { isSameModel } from "./same-model.ts";

const BALL: Diagram = {
  saltus: 1,
  blocks: { ball: { type: "mass", params: { m: 2 } }, "ball.2": { type: "mass" }, hit: { type: "contact" } },
  wires: [
    ["ball.p", "hit.a"],
    ["ball.2.p", "hit.b"],
  ],
  layout: { blocks: { ball: { x: 10, y: 20 } }, notes: [{ text: "Hello", x: 0, y: 0 }] },
};

test("wires and the placement follow a renamed block, and a block whose name starts alike is left alone", () => {
  const renamed = applyEdit(BALL, { kind: "renameBlock", from: "ball", to: "wheel" });
  expect(Object.keys(renamed.blocks)).toEqual(["wheel", "ball.2", "hit"]);
  expect(renamed.wires).toEqual([
    ["wheel.p", "hit.a"],
    ["ball.2.p", "hit.b"],
  ]);
  expect(renamed.layout?.blocks).toEqual({ wheel: { x: 10, y: 20 } });
});

test("a removed block takes its own wires with it", () => {
  const rest = applyEdit(BALL, { kind: "remove", parts: { ...NO_PARTS, blocks: ["ball"] } });
  expect(rest.wires).toEqual([["ball.2.p", "hit.b"]]);
});

test("an edit after an undo drops what could have been redone", () => {
  const named = perform(startHistory(BALL), [{ kind: "setName", value: "First" }]);
  const other = perform(undone(named), [{ kind: "setName", value: "Second" }]);
  expect(redone(other).present.name).toBe("Second");
});

test("moving a block leaves the model the same, and changing a value does not", () => {
  expect(isSameModel(BALL, applyEdit(BALL, { kind: "place", placements: { hit: { x: 1, y: 2 } } }))).toBe(true);
  expect(isSameModel(BALL, applyEdit(BALL, { kind: "setBlockParameter", block: "ball", name: "m", value: 3 }))).toBe(
    false,
  );
  expect(isSameModel(BALL, applyEdit(BALL, { kind: "setSetting", name: "stop", value: 3 }))).toBe(false);
});

test("a name is refused when it is taken or a file could not hold it", () => {
  for (const name of ["hit", "", "a/b", "__proto__"]) expect(blockNameFault(name, BALL.blocks)).toBeTypeOf("string");
  expect(blockNameFault("constructor", BALL.blocks)).toBeUndefined();
});

test("bends and plots follow a renamed block, and a bend goes with its wire", () => {
  const layout = {
    bends: [{ wire: BALL.wires[0], via: [[1, 2]] }],
    plots: [{ kind: "time", signals: ["ball.x", "ball.2.x", "ballast.x"] }],
  } satisfies Diagram["layout"];
  const renamed = applyEdit({ ...BALL, layout }, { kind: "renameBlock", from: "ball", to: "wheel" });
  expect(renamed.layout?.bends).toEqual([{ wire: ["wheel.p", "hit.a"], via: [[1, 2]] }]);
  expect(renamed.layout?.plots?.[0].signals).toEqual(["wheel.x", "ball.2.x", "ballast.x"]);
  expect(applyEdit(renamed, { kind: "remove", parts: { ...NO_PARTS, wires: [0] } }).layout?.bends).toBeUndefined();
});

test("the wires around a subsystem follow a port that is renamed or removed inside it", () => {
  const diagram: Diagram = {
    saltus: 1,
    blocks: { one: { type: "constant" }, box: { type: "subsystem", blocks: { in: { type: "inport" } } } },
    wires: [["one.y", "box.in"]],
  };
  const renamed = applyEdit(diagram, { kind: "renameBlock", from: "in", to: "load", within: ["box"] });
  expect(renamed.wires).toEqual([["one.y", "box.load"]]);
  expect(
    applyEdit(renamed, { kind: "remove", parts: { ...NO_PARTS, blocks: ["load"] }, within: ["box"] }).wires,
  ).toEqual([]);
  expect(blockNameFault("a.b", {}, { type: "inport" })).toMatch(/dot/);
});
