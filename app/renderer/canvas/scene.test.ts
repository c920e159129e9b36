import { createRequire } from "node:module";
import type { ELK } from "elkjs/lib/elk-api.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import type { Placement, Sheet } from "../../../engine/diagram/diagram.ts";
import { blockId, partOf } from "./elements.ts";
import { boxBetween, grown, OUTWARD, orientedSize, overlap } from "./geometry.ts";
import { layOut } from "./layout-graph.ts";
import { mirrored, turned } from "./orient.ts";
import { buildScene, type Scene } from "./scene.ts";
import { footprint, shapeOf } from "./shape.ts";

const Elk: new () => ELK = createRequire(import.meta.url)("elkjs/lib/elk.bundled.js");
const orientations = fc.record({ rotation: fc.constantFrom(0, 90, 180, 270), flipped: fc.boolean() });

function sceneOf(sheet: Sheet, placements: Record<string, Placement>): Scene {
  return buildScene(sheet, (name) => placements[name]);
}

test("a wire leaves its pins outward and runs at right angles, wherever its blocks stand", () => {
  const sheet: Sheet = {
    blocks: { body: { type: "mass" }, spring: { type: "spring-damper" } },
    wires: [
      ["body.p", "spring.a"],
      ["body.v", "spring.c"],
    ],
  };
  const far = fc.tuple(fc.integer({ min: 16, max: 50 }), fc.constantFrom(-10, 10)).map(([cells, size]) => cells * size);
  const property = fc.property(orientations, orientations, far, far, (first, second, x, y) => {
    const scene = sceneOf(sheet, { body: { x: 0, y: 0, ...first }, spring: { x, y, ...second } });
    expect(scene.wires.map(({ kind }) => kind)).toEqual(["mechanical", "signal"]);
    for (const { route, ends } of scene.wires) {
      for (const [index, point] of route.slice(1).entries()) {
        expect(point.x === route[index].x || point.y === route[index].y).toBe(true);
      }
      [route, route.toReversed()].forEach(([tip, next], end) => {
        const { at, shape } = ends[end].block;
        const pin = shape.pins[ends[end].pin];
        expect(tip).toEqual({ x: at.x + pin.x, y: at.y + pin.y });
        expect({ x: Math.sign(next.x - tip.x), y: Math.sign(next.y - tip.y) }).toEqual(OUTWARD[pin.side]);
      });
    }
  });
  fc.assert(property, { seed: 11, numRuns: 200 });
});

test("a feedback wire goes around the blocks, and a branch gets a dot", () => {
  const blocks = { gain: { type: "gain" }, sum: { type: "integrator" }, scope: { type: "scope" } };
  const sheet: Sheet = {
    blocks,
    wires: [
      ["gain.y", "sum.u"],
      ["sum.y", "scope.u1"],
      ["sum.y", "gain.u"],
    ],
  };
  const scene = sceneOf(sheet, { gain: { x: 0, y: 0 }, sum: { x: 100, y: 0 }, scope: { x: 220, y: 0 } });
  const { route, junctions } = scene.wires[2];
  const bodies = [...scene.blocks.values()].map(({ shape, at }) => grown(footprint(shape, at)[0], -1));
  const stretches = route.slice(1).map((point, index) => boxBetween(route[index], point));
  expect(stretches.filter((stretch) => bodies.some((body) => overlap(stretch, body)))).toEqual([]);
  expect(junctions).toEqual([route[1]]);
});

test("two signals between the same blocks take different lanes", () => {
  const sheet: Sheet = {
    blocks: { body: { type: "mass" }, scope: { type: "scope", params: { inputs: 2 } } },
    wires: [
      ["body.x", "scope.u1"],
      ["body.v", "scope.u2"],
    ],
  };
  const [first, second] = sceneOf(sheet, { body: { x: 0, y: 0 }, scope: { x: 240, y: 200 } }).wires;
  expect(first.route[1].x).not.toBe(second.route[1].x);
});

test("a port that only a wire names is drawn, on an unknown block too", () => {
  const sheet: Sheet = { blocks: { odd: { type: "warp" }, body: { type: "mass" } }, wires: [["odd.out", "body.q"]] };
  const scene = sceneOf(sheet, { odd: { x: 0, y: 0 }, body: { x: 200, y: 0 } });
  expect(scene.wires.map(({ kind }) => kind)).toEqual(["broken"]);
  expect(scene.wires[0].ends.map(({ block, pin }) => block.shape.pins[pin].port)).toEqual(["out", "q"]);
});

test("four turns change nothing, and a flip mirrors the pins on the screen at any rotation", () => {
  const block = { type: "gain" };
  const upright = shapeOf("gain", block, {}, []);
  const property = fc.property(orientations, (orientation) => {
    const start = { x: 30, y: 70, ...orientation };
    const around = [1, 2, 3, 4].reduce<Placement>((placement) => turned(placement, upright), start);
    expect({ rotation: 0, flipped: false, ...around }).toEqual(start);
    const { width } = orientedSize(upright, start);
    const pinsOf = (placement: Placement) => shapeOf("gain", block, placement, []).pins;
    expect(pinsOf(mirrored(start)).map(({ x, y }) => [width - x, y])).toEqual(pinsOf(start).map(({ x, y }) => [x, y]));
  });
  fc.assert(property, { seed: 3, numRuns: 40 });
});

test("any name gives an id that is safe in a selector and leads back to it", () => {
  const property = fc.property(
    fc.oneof(fc.string({ unit: "binary" }), fc.string(), fc.constant("a_45_-_1")),
    (name) => {
      expect(blockId(name)).toMatch(/^[\w-]+$/);
      expect(partOf(blockId(name))).toEqual({ list: "blocks", key: name });
    },
  );
  fc.assert(property, { seed: 5 });
});

test("the automatic layout stacks a chain in its order, with signals to its right and nothing overlapping", async () => {
  const types = { scope: "scope", road: "road", wheel: "mass", tyre: "contact", body: "mass", strut: "spring-damper" };
  const sheet: Sheet = {
    blocks: Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }])),
    wires: [
      ["road.p", "tyre.b"],
      ["body.p", "strut.a"],
      ["wheel.p", "strut.b"],
      ["wheel.p", "tyre.a"],
      ["scope.u1", "body.x"],
    ],
  };
  const placements = await layOut(sheet, Object.keys(types), { x: 0, y: 0 }, (graph) => new Elk().layout(graph));
  const blocks = [...sceneOf(sheet, placements).blocks.values()];
  const chain = blocks.filter(({ name }) => name !== "scope").sort((a, b) => a.at.y - b.at.y);
  expect(chain.map(({ name }) => name)).toEqual(["body", "strut", "wheel", "tyre", "road"]);
  expect(new Set(chain.map(({ at, shape }) => at.x + shape.width / 2)).size).toBe(1);
  expect(placements.scope.x).toBeGreaterThan(placements.body.x + 100);
  const boxes = blocks.flatMap(({ shape, at }) => footprint(shape, at));
  expect(boxes.filter((box) => boxes.some((other) => other !== box && overlap(box, other)))).toEqual([]);
});
