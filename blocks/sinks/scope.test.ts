import { expect, test } from "vitest";
import { compile } from "../../engine/index.ts";
import { diagramOf } from "../../engine/testing/run.ts";
import { library } from "../index.ts";

test("a scope lists the signals wired to it in the order of its inputs, and lets the others stay open", () => {
  const diagram = diagramOf({
    blocks: { ball: { type: "mass", params: { m: 1 } }, view: { type: "scope", params: { inputs: 3 } } },
    wires: [
      ["ball.x", "view.u3"],
      ["ball.v", "view.u1"],
    ],
  });
  const { model, diagnostics } = compile(diagram, library);
  expect(diagnostics).toEqual([]);
  expect(model?.scopes).toEqual([{ block: "view", signals: ["ball.v", "ball.x"] }]);
});
