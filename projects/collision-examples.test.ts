import { join } from "node:path";
import { expect, test } from "vitest";
import type { Params } from "../engine/block.ts";
import { replayed } from "../engine/optimize/dmoc/testing/solve.ts";
import { readTextDiagram } from "../engine/project/text-file.ts";

function solved(name: string, plan: Params): ReturnType<typeof replayed> {
  const diagram = readTextDiagram(join(import.meta.dirname, `${name}.saltus.json`));
  diagram.blocks.plan.params = { ...diagram.blocks.plan.params, ...plan };
  return replayed(diagram);
}

test("two bounces off the lower limiter swing the pendulum up at the cost that the note gives", async () => {
  const { best, replay, struck } = await solved("swing-up", {});
  expect(struck).toEqual(["hinge.low", "hinge.low"]);
  expect(best.cost).toBeCloseTo(59.9, 1);
  expect(replay.signals["hinge.phi"].at(-1)).toBeCloseTo(Math.PI / 2, 5);
});

test("the juggled ball ends at the top of its flight, level with the shelf", async () => {
  const { replay, struck } = await solved("juggler", { collisions: ["hit", "hit"], maxCollisions: 3 });
  expect(struck).toHaveLength(3);
  expect([replay.signals["ball.x"].at(-1), replay.signals["ball.v"].at(-1)]).toEqual([
    expect.closeTo(1, 5),
    expect.closeTo(0, 5),
  ]);
});
