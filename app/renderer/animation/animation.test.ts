import { readdirSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { library } from "../../../blocks/index.ts";
import type { Wire } from "../../../engine/diagram/diagram.ts";
import { describeScene } from "../../../engine/scene/describe.ts";
import { type Scene, signalsOf } from "../../../engine/scene/scene.ts";
import { diagramOf, run, type Sketch } from "../../../engine/testing/run.ts";
import { loadExample } from "../../../projects/testing/examples.ts";
import { castOf, hasMotion, whyStill } from "./cast.ts";
import { layOutChain } from "./chain-layout.ts";
import { chainSketcher } from "./chain-sketch.ts";
import { frame, poseOf, toLocal } from "./frames.ts";
import { hull } from "./hull.ts";
import { instantOf, type Reader, type Reel, readersOf, reelOf } from "./instant.ts";
import { planarSketcher } from "./planar-sketch.ts";
import { ratesFor, usualRate } from "./rates.ts";
import { touchOf } from "./touch.ts";

function filmed(sketch: Sketch): { scene: Scene; reel: Reel; history: Reader[] } {
  const scene = describeScene(diagramOf(sketch), library);
  const names = signalsOf(scene);
  const { time, signals, impacts } = run(sketch, { signals: names });
  const reel = reelOf(
    names,
    { time: Float64Array.from(time), values: names.map((name) => Float64Array.from(signals[name])) },
    impacts,
  );
  return { scene, reel, history: readersOf(reel) };
}

// It lands at t = 1, 2, 2.5, …, and lies still from t = 3.
const BALL: Sketch = {
  blocks: {
    ball: { type: "mass", params: { m: 1, x0: 7.5, g: 8 } },
    hit: { type: "contact", params: { e: 0.5, offset: 0.5 } },
    floor: { type: "ground", params: { x: 3 } },
  },
  wires: [
    ["ball.p", "hit.a"],
    ["hit.b", "floor.p"],
  ],
  simulation: { stop: 4 },
};

test("the space between touching bodies is their gap, to scale", () => {
  const { scene, reel, history } = filmed(BALL);
  const { slots, scale } = layOutChain(scene, castOf(scene).chains[0], history);
  for (const t of [0, 0.5, 1]) {
    const { read } = instantOf(reel, t, 0.1);
    expect((slots[1].at(read) - slots[1].half - slots[0].at(read)) / scale).toBeCloseTo(4 - 4 * t ** 2, 3);
  }
});

test("a marker is drawn where its signal puts it, in a view that holds its whole path", () => {
  const { scene, reel, history } = filmed({
    blocks: {
      world: { type: "planar-ground" },
      flight: { type: "planar-free-joint" },
      ball: { type: "planar-body", params: { m: 1, J: 1 } },
      path: { type: "equations", params: { source: "output r = [3 * t, t]" } },
      goal: { type: "planar-marker" },
    },
    wires: [
      ["world.p", "flight.base"],
      ["flight.tip", "ball.p"],
      ["world.p", "goal.p"],
      ["path.r", "goal.r"],
    ],
    simulation: { stop: 2 },
  });
  const draw = planarSketcher(scene, castOf(scene).planar, history);
  const { items, pixelsPerMetre = 0 } = draw(instantOf(reel, 1.5, 0.1), { width: 648, height: 400 });
  expect(pixelsPerMetre).toBeCloseTo(100, 6);
  // The view's middle is (3, 1), and a circle's path begins 5 px to the right of its centre.
  expect(items.find(({ block }) => block === "goal")?.strokes.at(-1)?.path).toMatch(/^M479\.0 150\.0A/);
});

test("a contact flashes after an impact, and stays lit while it is closed", () => {
  const { scene, reel } = filmed(BALL);
  const [hit] = castOf(scene).chains[0].links;
  const glows = [0.99, 1.05, 1.5, 3.5].map((t) => instantOf(reel, t, 0.2).glow(hit));
  expect(glows).toEqual([0, expect.closeTo(0.75, 6), 0, 1]);
});

test("however masses are linked, each is drawn once, none overlaps another, and no link is lost", () => {
  const link = fc.tuple(fc.nat(5), fc.nat(4), fc.integer({ min: 1, max: 40 })).filter(([a, b]) => a !== b);
  const property = fc.property(fc.array(link, { minLength: 1, maxLength: 8 }), (links) => {
    const masses = [0, 1, 2, 3, 4].map((at) => [
      `m${at}`,
      { type: "mass", params: { m: 1, x0: Math.sin(at), v0: at - 2 } },
    ]);
    const springs = links.map(([, , k], at) => [`s${at}`, { type: "spring-damper", params: { k } }]);
    const wires = links.flatMap(([a, b], at): Wire[] => [
      [`s${at}.a`, `m${a}.p`],
      [`s${at}.b`, `m${b}.p`],
    ]);
    const blocks = { ...Object.fromEntries([...masses, ...springs]), m5: { type: "ground" } };
    const { scene, history } = filmed({
      blocks,
      wires,
      simulation: { stop: 1, outputStep: 0.1, rtol: 1e-4, atol: 1e-6 },
    });
    const layouts = castOf(scene).chains.map((chain) => layOutChain(scene, chain, history));
    const bodies = layouts.flatMap(({ slots }) => slots.flatMap(({ station }) => station?.body?.block ?? []));
    expect(bodies.sort()).toEqual(["m0", "m1", "m2", "m3", "m4"]);
    expect(layouts.flatMap(({ spans }) => spans)).toHaveLength(links.length);
    const spaces = layouts.flatMap(({ slots }) =>
      slots
        .slice(1)
        .flatMap((high, at) => history.map((read) => high.at(read) - high.half - slots[at].at(read) - slots[at].half)),
    );
    expect(spaces.every((space) => space > 30)).toBe(true);
  });
  fc.assert(property, { seed: 11, numRuns: 25 });
});

test("a wheel on a slope touches it along the normal, and the view follows it", () => {
  const { scene, reel, history } = filmed({
    blocks: {
      world: { type: "planar-ground" },
      free: { type: "planar-free-joint", params: { r0: [0, 0.125] } },
      wheel: { type: "planar-body", params: { m: 1, J: 0.005, g: 10 } },
      slope: { type: "planar-profile-contact", params: { radius: 0.1, z: "-0.75 * s", e: 0, mu: 1 } },
    },
    wires: [
      ["world.p", "free.base"],
      ["free.tip", "wheel.p"],
      ["wheel.p", "slope.a"],
      ["world.p", "slope.b"],
    ],
    simulation: { stop: 4 },
  });
  const { planar } = castOf(scene);
  const ball = planar.find(({ shape }) => shape === "ball") ?? planar[0];
  const instant = instantOf(reel, 2, 0.1);
  const [x, y] = touchOf(scene, ball, instant) ?? [];
  // Rolling, it gains 2/3 · g · sin α = 4 m/s², and has covered 8 m.
  expect([x, y]).toEqual([expect.closeTo(6.4 - 0.06, 3), expect.closeTo(-4.8 + 0.045, 3)]);
  const { view, centre } = frame(scene, planar, history);
  expect(view[0]).toBeLessThan(4);
  expect(Math.hypot(...toLocal(poseOf(scene, ball.mounts[0], instant.read), centre(instant.read)))).toBeLessThan(1e-9);
});

const FOLDER = new URL("../../../projects/", import.meta.url);

test.each(readdirSync(FOLDER).filter((name) => name.endsWith(".saltus.json")))(
  "%s is drawn in view, or says why not",
  (name) => {
    const diagram = loadExample(name);
    const stop = Math.min(diagram.simulation?.stop ?? 1, 0.3);
    const { scene, reel, history } = filmed({ ...diagram, simulation: { ...diagram.simulation, stop } });
    const bodies = scene.parts.filter(({ shape }) => shape === "mass");
    if (!hasMotion(scene)) return expect([bodies, whyStill(scene)]).toEqual([[], expect.stringMatching(/^the /)]);
    const { chains, planar, spatial } = castOf(scene);
    const sketchers = [
      ...chains.map((chain) => chainSketcher(scene, chain, history)),
      ...(planar.length > 0 ? [planarSketcher(scene, planar, history)] : []),
    ];
    const labelled = sketchers
      .flatMap((draw) => draw(instantOf(reel, stop, 0.1), { width: 480, height: 200 }).items)
      .filter(({ label }) => label);
    const shown = [...labelled, ...spatial].map(({ block }) => block);
    expect(shown).toEqual(expect.arrayContaining(bodies.map(({ block }) => block)));
    for (const [x, y] of labelled.map(({ label }) => label?.at ?? []))
      expect([x > 0, x < 480, y > 0, y < 200]).not.toContain(false);
  },
);

test("a hull holds every point", () => {
  const points = fc.array(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -9, max: 9 })), { minLength: 3 });
  const property = fc.property(points, (all) => {
    const corners = hull(all);
    expect(all).toEqual(expect.arrayContaining(corners));
    corners.forEach(([ax, ay], at) => {
      const [bx, by] = corners[(at + 1) % corners.length];
      expect(all.every(([x, y]) => (bx - ax) * (y - ay) >= (by - ay) * (x - ax))).toBe(true);
    });
  });
  fc.assert(property, { seed: 12 });
});

test("a run of any length plays in 4 to 60 seconds, and can be slowed a hundredfold", () => {
  const property = fc.property(fc.integer({ min: -900, max: 900 }), (exponent) => {
    const stop = 10 ** (exponent / 100);
    const rate = usualRate(stop);
    expect(stop / rate).toBeGreaterThan(3.99);
    expect(stop / rate).toBeLessThan(60.01);
    expect(ratesFor(stop)).toEqual(expect.arrayContaining([1, rate]));
    expect(ratesFor(stop)[0]).toBeLessThan(rate / 100);
  });
  fc.assert(property, { seed: 13 });
});
