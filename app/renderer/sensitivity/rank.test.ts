import { expect, it } from "vitest";
import { ranked } from "./rank.ts";

const INFLUENCES = [
  { name: "start", value: 0, derivative: 4 },
  { name: "noise", value: 1, derivative: 1e-13 },
  { name: "stiff", value: 1e9, derivative: -2e-9 },
  { name: "mass", value: 1, derivative: 1 },
];

it("ranks by the change per 1%, which a tiny derivative by a huge value may lead", () => {
  expect(ranked(INFLUENCES, "change").map(({ name, change, share }) => [name, change, share])).toEqual([
    ["stiff", -0.02, -1],
    ["mass", 0.01, 0.5],
    ["start", 0, 0],
  ]);
});

it("ranks by the derivative, and lists nothing where nothing has an effect", () => {
  expect(ranked(INFLUENCES, "derivative").map(({ name }) => name)).toEqual(["start", "mass", "stiff"]);
  expect(ranked([{ name: "idle", value: 1, derivative: 0 }], "change")).toEqual([]);
});
