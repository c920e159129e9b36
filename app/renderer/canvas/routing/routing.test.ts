import fc from "fast-check";
import { expect, test } from "vitest";
import type { Placement, Sheet } from "../../../../engine/diagram/diagram.ts";
import { applySheetEdit } from "../../document/sheet-edits.ts";
import { boxBetween, grown, OUTWARD, overlap } from "../geometry.ts";
import { movingEdits } from "../moving.ts";
import { buildScene, type Scene } from "../scene.ts";
import type { SceneWire } from "../scene-wires.ts";
import { footprint } from "../shape.ts";
import { pulled } from "./bends.ts";

const sceneOf = (sheet: Sheet): Scene => buildScene(sheet, (name) => sheet.layout?.blocks?.[name]);

function gains(placements: Placement[], wires: [number, number][]): Sheet {
  return {
    blocks: Object.fromEntries(placements.map((_, index) => [`g${index}`, { type: "gain" }])),
    wires: wires.map(([from, to]) => [`g${from}.y`, `g${to}.u`]),
    layout: { blocks: Object.fromEntries(placements.map((at, index) => [`g${index}`, at])) },
  };
}

function expectSquare({ route, ends }: SceneWire): void {
  expect(route.slice(1).filter((point, index) => point.x !== route[index].x && point.y !== route[index].y)).toEqual([]);
  [route, route.toReversed()].forEach(([tip, next], end) => {
    const { at, shape } = ends[end].block;
    const pin = shape.pins[ends[end].pin];
    expect(tip).toEqual({ x: at.x + pin.x, y: at.y + pin.y });
    expect({ x: Math.sign(next.x - tip.x), y: Math.sign(next.y - tip.y) }).toEqual(OUTWARD[pin.side]);
  });
}

/** Of the outlines, or with `part` 1 of the captions. */
function expectClear(scene: Scene, part = 0): void {
  const bodies = [...scene.blocks.values()].map(({ shape, at }) => grown(footprint(shape, at)[part], -0.5));
  for (const wire of scene.wires) {
    expectSquare(wire);
    const stretches = wire.route.slice(1).map((point, index) => boxBetween(wire.route[index], point));
    expect(stretches.filter((stretch) => bodies.some((body) => overlap(stretch, body)))).toEqual([]);
  }
}

test("in a crowd of blocks laid like bricks, no wire passes through one", () => {
  const [columns, count] = [7, 49];
  const block = fc.record({ nudge: fc.constantFrom(0, 10), rotation: fc.constantFrom(0, 90, 180, 270) });
  const wires = fc.uniqueArray(fc.tuple(fc.nat(count - 1), fc.nat(count - 1)), {
    minLength: 6,
    maxLength: 12,
    selector: ([, to]) => to,
  });
  const property = fc.property(fc.array(block, { minLength: count, maxLength: count }), wires, (blocks, pairs) => {
    const placements = blocks.map(({ nudge, rotation }, index) => {
      const row = Math.floor(index / columns);
      return { x: 80 * (index % columns) + 30 * (row % 3) + nudge, y: 80 * row, rotation };
    });
    expectClear(sceneOf(gains(placements, pairs)));
  });
  fc.assert(property, { seed: 2, numRuns: 15 });
}, 60_000);

test("a wire finds the way out of a yard whose one gate faces away from its goal", () => {
  const along = (count: number, at: (step: number) => Placement): Placement[] =>
    Array.from({ length: count }, (_, step) => at(step));
  const walls = [
    ...along(15, (step) => ({ x: -400 + 40 * step, y: -200 })),
    ...along(15, (step) => ({ x: -400 + 40 * step, y: 200 })),
    ...along(11, (step) => ({ x: 200, y: -200 + 40 * step })),
  ];
  const scene = sceneOf(gains([{ x: 0, y: 0 }, { x: 400, y: 0 }, ...walls], [[0, 1]]));
  expectClear(scene);
  expect(Math.min(...scene.wires[0].route.map(({ x }) => x))).toBeLessThan(-400);
});

test("blocks that overlap or lie absurdly far apart still get their wires", () => {
  const scene = sceneOf(
    gains(
      [
        { x: 0, y: 0 },
        { x: 20, y: 0 },
        { x: 1e12, y: -1e12 },
      ],
      [
        [0, 1],
        [1, 2],
      ],
    ),
  );
  expect(scene.wires).toHaveLength(2);
  for (const wire of scene.wires) expectSquare(wire);
});

test("a pulled wire passes where it was pulled to, stays square as a block moves, and goes along with both", () => {
  const straight = gains(
    [
      { x: 0, y: 0 },
      { x: 300, y: 0 },
    ],
    [[0, 1]],
  );
  const via = pulled(sceneOf(straight).wires[0].route, 0, { x: 150, y: 130 });
  const bent = applySheetEdit(straight, { kind: "bend", wire: straight.wires[0], via });
  const moved = (corners: Record<string, Placement>): SceneWire =>
    sceneOf(movingEdits(bent, new Map(Object.entries(corners))).reduce(applySheetEdit, bent)).wires[0];
  const { route } = moved({});
  expect(route.filter(({ y }) => y === 130)).toHaveLength(2);
  expect(moved({ g1: { x: 340, y: -70 } }).route.filter(({ y }) => y === 130)).toHaveLength(2);
  expect(moved({ g0: { x: 10, y: 50 }, g1: { x: 310, y: 50 } }).route).toEqual(
    route.map(({ x, y }) => ({ x: x + 10, y: y + 50 })),
  );
  const cell = fc.integer({ min: -40, max: 40 }).map((cells) => 10 * cells);
  fc.assert(
    fc.property(cell, cell, (x, y) => expectSquare(moved({ g1: { x: Math.abs(x) < 70 ? 70 : x, y } }))),
    { seed: 4 },
  );
});

test("a wire takes more bends to keep off a caption", () => {
  const sheet: Sheet = {
    blocks: {
      source: { type: "constant", params: { value: 1 } },
      strut: { type: "spring-damper" },
      wheel: { type: "mass", params: { m: "a_long_parameter" } },
    },
    wires: [["source.y", "strut.c"]],
    layout: { blocks: { source: { x: -70, y: 470 }, strut: { x: 100, y: 200 }, wheel: { x: 90, y: 300 } } },
  };
  expectClear(sceneOf(sheet), 1);
});
