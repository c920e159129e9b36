import { expect, test } from "vitest";
import { depthFirst } from "../../../../engine/optimize/dmoc/tree.ts";
import { guidesOf } from "./outline.ts";

test("sequences that come depth by depth are drawn as a tree", () => {
  const nodes = depthFirst(
    ["", "b", "a", "bb", "ba", "aa"].map((word) => ({ collisions: [...word], verdict: "feasible", reason: "" })),
  );
  expect(nodes.map(({ collisions }) => collisions.join(""))).toEqual(["", "b", "bb", "ba", "a", "aa"]);
  expect(guidesOf(nodes)).toEqual([[], ["fork"], ["line", "fork"], ["line", "end"], ["end"], ["none", "end"]]);
});
