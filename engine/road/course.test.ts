import fc from "fast-check";
import { expect, test } from "vitest";
import { ask, probing } from "../../blocks/road/testing/rigs.ts";
import { block, expectRefusal, near, type Rig, wires } from "../../blocks/testing/rigs.ts";
import { problemsOf, run, valuesAt } from "../testing/run.ts";

const circle = block("course", { segments: [["2 * pi * 20", 1 / 20, 0, -0.1]] });

test("a course runs through its straights and arcs, and on beyond both ends", () => {
  const bend = block("course", { segments: "[[10, 0], [10 * pi, 1 / 20], [5, 0]]" });
  expect(ask([bend], "centreline(road, -3 * t)", 5)).toEqual(near([-3, 0, 0, 0, 0]));
  const half = [10 + 20 * Math.SQRT1_2, 20 - 20 * Math.SQRT1_2, 0, Math.PI / 4, 0.05];
  expect(ask([bend], "centreline(road, (10 + 5 * pi) * t)", 5)).toEqual(near(half));
  expect(ask([bend], "centreline(road, (110 + 10 * pi) * t)", 5)).toEqual(near([30, 120, 0, Math.PI / 2, 0]));
  expect(ask([bend], "station(road, -7 * t, 2)", 2)).toEqual(near([-7, 2]));
  expect(ask([bend], "station(road, 31, 60 * t)", 2)).toEqual(near([50 + 10 * Math.PI, -1]));
});

test("station undoes centreline on any course", () => {
  const segment = fc.tuple(fc.integer({ min: 5, max: 30 }), fc.integer({ min: -4, max: 4 }));
  const cases = [
    fc.array(segment, { minLength: 1, maxLength: 4 }),
    fc.integer({ min: -20, max: 140 }),
    fc.integer({ min: -3, max: 3 }),
  ] as const;
  const property = fc.property(...cases, (rows, s, n) => {
    const course = block("course", { segments: rows.map(([length, bend]) => [length, bend / 200]) });
    const rig = probing(
      [course],
      `let c = centreline(road, ${s} * t)`,
      `output y = station(road, c[1] - ${n} * sin(c[4]), c[2] + ${n} * cos(c[4]))`,
    );
    expect(valuesAt(rig, 1, "p.y[1]", "p.y[2]")).toEqual(near([s, n]));
  });
  fc.assert(property, { seed: 9, numRuns: 25 });
});

test("a banked circle is a cone, lap after lap", () => {
  const size = Math.hypot(1, 0.1);
  for (const angle of [-0.01, 0.01, 2, 3.2, 6, 15]) {
    const [x, y] = [22 * Math.sin(angle), 20 - 22 * Math.cos(angle)];
    const expected = [0.2, (-0.1 * Math.sin(angle)) / size, (0.1 * Math.cos(angle)) / size, 1 / size, 1];
    expect(ask([circle], `surface(road, ${x} * t, ${y})`, 5)).toEqual(near(expected));
    const onLine = [20 * Math.sin(angle), 20 - 20 * Math.cos(angle)];
    expect(ask([circle], `centreline(road, ${20 * angle} * t)`, 2)).toEqual(near(onLine));
  }
});

test("slope blends about a joint and keeps the total climb, and a surface at a fixed place is a constant", () => {
  const hill = block("course", { segments: "[[50, 0, 0.1], [50, 0, -0.02]]" });
  expect(ask([hill], "elevation(road, [-10, 45, 50, 100] * t, 0)", 4)).toEqual(near([-1, 4.5, 5 - 0.15, 4]));
  const rig = probing([hill], "state z = surface(road, 20, 1)[1]", "der(z) = 0");
  expect(valuesAt(rig, 1, "p.z")).toEqual(near([2]));
});

test("the heading and the curvature of a lane change are those of its points", () => {
  const course = block("course", { segments: [[100, 0.01]], lanes: [[10, 30, 3.5]] });
  const rig = probing(
    [course],
    "let c = centreline(road, 18 * t)",
    "let v = der(slice(c, 1, 2))",
    "output y = [atan2(v[2], v[1]) - c[4], cross(v, der(v)) / norm(v)^3 - c[5], centreline(road, 25)[6]]",
  );
  expect(valuesAt(rig, 1, "p.y[1]", "p.y[2]", "p.y[3]")).toEqual(near([0, 0, 1.75], 10));
});

test("a patch is met on every lap, on its own side only", () => {
  const ice = block("friction-patch", { start: 30, length: 2, grip: 0.25, side: "left" });
  const lost = (radius: number): number => {
    const where = `${radius} * sin(t), 20 - ${radius} * cos(t)`;
    const rig = probing([circle, ice], "state lost = 0", `der(lost) = 1 - surface(road, ${where})[5]`);
    return valuesAt(rig, 6 * Math.PI, "p.lost")[0];
  };
  expect([lost(19), lost(21)]).toEqual(near([3 * 0.75 * 0.1, 0]));
});

test("the radius of a curve may be a parameter that a run sets", () => {
  const rig = {
    ...probing([block("course", { segments: [[30, "k"]] })], "output y = station(road, 10 * t, 0)"),
    parameters: { k: 0 },
  };
  const offsetFor = (k: number): number =>
    run({ ...rig, simulation: { stop: 1 } }, { at: [1], signals: ["p.y[2]"], parameters: { k } }).signals["p.y[2]"][0];
  expect([offsetFor(0), offsetFor(0.1)]).toEqual(near([0, 10 - Math.hypot(10, 10)]));
});

test("a course that cannot be is refused, and one that crosses itself is pointed out", () => {
  const withSegments = (segments: string): Rig => probing([block("course", { segments })], "output y = 0");
  expectRefusal(withSegments("[[10, 0], [-1, 0]]"), "length of segment 2");
  expectRefusal(withSegments("[10, 0]"), "A segment is a row");
  expectRefusal(withSegments("[[200, 0.1]]"), "more than a full circle");
  expectRefusal(withSegments("[[20 * pi, 0.1, 0.05]]"), "above its start");
  expectRefusal(withSegments("[[50, 0], [15 * pi, 0.1], [30, 0]]"), "crosses itself after about 107 m");
  expect(problemsOf(withSegments("[[50, 0], [10 * pi, 0.1], [50, 0], [10 * pi, 0.1]]"))).toEqual([]);
  const miswired = {
    blocks: { one: block("constant", { value: 1 }), block: circle },
    wires: wires("one.y block.base"),
  };
  expectRefusal(miswired, "needs a road");
});
