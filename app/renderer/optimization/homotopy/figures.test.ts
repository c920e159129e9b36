import { expect, test } from "vitest";
import type { Curves } from "../../../../engine/optimize/mpcc/report.ts";
import { figuresOf } from "./figures.ts";

const stepOf = (height: number, second = "ball.y"): Curves => ({
  numerical: [0, 1, 1.5, 2, 4],
  physical: [0, 1.5, 1.5, 1.5, 4],
  frozen: [[1, 2]],
  series: [
    { name: "ball.x", group: "Positions", values: [0, 1, 1, 1, 2] },
    { name: second, group: "Positions", values: [height, 0, -0.1, 0, 1] },
    { name: "ball.angle", group: "Positions", values: [0, 1e-12, 0, 0, 0] },
  ],
});

test("a frozen part is a stretch of numerical time and an instant of physical time, on axes that hold every step", () => {
  const all = [stepOf(1), stepOf(5)];
  const [numerical, physical, clock, path] = figuresOf(all[0], all);
  expect(numerical.picture.marks).toEqual({ phases: [{ from: 1, to: 2 }], impacts: [] });
  expect(physical.picture.marks).toEqual({ phases: [], impacts: [1.5] });
  expect(numerical.series.map(({ name }) => name)).toEqual(["ball.x", "ball.y"]);
  expect(numerical.picture.y[1]).toBeGreaterThan(5);
  expect(physical.picture.lines.map(({ overlay }) => overlay)).toEqual([0, 0, 1, 1]);
  expect([numerical, physical].map(({ picture }) => Math.min(...picture.lines[1].y))).toEqual([-0.1, 0]);
  expect([...clock.picture.lines[0].y]).toEqual(all[0].physical);
  expect(path.picture.lines.map(({ y }) => y[0])).toEqual([1, 5]);
});

test("the coordinates of two blocks make no path", () => {
  const step = stepOf(1, "paddle.x");
  expect(figuresOf(step, [step]).map(({ title }) => title)).toEqual(["Positions", "Positions", "Clock"]);
});
