import fc from "fast-check";
import { expect, test } from "vitest";
import type { Diagram } from "../../../../engine/diagram/diagram.ts";
import { valuesAt } from "../../../../engine/testing/run.ts";
import { describe } from "../../document/describe.ts";
import { applyEdit, type Edit, NO_PARTS } from "../../document/edits.ts";
import { isSameModel } from "../../document/same-model.ts";
import { isSubsystem } from "../../document/sheets.ts";
import { group } from "./group.ts";
import { ungroup } from "./ungroup.ts";

const RIG: Diagram = {
  saltus: 1,
  parameters: { k: 40 },
  blocks: {
    body: { type: "mass", params: { m: 3, x0: 0.3, g: 9.81 } },
    strut: { type: "spring-damper", params: { k: "k", length: 0.3 } },
    wheel: { type: "mass", params: { m: 1, x0: 0.05, g: 9.81 } },
    tyre: { type: "contact", params: { e: 0.5 } },
    floor: { type: "ground" },
    push: { type: "force" },
    y: { type: "sine", params: { amplitude: 1, frequency: 2 } },
    sum: { type: "sum", params: { signs: "+-" } },
    p: { type: "integrator" },
  },
  wires: [
    ["body.p", "strut.a"],
    ["strut.b", "wheel.p"],
    ["wheel.p", "tyre.a"],
    ["tyre.b", "floor.p"],
    ["push.p", "wheel.p"],
    ["y.y", "sum.u1"],
    ["sum.u2", "body.v"],
    ["sum.y", "push.F"],
    ["sum.y", "p.u"],
    ["p.y", "strut.c"],
  ],
  layout: { plots: [{ kind: "time", signals: ["body.x", "wheel.v", "p.y"] }] },
};

const applied = (diagram: Diagram, edits: Edit[]): Diagram => edits.reduce(applyEdit, diagram);
const grouped = (diagram: Diagram, blocks: string[]): Diagram =>
  applied(diagram, group(diagram, [], { ...NO_PARTS, blocks }).edits);

function ungrouped(diagram: Diagram, name: string): Diagram {
  const result = ungroup(diagram, [], name);
  if ("fault" in result) throw new Error(result.fault);
  return applied(diagram, result.edits);
}

/** By the names that the plots have followed to. */
const plotted = (diagram: Diagram): number[] => valuesAt(diagram, 0.2, ...(diagram.layout?.plots?.[0].signals ?? []));

test("grouping any blocks, twice over, and ungrouping them again never changes a result", () => {
  const expected = plotted(RIG).map((value) => expect.closeTo(value, 8));
  const property = fc.property(fc.array(fc.integer({ min: 1, max: 511 }), { minLength: 2, maxLength: 2 }), (masks) => {
    let diagram = RIG;
    for (const mask of masks) {
      const chosen = Object.keys(diagram.blocks).filter((_, index) => (mask >> index) % 2);
      if (chosen.length > 0) diagram = grouped(diagram, chosen);
    }
    expect(plotted(diagram)).toEqual(expected);
    for (const _ of masks) {
      const name = Object.keys(diagram.blocks).find((other) => isSubsystem(diagram.blocks[other]));
      if (name !== undefined) diagram = ungrouped(diagram, name);
    }
    expect(Object.keys(diagram.blocks).sort()).toEqual(Object.keys(RIG.blocks).sort());
    expect(plotted(diagram)).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
}, 60_000);

test("a net or a source that crosses the border several times gets one port", () => {
  const { subsystem } = grouped(RIG, ["strut", "tyre", "push", "p"]).blocks;
  const kinds = describe(subsystem).ports.map(({ kind }) => kind);
  expect(kinds.sort()).toEqual(["input", "mechanical", "mechanical", "mechanical"]);
});

test("a frame's port keeps its kind", () => {
  const diagram: Diagram = {
    saltus: 1,
    blocks: Object.fromEntries(
      ["a", "b"].map((name) => [name, { type: "equations", params: { source: "port f: planar" } }]),
    ),
    wires: [["a.f", "b.f"]],
  };
  expect(describe(grouped(diagram, ["a"]).blocks.subsystem).ports).toMatchObject([{ domain: "planar" }]);
});

test("an unknown block and its wires come through grouping and ungrouping whole", () => {
  const diagram: Diagram = {
    saltus: 1,
    blocks: { odd: { type: "warp", params: { field: { deep: [1] } } }, other: { type: "weft" } },
    wires: [["odd.out", "other.in"]],
  };
  for (const name of ["odd", "other"])
    expect(isSameModel(ungrouped(grouped(diagram, [name]), "subsystem"), diagram)).toBe(true);
});

test("ungrouping writes the subsystem's parameters into its blocks, and joins a port that leads straight through", () => {
  const diagram: Diagram = {
    saltus: 1,
    parameters: { a: 2, b: 5 },
    blocks: {
      value: { type: "constant", params: { value: 7 } },
      box: {
        type: "subsystem",
        params: { a: "b - 1", b: "a", c: -3 },
        blocks: {
          value: { type: "constant", params: { value: "a * b + c^2" } },
          in: { type: "inport" },
          out: { type: "outport" },
        },
        wires: [["in.y", "out.u"]],
      },
      after: { type: "gain" },
    },
    wires: [
      ["value.y", "box.in"],
      ["box.out", "after.u"],
    ],
    layout: { plots: [{ kind: "time", signals: ["box/value.y", "after.y"] }] },
  };
  expect(plotted(diagram)).toEqual([17, 7]);
  expect(plotted(ungrouped(diagram, "box"))).toEqual([17, 7]);
});

test("ungrouping is refused where a parameter's value would come to mean something else", () => {
  const inner = { type: "equations", params: { source: ["state x = 0", "der(x) = k"] } };
  const box = { type: "subsystem", params: { k: "2 * x" }, blocks: { inner } };
  expect(ungroup({ blocks: { box }, wires: [] }, [], "box")).toEqual({ fault: expect.stringContaining('"inner"') });
});
