import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import type { Diagram } from "../../diagram/diagram.ts";
import { hasIpopt } from "../../nlp/ipopt.ts";
import { whyNotSmooth } from "./collocation.ts";
import {
  brysonDenham,
  minimumTime,
  problemOf,
  quarterCar,
  regulator,
  solved,
  swingUp,
  tunedGain,
} from "./testing/problems.ts";

const FOLDER = join(import.meta.dirname, "../../../projects");

const examples = readdirSync(FOLDER)
  .filter((file) => file.endsWith(".saltus.json"))
  .map((file) => [file, readFileSync(join(FOLDER, file), "utf8")])
  .filter(([, text]) => /"type":\s*"optimizer"/.test(text))
  .map(([file, text]): [string, Diagram] => [file, JSON.parse(text)])
  .filter(([, diagram]) => !whyNotSmooth(problemOf(diagram).model));

test
  .skipIf(!hasIpopt())
  .each<[string, Diagram]>([
    ["Bryson and Denham", brysonDenham(60)],
    ["minimum time", minimumTime(20)],
    ["regulator", regulator(25)],
    ["tuned gain", tunedGain()],
    ["swing-up", swingUp(40)],
    ["quarter car", quarterCar(24)],
    ...examples,
  ])("the built-in solver and Ipopt agree: %s", (_, diagram) => {
  const [ours, theirs] = [solved(diagram, "built-in"), solved(diagram, "ipopt")];
  expect([ours.ending, theirs.ending]).toEqual(["converged", "converged"]);
  expect(Math.abs(ours.cost - theirs.cost)).toBeLessThan(1e-5 * Math.abs(theirs.cost) + 1e-9);
});
