import { expect, test } from "vitest";
import type { Sheet } from "../../../engine/diagram/diagram.ts";
import { refusal, wireBetween } from "./wiring.ts";

const SHEET: Sheet = {
  blocks: {
    body: { type: "mass" },
    spring: { type: "spring-damper" },
    stop: { type: "contact" },
    gain: { type: "gain" },
    push: { type: "force" },
  },
  wires: [
    ["body.p", "spring.a"],
    ["body.p", "stop.a"],
    ["gain.u", "body.x"],
  ],
};

test.each([
  ["body.p", "push.p"],
  ["gain.y", "push.F"],
  ["spring.c", "body.x"],
])("%s may be wired to %s", (from, to) => {
  expect(refusal(SHEET, from, to)).toBeUndefined();
});

test.each([
  ["gain.y", "body.p", /body\.p is mechanical.*Force block/],
  ["body.p", "push.F", /push\.F is a signal/],
  ["body.v", "gain.y", /Both are outputs/],
  ["push.F", "spring.c", /Both are inputs/],
  ["body.v", "gain.u", /gain\.u already comes from body\.x/],
  ["spring.a", "stop.a", /already joined/],
  ["body.q", "stop.b", /no port body\.q/],
])("%s to %s is refused with the reason", (from, to, reason) => {
  expect(refusal(SHEET, from, to)).toMatch(reason);
});

test("a signal wire drawn backwards is stored from its output", () => {
  expect(wireBetween(SHEET, "push.F", "gain.y")).toEqual(["gain.y", "push.F"]);
});
