import { expect, test } from "vitest";
import { library } from "../../blocks/index.ts";
import { describeBlock } from "../describe.ts";
import type { Block, Wire } from "../diagram/diagram.ts";
import { compile } from "../index.ts";
import { diagramOf, equations, type Sketch, valuesAt } from "../testing/run.ts";
import { describeScene } from "./describe.ts";
import { evaluateFormula } from "./formula.ts";
import { type Scene, signalsOf } from "./scene.ts";

const sceneOf = (sketch: Sketch): Scene => describeScene(diagramOf(sketch), library);

const ARM: Sketch = {
  parameters: { l: "2 * half", half: 0.4 },
  blocks: {
    world: { type: "planar-ground" },
    hinge: { type: "planar-revolute", params: { w0: 2, upper: 3 } },
    rod: { type: "planar-offset", params: { r: ["l", 0] } },
    bob: { type: "planar-body", params: { m: 1, centre: ["l / 8", 0] } },
  },
  wires: [
    ["world.p", "hinge.base"],
    ["hinge.tip", "rod.base"],
    ["rod.tip", "bob.p"],
  ],
};

test("a frame's tracks give its pose, and a figure its parameters' values", () => {
  const { parts, mounts } = sceneOf(ARM);
  const bob = parts.find(({ block }) => block === "bob");
  expect(bob).toMatchObject({ shape: "mass", at: [0.1, 0] });
  const pose = valuesAt(ARM, 0.5, ...(mounts[bob?.mounts[0] ?? -1].pose as string[]));
  expect(pose).toEqual([0.8 * Math.cos(1), 0.8 * Math.sin(1), 1].map((value) => expect.closeTo(value, 8)));
});

test("a run records what the scene reads, and nothing twice", () => {
  const { model } = compile(diagramOf(ARM), library);
  const recorded = [...(model?.defaultSignals ?? []), ...(model?.sceneSignals ?? [])].map(({ name }) => name);
  expect(recorded).toEqual(expect.arrayContaining(signalsOf(sceneOf(ARM))));
  const added = model?.sceneSignals.map(({ name }) => name.replace(/^.*\.(r\[)/, "$1"));
  expect(added).toEqual(["r[1]", "r[2]", "hinge.high.closed"]);
});

test("the road's formula is the road, before, on and behind the bump", () => {
  const sketch = { blocks: { road: { type: "road", params: { speed: 4, start: 2, length: 1, height: 0.2 } } } };
  const [{ height = [] }] = sceneOf(sketch).parts;
  const heights = [0.2, 0.5625, 0.625, 2].map((t) => evaluateFormula(height, [t]));
  expect(heights).toEqual([0, 0.1, 0.2, 0].map((value) => expect.closeTo(value, 12)));
});

test("a surface's formula takes time and place, through switches and tables", () => {
  const z = "a * abs(s) + floor(t) + lookup(s, [0, 1, 3], [0, 2, 3])";
  const { parts } = sceneOf({
    parameters: { a: 0.5 },
    blocks: {
      ...ARM.blocks,
      rod: { type: "planar-offset" },
      bob: { type: "planar-body", params: { m: 1 } },
      hill: { type: "planar-profile-contact", params: { z, e: 0 } },
    },
    wires: [...(ARM.wires ?? []), ["bob.p", "hill.a"], ["world.p", "hill.b"]],
  });
  const { height = [] } = parts.find(({ shape }) => shape === "surface") ?? {};
  expect([evaluateFormula(height, [0, -2]), evaluateFormula(height, [2.5, 2])]).toEqual([1, 5.5]);
});

test("equations with ports are drawn by what they hold, and those without are named", () => {
  const shapesOf = (source: string): string[] => sceneOf(equations(source)).parts.map(({ shape }) => shape);
  expect(shapesOf("port p\nkinetic = der(p)^2")).toEqual(["mass"]);
  expect(shapesOf("port p\nposition(p) = t")).toEqual(["driver"]);
  expect(shapesOf("port a, b\npotential = (a - b)^4")).toEqual(["spring"]);
  expect(sceneOf(equations("coordinate q = 0, 1\nkinetic = der(q)^2"))).toEqual({
    mounts: [],
    parts: [],
    shapeless: ["s"],
  });
});

test("a diagram with errors is refused with them", () => {
  expect(() => sceneOf({ blocks: { m: { type: "mas" } } })).toThrow(/Unknown block type/);
});

const drawn = [...library.values()].filter(({ figures }) => typeof figures === "function" || figures?.length);

test.each(drawn.map(({ type }) => type))("the figures of %s name what the block has", (type) => {
  const suggested = library
    .get(type)
    ?.parameters.flatMap(({ name, suggested }) => (suggested === undefined ? [] : [[name, suggested]]));
  const block: Block = { type, params: Object.fromEntries(suggested ?? []) };
  const sketch: Required<Pick<Sketch, "blocks" | "wires">> = { blocks: { block }, wires: [] };
  const { ports, equations: text } = describeBlock(block, library);
  for (const { name, kind, domain = "" } of ports) {
    const needsFrame = ["planar", "spatial"].includes(domain) && !text.includes(`position(${name})`);
    if ((kind !== "input" || name === "road") && !needsFrame) continue;
    const source = `output y = ${type === "planar-marker" ? "[1, 2]" : 1}`;
    sketch.blocks[name] = needsFrame ? { type: `${domain}-ground` } : { type: "equations", params: { source } };
    sketch.wires.push([`block.${name}`, `${name}.${needsFrame ? "p" : "y"}`]);
  }
  for (const part of sceneOf(sketch).parts.filter((part) => part.block === "block")) {
    const numbers = [
      ...part.mounts,
      ...part.at,
      ...part.direction,
      ...part.size,
      part.offset,
      part.speed,
      part.gravity,
    ];
    expect(numbers.every(Number.isFinite)).toBe(true);
  }
  const { mounts, parts } = sceneOf(sketch);
  expect([...mounts.flatMap(({ ports }) => ports), ...parts.map((part) => `${part.block}.`)].join()).toContain(
    "block.",
  );
});

test("a sum of roads is drawn as a road, unless it also follows a state", () => {
  const course = (second: Block): Sketch => ({
    blocks: {
      first: { type: "road", params: { shape: "step", speed: 2, start: 0, length: 1, height: 0.1 } },
      second,
      both: { type: "equations", params: { source: "input u, w\nport p\nposition(p) = u + w" } },
    },
    wires: [
      ["first.z", "both.u"],
      ["second.z", "both.w"],
    ],
  });
  const bump = { type: "road", params: { speed: 2, start: 3, length: 2, height: 0.3 } };
  const { shape, speed, height = [] } = sceneOf(course(bump)).parts.at(-1) ?? {};
  expect([shape, speed, evaluateFormula(height, [2])]).toEqual(["road", 2, expect.closeTo(0.4, 12)]);
  const drift = { type: "equations", params: { source: "state z = 0\nder(z) = 1\noutput z" } };
  expect(sceneOf(course(drift)).parts.at(-1)?.shape).toBe("driver");
});

test("a damper is drawn if its damping is given or wired", () => {
  const shapesOf = (c: string, ...wires: Wire[]): string[] => {
    const blocks = { s: { type: "spring-damper", params: { k: 1, c } }, clock: { type: "clock" } };
    return sceneOf({ blocks, wires }).parts.map(({ shape }) => shape);
  };
  expect(shapesOf("2 - 2")).toEqual(["spring"]);
  expect([shapesOf("2"), shapesOf("0", ["clock.y", "s.c"])]).toEqual(Array(2).fill(["spring", "damper"]));
});
