import { expect, test } from "vitest";
import { library } from "../../blocks/index.ts";
import { reading } from "../../blocks/road/testing/rigs.ts";
import { block, near } from "../../blocks/testing/rigs.ts";
import { compile } from "../index.ts";
import { diagramOf, type Sketch, valuesAt } from "../testing/run.ts";
import { describeScene } from "./describe.ts";
import { evaluateFormula } from "./formula.ts";
import { describeRoad } from "./roads.ts";
import { placeOn, type RoadMap, signalsOf } from "./scene.ts";

const roadOf = (sketch: Sketch, path: string): RoadMap => describeRoad(diagramOf(sketch), library, path) as RoadMap;
const CLEAT = block("road-obstacle", { shape: "cleat", start: 300, length: 0.02, height: 0.03, side: "left" });
const CIRCLE = block("course", { segments: "[[200 * pi, 0.01, 0, 0.1]]" });

test("a block's drawing has the road up to that block, whatever else is wrong with the diagram", () => {
  const rig = reading([CLEAT, CIRCLE], block("road-track"));
  rig.blocks.broken = block("gain", { k: "unknown" });
  const cleat = roadOf(rig, "block");
  const raised = cleat.s.filter((_, row) => cleat.z[2 * row + 1] === 0.03);
  expect([raised[0], raised.at(-1), Math.max(...cleat.z.filter((_, at) => at % 2 === 0))]).toEqual(
    near([300, 300.02, 0], 3),
  );
  const whole = roadOf(rig, "p");
  expect(Math.max(...whole.z)).toBeCloseTo(0.075 + 0.03, 9);
  const radii = Array.from(whole.s, (_, row) => placeOn(whole, row, 4)).map(([x, y]) => Math.hypot(x, y - 100));
  expect([Math.min(...radii), Math.max(...radii), whole.s.at(-1)]).toEqual(near([96, 96, 200 * Math.PI], 3));
  expect([roadOf(rig, "broken"), roadOf({ blocks: { a: block("course", { segments: "x" }) } }, "a")]).toEqual([
    undefined,
    undefined,
  ]);
});

test("the plain road block is drawn as far as the run goes", () => {
  const road = block("road", { speed: 10, start: 4, length: 2, height: 0.1 });
  const { s, z } = roadOf({ blocks: { road }, simulation: { stop: 2 } }, "road");
  expect([s.at(-1), s[z.indexOf(Math.max(...z))], Math.max(...z)]).toEqual(near([20, 5, 0.1]));
});

test("a half car is a hull on four wheels that go round its course, and a run records them", () => {
  const rig = reading([CIRCLE], block("half-car", { speed: 10, radius: 0.3 }));
  const scene = describeScene(diagramOf(rig), library);
  expect(scene.parts.map(({ shape }) => shape)).toEqual(["hull", "wheel", "wheel", "wheel", "wheel"]);
  expect(scene.road?.s.at(-1)).toBeCloseTo(200 * Math.PI, 3);
  const { model } = compile(diagramOf(rig), library);
  const recorded = [model?.defaultSignals ?? [], model?.sceneSignals ?? []].flat().map(({ name }) => name);
  expect(recorded).toEqual(expect.arrayContaining(signalsOf(scene)));
  const [, { mounts, reads }] = scene.parts;
  const names = [...scene.mounts[mounts[0]].pose.slice(0, 3), ...reads].map(String);
  expect(valuesAt(rig, 5, ...names)).toEqual(near([100 * Math.sin(0.5), 100 - 100 * Math.cos(0.5), 0.3, 50 / 0.3]));
});

test("a wheel track scrolls its road, unless its speed is a signal", () => {
  const rig = reading([block("road-obstacle", { height: 0.1 })], block("road-track", { speed: 2 }));
  const [{ height = [] }] = describeScene(diagramOf(rig), library).parts;
  expect(evaluateFormula(height, [0.25])).toBeCloseTo(0.1, 12);
  rig.blocks.clock = block("clock");
  rig.wires.push(["clock.y", "p.v"]);
  expect(describeScene(diagramOf(rig), library).parts.map(({ shape }) => shape)).toEqual(["driver"]);
});
