import { expect, test } from "vitest";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { differencesAmong } from "./differences.ts";

const BASE: Diagram = {
  saltus: 1,
  parameters: { e: 0.5, h: 1 },
  blocks: {
    ball: { type: "mass", params: { m: 1 } },
    rig: { type: "subsystem", blocks: { spring: { type: "spring-damper", params: { k: [1, "a"] } } }, wires: [] },
  },
  wires: [["ball.p", "rig.p"]],
};

test("layout, order and a setting at its default are no difference", () => {
  const { ball, rig } = BASE.blocks;
  const same: Diagram = {
    ...BASE,
    blocks: { rig, ball },
    wires: [["rig.p", "ball.p"]],
    simulation: { stop: 10 },
    layout: { notes: [] },
  };
  expect(differencesAmong([BASE, same])).toEqual([]);
});

test("parameters, values inside subsystems, wires and settings are listed for every run", () => {
  const spring = { type: "spring-damper", params: { k: [2, "a"], c: 3 } };
  const stiffer = { ...BASE, blocks: { ...BASE.blocks, rig: { ...BASE.blocks.rig, blocks: { spring } } } };
  const loose: Diagram = { ...BASE, parameters: { e: "h / 4", h: 1 }, wires: [], simulation: { stop: 2 } };
  expect(differencesAmong([BASE, stiffer, loose])).toEqual([
    { what: "e", values: ["0.5", "0.5", "h / 4"] },
    { what: "rig/spring.k", values: ["[1, a]", "[2, a]", "[1, a]"] },
    { what: "ball.p – rig.p", values: ["wired", "wired", undefined] },
    { what: "stop (setting)", values: ["10", "10", "2"] },
    { what: "rig/spring.c", values: [undefined, "3", undefined] },
  ]);
});

test("a block that is gone is one line, without its values, contents and wires", () => {
  const bare: Diagram = { ...BASE, blocks: { ball: BASE.blocks.ball }, wires: [] };
  expect(differencesAmong([BASE, bare])).toEqual([{ what: "rig", values: ["subsystem", undefined] }]);
});
