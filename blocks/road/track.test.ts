import { describe, expect, test } from "vitest";
import type { Block } from "../../engine/diagram/diagram.ts";
import { run, valuesAt } from "../../engine/testing/run.ts";
import { block, expectCurve, formula, near, type Rig, trace, wires } from "../testing/rigs.ts";
import { ask, distances, reading, withContent } from "./testing/rigs.ts";

const obstacle = (shape: string, start: number, length: number, height: number, more = {}): Block =>
  block("road-obstacle", { shape, start, length, height, ...more });
const followed = (layers: Block[], params = {}): Rig => reading(layers, block("road-track", { speed: 1, ...params }));
const dip = (s: number, start: number, length: number): number =>
  s < start || s > start + length ? 0 : (1 - Math.cos((2 * Math.PI * (s - start)) / length)) / 2;

test("a sequence is the sum of its obstacles", () => {
  const layers = [
    obstacle("bump", 1, 0.5, 0.1, { count: 2, spacing: 1 }),
    obstacle("pothole", 3, 1, 0.08),
    obstacle("kerb", 3.5, 1, 0.12),
    obstacle("cleat", 5, 0.3, 0.02),
    obstacle("sine", 6, 0.5, 0.01, { count: 3 }),
  ];
  const exact = (s: number): number =>
    0.1 * (dip(s, 1, 0.5) + dip(s, 2, 0.5)) -
    0.08 * dip(s, 3, 1) +
    (s >= 3.5 ? 0.12 : 0) +
    (s >= 5 && s < 5.3 ? 0.02 : 0) +
    (s > 6 && s < 7.5 ? 0.01 * Math.sin(4 * Math.PI * (s - 6)) : 0);
  expectCurve(followed(layers), distances(0.01, 8, 90), exact, "p.z");
});

test("two tracks meet their own side's obstacles, and the preview sees them first", () => {
  const rig = followed([obstacle("bump", 4, 2, 0.1, { side: "left" })], { tracks: "two", preview: [0.5, 2] });
  const names = ["p.zLeft", "p.zRight", "p.aheadLeft[1]", "p.aheadLeft[2]", "p.aheadRight[2]"];
  expect(valuesAt(rig, 3, ...names)).toEqual(near([0, 0, 0, 0.1, 0]));
  expect(valuesAt(rig, 4.5, ...names)).toEqual(near([0.05, 0, 0.1, 0, 0]));
});

test("a wired speed replaces the parameter, and no narrow cleat is stepped over", () => {
  const rig = followed([obstacle("cleat", 400, 0.01, 1)], { speed: 7 });
  Object.assign(rig.blocks, { v: formula("2 * t"), area: block("integrator") });
  rig.wires.push(...wires("v.y p.v, p.z area.u"));
  expect(valuesAt(rig, 30, "p.s", "area.y")).toEqual(near([900, Math.sqrt(400.01) - 20], 8));
});

