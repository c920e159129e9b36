import fc from "fast-check";
import { expect, test } from "vitest";
import { library } from "../../../blocks/index.ts";
import { type Diagram, splitEnd } from "../../../engine/diagram/diagram.ts";
import { formatDiagram, parseDiagram } from "../../../engine/diagram/text.ts";
import { describe, newBlock } from "./describe.ts";
import { applyEdit, type Edit, NO_PARTS } from "./edits.ts";
import { perform, redone, startHistory, undone } from "./history.ts";
import { blockNameFault, freeName } from "./names.ts";
import { isSameModel } from "./same-model.ts";
import { refusal, wireBetween } from "./wiring.ts";

const BALL: Diagram = {
  saltus: 1,
  blocks: { ball: { type: "mass", params: { m: 2 } }, "ball.2": { type: "mass" }, hit: { type: "contact" } },
  wires: [
    ["ball.p", "hit.a"],
    ["ball.2.p", "hit.b"],
  ],
  layout: { blocks: { ball: { x: 10, y: 20 } }, notes: [{ text: "Hello", x: 0, y: 0 }] },
};

const NAMES = ["constructor", "a.b", "<b>", "toString", "ball", "Rad ü"];

/** Turns three dice into an edit that the window could make on this diagram. */
function editFor(diagram: Diagram, [kind, first, second]: number[]): Edit {
  const pick = <T>(list: T[], die: number): T => list[die % list.length];
  const names = Object.keys(diagram.blocks);
  const ends = names.flatMap((name) => describe(diagram.blocks[name]).ports.map((port) => `${name}.${port.name}`));
  const [from, to, name] = [pick(ends, first), pick(ends, second), freeName(pick(NAMES, second), diagram.blocks)];
  const place = { x: first, y: second };
  const add: Edit = { kind: "addBlock", name, block: newBlock(pick([...library.keys()], first)), placement: place };
  if (ends.length === 0) return add;
  return pick<Edit>(
    [
      add,
      { kind: "renameBlock", from: pick(names, first), to: name },
      { kind: "setBlockParameter", block: pick(names, first), name: "m", value: second % 2 ? second : undefined },
      { kind: "place", placements: { [pick(names, first)]: place } },
      refusal(diagram, from, to) ? add : { kind: "addWire", wire: wireBetween(diagram, from, to) },
      { kind: "setNote", index: second % 2, note: { text: name, ...place } },
      { kind: "remove", parts: { blocks: [pick(names, first)], wires: [second % 3], notes: [second % 2] } },
      { kind: "setParameter", name: "h", value: second % 2 ? first : undefined },
      { kind: "setSetting", name: "stop", value: second % 2 ? second : undefined },
    ],
    kind,
  );
}

test("any edits keep the diagram whole, undo to the same bytes and redo to the same bytes", () => {
  const dice = fc.array(fc.nat(999), { minLength: 3, maxLength: 3 });
  const property = fc.property(fc.array(dice, { maxLength: 30, size: "max" }), (throws) => {
    let history = startHistory(structuredClone(BALL));
    for (const thrown of throws) history = perform(history, [structuredClone(editFor(history.present, thrown))]);
    const { blocks, wires, layout } = history.present;
    const mentioned = [...wires.flat().map((end) => splitEnd(end).block), ...Object.keys(layout?.blocks ?? {})];
    expect(mentioned.filter((name) => !Object.hasOwn(blocks, name))).toEqual([]);
    const edited = formatDiagram(history.present);
    expect(formatDiagram(parseDiagram(edited))).toBe(edited);
    for (const _ of throws) history = undone(history);
    expect(formatDiagram(history.present)).toBe(formatDiagram(BALL));
    for (const _ of throws) history = redone(history);
    expect(formatDiagram(history.present)).toBe(edited);
  });
  fc.assert(property, { seed: 7, numRuns: 100 });
});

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
