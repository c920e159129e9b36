import fc from "fast-check";
import { expect, test } from "vitest";
import { library } from "../../../blocks/index.ts";
import { type Diagram, type Sheet, splitEnd } from "../../../engine/diagram/diagram.ts";
import { formatDiagram, parseDiagram } from "../../../engine/diagram/text.ts";
import { group, groupable } from "../canvas/subsystems/group.ts";
import { ungroup } from "../canvas/subsystems/ungroup.ts";
import { describe, newBlock } from "./describe.ts";
import { type Edit, NO_PARTS } from "./edits.ts";
import { fragmentOf, merged } from "./fragment.ts";
import { startHistory } from "./history.ts";
import { blockNameFault, freeName } from "./names.ts";
import { insideOf, isSubsystem, wireKey } from "./sheets.ts";
import {
  currentDiagram,
  currentSheet,
  edit,
  editInGesture,
  endGesture,
  openSheet,
  redo,
  undo,
  useDocument,
} from "./store.ts";
import { refusal, wireBetween } from "./wiring.ts";

const START: Diagram = {
  saltus: 1,
  parameters: { h: 2 },
  blocks: {
    ball: { type: "mass", params: { m: "h" } },
    "ball.2": { type: "mass" },
    hit: { type: "contact" },
    odd: { type: "warp", params: { field: [1, { deep: true }] } },
  },
  wires: [
    ["ball.p", "hit.a"],
    ["ball.2.p", "hit.b"],
    ["ball.x", "odd.in"],
  ],
  layout: { blocks: { ball: { x: 10, y: 20 } }, notes: [{ text: "Hello", x: 0, y: 0 }] },
};

const NAMES = ["constructor", "a.b", "<img src=x onerror=alert(1)>", "=1+1", "ball", "Rad ü", "7"];

function load(): void {
  useDocument.setState({ history: startHistory(structuredClone(START)), sheetPath: [], selection: NO_PARTS });
}

/** Turns three dice into the edits of a gesture that the window could make on the open sheet. */
function gestureFor([kind, first, second]: number[]): Edit[] {
  const [sheet, { sheetPath }] = [currentSheet(), useDocument.getState()];
  const pick = <T>(list: T[], die: number): T => list[die % list.length];
  const names = Object.keys(sheet.blocks);
  const ends = names.flatMap((name) => describe(sheet.blocks[name]).ports.map((port) => `${name}.${port.name}`));
  const [from, to, name] = [pick(ends, first), pick(ends, second), freeName(pick(NAMES, second), sheet.blocks)];
  const [place, one] = [{ x: first, y: second }, pick(names, first)];
  const add: Edit[] = [{ kind: "addBlock", name, block: newBlock(pick([...library.keys()], first)), placement: place }];
  if (ends.length === 0) return add;
  const some = { blocks: names.filter((_, index) => (second >> (index % 9)) % 2), wires: [], notes: [first % 2] };
  const maybe = <T>(value: T): T | undefined => (second % 2 ? value : undefined);
  const parameters = currentDiagram().parameters ?? {};
  const subsystem = names.find((other) => isSubsystem(sheet.blocks[other]));
  const gestures: (() => Edit[] | false | undefined)[] = [
    () => add,
    () => !blockNameFault(name, sheet.blocks, sheet.blocks[one]) && [{ kind: "renameBlock", from: one, to: name }],
    () => [{ kind: "setBlockParameter", block: one, name: "m", value: maybe("2 * h") }],
    () => !isSubsystem(sheet.blocks[one]) && [{ kind: "replaceBlock", name: one, block: newBlock("equations") }],
    () => [{ kind: "place", placements: { [one]: place } }],
    () => !refusal(sheet, from, to) && [{ kind: "addWire", wire: wireBetween(sheet, from, to) }],
    () =>
      sheet.wires.length > 0 && [{ kind: "bend", wire: pick(sheet.wires, first), via: maybe([[first, second]]) ?? [] }],
    () => [{ kind: "setNote", index: second % 2, note: { text: name, ...place } }],
    () => [{ kind: "remove", parts: { blocks: [one], wires: [second % 3], notes: [second % 2] } }],
    () => [{ kind: "setSheet", sheet: merged(sheet, fragmentOf(sheet, some)).sheet }],
    () => groupable(sheet, some.blocks).length > 0 && group(sheet, sheetPath, some).edits,
    () => {
      const result = subsystem === undefined ? undefined : ungroup(sheet, sheetPath, subsystem);
      return result && "edits" in result && result.edits;
    },
    () => [{ kind: "setParameter", name: "h", value: maybe(first) }],
    () => "h" in parameters && [{ kind: "renameParameter", from: "h", to: freeName("height", parameters) }],
    () => [{ kind: "setSetting", name: "stop", value: maybe(second) }],
    () => [{ kind: "setName", value: maybe(name) }],
    () => [{ kind: "setSlider", name: "h", value: maybe({ min: 0, max: first }) }],
    () => [{ kind: "setPlots", value: maybe([{ kind: "time", signals: [from] }]) }],
    () => first % 4 === 0 && [{ kind: "replaceDiagram", diagram: structuredClone(START) }],
  ];
  return pick(gestures, kind)() || add;
}

