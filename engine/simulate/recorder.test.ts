import { expect, it } from "vitest";
import { library } from "../../blocks/index.ts";
import { compile, type Model, simulate } from "../index.ts";
import { diagramOf, equations } from "../testing/run.ts";

it("never says that it has reached a time whose rows are still to come", () => {
  const outputStep = 1e-4;
  const diagram = diagramOf({ ...equations("output y = t"), simulation: { stop: 10, outputStep } });
  let [last, chunks] = [0, 0];
  simulate(compile(diagram, library).model as Model, {
    onChunk({ time }, reached) {
      last = time.at(-1) ?? last;
      chunks++;
      expect(reached - last).toBeLessThan(1.001 * outputStep);
    },
  });
  expect([last, chunks > 10]).toEqual([10, true]);
});
