import fc from "fast-check";
import { expect, test } from "vitest";
import { library } from "../../blocks/index.ts";
import { compile } from "../index.ts";
import { diagramOf, equations, type Sketch, valuesAt } from "../testing/run.ts";
import { explainModel } from "./model.ts";

function listing(sketch: Sketch): string {
  const { model, diagnostics } = compile(diagramOf(sketch), library);
  if (!model) throw new Error(JSON.stringify(diagnostics));
  return explainModel(model);
}

test("a sprung mass over a floor reads as Newton's law with a contact force", () => {
  const lines = listing({
    parameters: { m: 2, g: 9.81, k: "100 * m" },
    blocks: {
      ball: { type: "mass", params: { m: "m", g: "g", x0: 1 } },
      spring: { type: "spring-damper", params: { k: "k" } },
      hit: { type: "contact", params: { e: 0.5, offset: -1 } },
      floor: { type: "ground" },
    },
    wires: [
      ["ball.p", "spring.a"],
      ["ball.p", "hit.a"],
      ["spring.b", "floor.p"],
      ["hit.b", "floor.p"],
    ],
  }).split("\n");
  expect(lines).toContain("parameter k = 100 * m");
  expect(lines).toContain("coordinate ball.x = 1, 0");
  expect(lines.filter((line) => line.startsWith("m * der(der("))).toEqual([
    "m * der(der(ball.x)) = -k * ball.x - m * g + hit.touch.force",
  ]);
  expect(lines).toContain("hit.gap = ball.x + 1");
});

const expressions = fc.letrec<{ any: string }>((tie) => {
  const part = tie("any");
  return {
    any: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom("a", "b", "t", "2", "0.5", "(-3)"),
      fc.tuple(part, fc.constantFrom("+", "-", "*"), part).map(([x, sign, y]) => `(${x} ${sign} ${y})`),
      fc.tuple(part, part).map(([x, y]) => `(${x} / (2 + cos(${y})))`),
      fc.tuple(part, part).map(([x, y]) => `(a^sin(${x}))^cos(${y})`),
      fc.tuple(part, part, part).map(([x, y, z]) => `(if t > b and a < t then ${x} else ${y}) * ${z}`),
      part.chain((x) => fc.constantFrom(`(-${x})`, `(${x} + ${x})`, `(-${x} - ${x})`, `sin(${x})^2`)),
    ),
  };
}).any;

test("what is listed for an expression, read back as equations, has the same value", () => {
  const parameters = { a: 1.3, b: 0.4 };
  const property = fc.property(expressions, fc.constantFrom(0.9, 1.7), (expression, t) => {
    const sketch = { ...equations(`output y = ${expression}`), parameters };
    const definitions = listing(sketch).match(/^(s\.y|_\d+) = .*/gm) ?? [];
    const again = definitions.map((line) => `output ${line.replace("s.y", "y")}`).join("\n");
    const [wanted] = valuesAt(sketch, t, "s.y");
    const [found] = valuesAt({ ...equations(again), parameters }, t, "s.y");
    expect(Math.abs(found - wanted)).toBeLessThan(1e-8 * (1 + Math.abs(wanted)));
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
});

test("a deep graph whose tree would be astronomical gives a short listing that says what it leaves out", () => {
  const steps = Array.from({ length: 3000 }, (_, i) => `let x${i + 1} = sin(x${i}) + x${i}`);
  const text = listing(equations(["let x0 = t", ...steps, "output y = x3000"].join("\n")));
  expect(text.length).toBeLessThan(100_000);
  expect(text).toContain("s.x2 = s.x1 + sin(s.x1)");
  expect(text).toMatch(/and 1999 more lines/);
});

test("an odd block name is set off, so that it does not read as arithmetic", () => {
  const blocks = { "=1+1": { type: "equations", params: { source: ["state x = 1", "der(x) = -x"] } } };
  expect(listing({ blocks })).toContain("der(`=1+1`.x) = -`=1+1`.x");
});