function expectWhole(sheet: Sheet): void {
  const { blocks, wires, layout } = sheet;
  const mentioned = [...wires.flat().map((end) => splitEnd(end).block), ...Object.keys(layout?.blocks ?? {})];
  expect(mentioned.filter((name) => !Object.hasOwn(blocks, name))).toEqual([]);
  expect(wires.map(wireKey)).toEqual(expect.arrayContaining((layout?.bends ?? []).map(({ wire }) => wireKey(wire))));
  for (const block of Object.values(blocks).filter(isSubsystem)) expectWhole(insideOf(block));
}

test("any gestures, in any sheets, keep the diagram whole, and undo and redo pass through the same bytes", () => {
  const dice = fc.array(fc.nat(999), { minLength: 3, maxLength: 3 });
  const property = fc.property(fc.array(dice, { maxLength: 25, size: "max" }), (throws) => {
    load();
    const texts = [formatDiagram(START)];
    for (const thrown of throws) {
      const { blocks } = currentSheet();
      const inner = Object.keys(blocks).find((name) => isSubsystem(blocks[name]));
      if (thrown[1] % 3 === 0) openSheet(inner === undefined ? [] : [...useDocument.getState().sheetPath, inner]);
      edit(...gestureFor(thrown));
      texts.push(formatDiagram(currentDiagram()));
    }
    expectWhole(currentDiagram());
    expect(formatDiagram(parseDiagram(texts[throws.length]))).toBe(texts[throws.length]);
    const travelled = (step: () => void): string[] =>
      throws.map(() => {
        step();
        return formatDiagram(currentDiagram());
      });
    expect(travelled(undo)).toEqual(texts.slice(0, -1).reverse());
    expect(travelled(redo)).toEqual(texts.slice(1));
  });
  fc.assert(property, { seed: 7, numRuns: 60 });
}, 60_000);

test("the edits of one gesture are one step, until it ends or another edit comes between", () => {
  load();
  const slide = (value: number): void => editInGesture("slider", { kind: "setParameter", name: "h", value });
  for (const value of [3, 4]) slide(value);
  endGesture();
  for (const value of [5, 6]) slide(value);
  edit({ kind: "setName", value: "Between" });
  slide(7);
  expect(useDocument.getState().history.past.map(({ parameters }) => parameters?.h)).toEqual([2, 4, 6, 6]);
});

test("undo goes to the sheet that it changes, and out of a subsystem that it takes away", () => {
  load();
  edit(...group(START, [], { ...NO_PARTS, blocks: ["ball"] }).edits);
  openSheet(["subsystem"]);
  edit({ kind: "setBlockParameter", block: "ball", name: "m", value: 9 });
  openSheet([]);
  undo();
  expect(useDocument.getState().sheetPath).toEqual(["subsystem"]);
  undo();
  expect(useDocument.getState().sheetPath).toEqual([]);
});
