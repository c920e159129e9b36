import { expect, test } from "vitest";
import type { Placement, Sheet } from "../../../engine/diagram/diagram.ts";
import { newBlock } from "../document/describe.ts";
import { applySheetEdit } from "../document/sheet-edits.ts";
import { aligned, distributed } from "./arrange.ts";
import { centreOf, type Point } from "./geometry.ts";
import { drawnIntoLine } from "./moving.ts";
import { buildScene, type Scene } from "./scene.ts";
import { spliceTarget, splicingEdits } from "./splice.ts";

const sceneOf = (sheet: Sheet): Scene => buildScene(sheet, (name) => sheet.layout?.blocks?.[name]);

function pair(types: [string, string], wire: [string, string], first: Placement, second: Placement): Sheet {
  return {
    blocks: { one: newBlock(types[0]), two: newBlock(types[1]) },
    wires: [wire],
    layout: { blocks: { one: first, two: second } },
  };
}

/** Drops a block on the middle of the sheet's wire. */
function spliced(sheet: Sheet, type: string): Sheet | undefined {
  const [scene, block] = [sceneOf(sheet), newBlock(type)];
  const [from, to] = scene.wires[0].route;
  const middle: Point = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  const body = { x: middle.x - 15, y: middle.y - 15, width: 40, height: 40 };
  const target = spliceTarget(scene, block, body);
  const added = applySheetEdit(sheet, { kind: "addBlock", name: "new", block, placement: body });
  return target && splicingEdits(sheet, target, "new", block, centreOf(body)).reduce(applySheetEdit, added);
}

const bendsOf = (sheet?: Sheet): number[] | undefined =>
  sheet && sceneOf(sheet).wires.map(({ route }) => route.length - 2);

test("a block spliced into a signal faces along it, whichever way it runs", () => {
  for (const [rotation, x, y] of [
    [0, 300, 0],
    [90, 0, 300],
    [180, -300, 0],
    [270, 0, -300],
  ] as const) {
    const sheet = spliced(
      pair(["gain", "gain"], ["one.y", "two.u"], { x: 0, y: 0, rotation }, { x, y, rotation }),
      "integrator",
    );
    expect(sheet?.wires.flat()).toEqual(["one.y", "new.u", "new.y", "two.u"]);
    expect(bendsOf(sheet)).toEqual([0, 0]);
  }
});

test("a contact spliced into an upright wire has its port a on top, however the wire was drawn", () => {
  for (const wire of [
    ["one.p", "two.p"],
    ["two.p", "one.p"],
  ] as [string, string][]) {
    const sheet = spliced(pair(["mass", "mass"], wire, { x: 0, y: 0 }, { x: 0, y: 300 }), "contact");
    expect(sheet?.wires.map((ends) => ends.toSorted().join()).sort()).toEqual(["new.a,one.p", "new.b,two.p"]);
    expect(bendsOf(sheet)).toEqual([0, 0]);
  }
});

test("a block that does not fit a wire is not spliced into it", () => {
  expect(spliced(pair(["mass", "mass"], ["one.p", "two.p"], { x: 0, y: 0 }, { x: 0, y: 300 }), "gain")).toBeUndefined();
  expect(
    spliced(pair(["gain", "gain"], ["one.y", "two.u"], { x: 0, y: 0 }, { x: 300, y: 0 }), "constant"),
  ).toBeUndefined();
});

test("a dragged block is drawn into line with a port off the grid, but only from nearby", () => {
  const scene = sceneOf(pair(["gain", "gain"], ["one.y", "two.u"], { x: 0, y: 3 }, { x: 300, y: 90 }));
  expect(drawnIntoLine(scene, "two", { x: 300, y: 0 })).toEqual({ x: 300, y: 3 });
  expect(drawnIntoLine(scene, "two", { x: 300, y: 10 })).toEqual({ x: 300, y: 10 });
});

test("aligning and spacing take the sizes of the blocks into account", () => {
  const bodies = new Map([
    ["wide", { x: 0, y: 0, width: 80, height: 40 }],
    ["low", { x: 100, y: 300, width: 40, height: 20 }],
    ["tall", { x: 50, y: 50, width: 20, height: 60 }],
  ]);
  expect([...aligned(bodies, "x", 0.5).values()].map(({ x }) => x)).toEqual([30, 50, 60]);
  expect([...aligned(bodies, "y", 1).values()].map(({ y }) => y)).toEqual([280, 300, 260]);
  expect([...distributed(bodies, "y")]).toEqual([["tall", { x: 50, y: 140 }]]);
});
