import { expect, test } from "vitest";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { contactsIn } from "./contact-names.ts";
import { applyEdit, type Edit } from "./edits.ts";

const DIAGRAM: Diagram = {
  saltus: 1,
  parameters: { hit: 1 },
  blocks: {
    hit: { type: "contact" },
    "hit.2": { type: "contact" },
    arm: { type: "subsystem", blocks: { stop: { type: "hard-stop" } }, wires: [] },
    plan: { type: "optimizer", params: { collisions: ["hit", "hit.touch", "hit.2", "arm/stop.low"] } },
  },
  wires: [],
};

test("the contacts of every sheet are listed by their full names", () => {
  expect(contactsIn(DIAGRAM.blocks)).toEqual(["hit.touch", "hit.2.touch", "arm/stop.low", "arm/stop.high"]);
});

test.each<[Edit, string[]]>([
  [{ kind: "renameBlock", from: "hit", to: "wall" }, ["wall", "wall.touch", "hit.2", "arm/stop.low"]],
  [{ kind: "renameBlock", from: "arm", to: "leg" }, ["hit", "hit.touch", "hit.2", "leg/stop.low"]],
  [{ kind: "renameBlock", from: "stop", to: "end", within: ["arm"] }, ["hit", "hit.touch", "hit.2", "arm/end.low"]],
  [{ kind: "followBlock", from: "arm/stop", to: "stop" }, ["hit", "hit.touch", "hit.2", "stop.low"]],
  [{ kind: "renameParameter", from: "hit", to: "k" }, ["hit", "hit.touch", "hit.2", "arm/stop.low"]],
])("the optimizer's collisions follow %j", (edit, collisions) => {
  expect(applyEdit(DIAGRAM, edit).blocks.plan.params).toEqual({ collisions });
});