describe("a wheel", () => {
  const radius = 0.3;
  const onEdge = (distance: number, top: number): number =>
    Math.abs(distance) < radius ? top + Math.sqrt(radius ** 2 - distance ** 2) - radius : -Infinity;
  const searched = (height: (u: number) => number, s: number): number =>
    Math.max(...distances(s - radius, s + radius, 12_001).map((u) => onEdge(u - s, height(u))));

  test("turns about the edges of stairs, and does not reach the floor of a narrow hole", () => {
    const layers = [obstacle("kerb", 1, 1, 0.05, { count: 2, spacing: 0.1 }), obstacle("cleat", 2, 0.3, -0.2)];
    const level = (s: number): number => (s < 1 ? 0 : s < 1.1 ? 0.05 : s > 2 && s < 2.3 ? -0.1 : 0.1);
    const exact = (s: number): number =>
      Math.max(level(s), onEdge(s - 1, 0.05), ...[1.1, 2, 2.3].map((edge) => onEdge(s - edge, 0.1)));
    expectCurve(followed(layers, { radius }), distances(0.5, 2.8, 97), exact, "p.z");
  });

  test("follows a search over all contact points on a bump and a tight pothole", () => {
    const rig = followed([obstacle("bump", 1, 0.4, 0.06), obstacle("pothole", 2, 0.5, 0.1)], { radius });
    const height = (u: number): number => 0.06 * dip(u, 1, 0.4) - 0.1 * dip(u, 2, 0.5);
    expectCurve(rig, distances(0.6, 2.9, 70), (s) => searched(height, s), "p.z");
  });

  test("rolls over the corners of a measured profile", () => {
    const heights = distances(0, 100, 101).map((row) => (row === 0 ? 0 : 0.02 * Math.sin(row * row)));
    const rig = followed([block("road-profile", { file: "a.txt" })], { radius });
    const content = heights.map((z, row) => `${row / 50} ${z}`).join("\n");
    const height = (u: number): number => {
      const row = Math.floor(50 * u);
      return heights[row] + (heights[row + 1] - heights[row]) * (50 * u - row);
    };
    expectCurve(withContent(rig, content), distances(0.4, 1.6, 41), (s) => searched(height, s), "p.z");
  });

  test("follows that search on a very rough road, within 0.1 mm", () => {
    const rough = [block("road-roughness", { class: "E" })];
    const ground = trace(followed(rough), distances(10, 14, 4001), "p.z");
    const rows = distances(500, 3500, 31);
    const places = rows.map((row) => 10 + row / 1000);
    const exact = places.map((s) => Math.max(...ground.map((z, at) => onEdge(10 + at / 1000 - s, z))));
    const errors = trace(followed(rough, { radius }), places, "p.z").map((z, at) => Math.abs(z - exact[at]));
    expect(Math.max(...errors)).toBeLessThan(1e-4);
    expect(Math.max(...rows.map((row, at) => exact[at] - ground[row]))).toBeGreaterThan(1e-3);
  });

  test("touches the plane that is tangent to it at a kerb", () => {
    const [z, nx, ny, nz] = ask([obstacle("kerb", 1, 1, 0.1)], `surface(road, 0.9 * t, 0, ${radius})`, 4);
    expect([nx, ny, nz * (radius + onEdge(0.1, 0.1) - z)]).toEqual(near([-1 / 3, 0, radius]));
  });

  test.each([
    ["kerb", obstacle("kerb", 1, 1, 0.03), 1 - Math.sqrt(0.09 - 0.27 ** 2)],
    ["pothole", obstacle("pothole", 1, 0.4, 0.1), 1.2],
  ])("that is rigid strikes a %s where its path has a kink, and never sinks in", (_, layer, where) => {
    const rig = followed([layer], { radius, speed: 0.5 });
    Object.assign(rig.blocks, { wheel: block("mass", { m: 30, g: 9.81 }), hit: block("contact", { e: 0 }) });
    rig.wires.push(...wires("wheel.p hit.a, p.p hit.b"));
    const { impacts, signals } = run({ ...rig, simulation: { stop: 4, rtol: 1e-8 } });
    expect(impacts[0].t).toBeCloseTo(where / 0.5, 6);
    expect(Math.min(...signals["hit.gap"])).toBeGreaterThan(-1e-6);
    expect(signals["hit.gap"].at(-1)).toBeCloseTo(0, 6);
  });
});

describe("a measured profile", () => {
  const profile = (params = {}): Block[] => [block("road-profile", { file: "a.csv", ...params })];

  test("starts where it is put, and holds its ends", () => {
    const content = "478,583.1\n479,583.3\n481,583.2";
    expect(ask(profile({ start: 10 }), "elevation(road, [0, 10.5, 12, 99] * t, 3)", 4, content)).toEqual(
      near([0, 0.1, 0.15, 0.1]),
    );
    const rig = withContent(followed(profile({ zero: "file" })), content);
    expect(trace(rig, [0.5], "p.z")).toEqual(near([583.2]));
  });

  test("has a left and a right track, and may be listed backward", () => {
    const layers = profile({ tracks: "two", distance: "s", height: "left", right: "right", track: 2 });
    const heights = ask(layers, "elevation(road, t, [1, 0, -1, -5])", 4, "s,right,left\n2,0,0\n0,0.2,0.6");
    expect(heights).toEqual(near([0.3, 0.2, 0.1, 0.1]));
  });
});
