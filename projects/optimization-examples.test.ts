import { join } from "node:path";
import { expect, test } from "vitest";
import { library } from "../blocks/index.ts";
import { compile } from "../engine/index.ts";
import { withPlan } from "../engine/optimize/apply.ts";
import { optimize } from "../engine/optimize/optimize.ts";
import { readTextDiagram } from "../engine/project/text-file.ts";
import { valuesAt } from "../engine/testing/run.ts";

const read = (name: string) => readTextDiagram(join(import.meta.dirname, `${name}.saltus.json`));
const optimized = (diagram, parameters = {}) => optimize(compile(diagram, library).model, { parameters });

test("preview halves the classical car's cost, and both methods find that", async () => {
  const diagram = read("preview-damper-classical");
  const plan = { ...diagram.blocks.plan, params: { ...diagram.blocks.plan.params, method: "gradient" } };
  const [auto, shooting] = [
    await optimized(diagram),
    await optimized({ ...diagram, blocks: { ...diagram.blocks, plan } }),
  ];
  expect(auto).toMatchObject({ status: "ok", converged: true, method: "collocation" });
  expect(auto.best.cost).toBeLessThan(auto.initial.cost / 2);
  expect(auto.best.cost / shooting.best.cost).toBeCloseTo(1, 1);
});

test("the safety term buys time on the road with comfort", async () => {
  const diagram = read("preview-damper-contact");
  const [safe, soft] = [await optimized(diagram), await optimized(diagram, { safety: 0 })];
  expect(safe).toMatchObject({ status: "ok", converged: true, method: "gradient" });
  const [[safeShake, safeAir], [softShake, softAir]] = [safe, soft].map(({ best }) =>
    valuesAt(withPlan(diagram, best), best.horizon, "comfort.J", "off_road.J"),
  );
  expect(safeAir).toBeLessThan(0.9 * softAir);
  expect(softShake).toBeLessThan(safeShake);
  expect(safeShake).toBeLessThan(safe.initial.costs[0].cost / 2);
});
