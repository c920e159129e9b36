import { describe, expect, test } from "vitest";
import { tryRun, valuesAt } from "../../engine/testing/run.ts";
import { distances, reading, withContent } from "../road/testing/rigs.ts";
import { block, fed, near } from "../testing/rigs.ts";

// The weighting factors of ISO 8041-1, Table B.8, at the frequencies 10^(band / 10) Hz.
test.each([
  [-10, 0.03121],
  [-3, 0.4188],
  [0, 0.4825],
  [3, 0.5308],
  [6, 0.9648],
  [8, 1.054],
  [9, 1.037],
  [12, 0.7743],
  [15, 0.4031],
  [19, 0.1339],
])("Wk in band %i is %f", (band, factor) => {
  const frequency = 10 ** (band / 10);
  const [from, span] = [6, 2 / frequency];
  const rig = {
    ...fed(block("comfort", { from }), { u: `sin(2 * pi * ${frequency} * t)` }),
    simulation: { rtol: 1e-7 },
  };
  const [rms, vdv] = valuesAt(rig, from + span, "block.rms", "block.vdv");
  expect([(rms * Math.SQRT2) / factor, vdv / factor / (0.375 * span) ** 0.25]).toEqual(near([1, 1], 3));
});

test("the dynamic load is about the load at the start, unless another is given", () => {
  const measured = (params = {}): number[] =>
    valuesAt(fed(block("wheel-load", params), { u: "4000 + 800 * sin(2 * pi * t)" }), 3, "block.rms", "block.ratio");
  expect(measured()).toEqual(near([800 / Math.SQRT2, 0.2 / Math.SQRT2], 5));
  expect(measured({ static: 3600, from: 1 })[0]).toBeCloseTo(Math.hypot(400, 800 / Math.SQRT2), 5);
  const { diagnostics } = tryRun({ ...fed(block("wheel-load"), { u: "t" }), simulation: { stop: 1 } });
  expect(diagnostics[0].message).toContain("static load is not known");
});

test("time off the road is that of a clipped load", () => {
  const rig = fed(block("time-off-road"), { u: "max(0, 1000 + 2000 * sin(2 * pi * t))" });
  expect(valuesAt(rig, 6, "block.time", "block.share")).toEqual(near([2, 1 / 3]));
});

test("travel keeps its extremes since the time from which it counts", () => {
  const rig = fed(block("suspension-travel", { rest: 0.3, from: 3 }), { u: "0.3 + exp(-t) * sin(t)" });
  const extreme = (k: number): number => Math.exp(-(k + 0.25) * Math.PI) * Math.sin((k + 0.25) * Math.PI);
  expect(valuesAt(rig, 12, "block.most", "block.least")).toEqual(near([Math.exp(-3) * Math.sin(3), extreme(1)], 9));
  const swing = fed(block("suspension-travel"), { u: "0.1 * sin(t)" });
  expect(valuesAt(swing, 2 * Math.PI, "block.rms", "block.most", "block.least")).toEqual(
    near([0.1 / Math.SQRT2, 0.1, -0.1]),
  );
});

describe("the roughness index", () => {
  /** From the golden car's transfer function: 2/π of the amplitude of its suspension's rate, over the speed. */
  function ofSine(amplitude: number, wavelength: number): number {
    const w = (2 * Math.PI * 80) / 3.6 / wavelength;
    const [tyre, coupling] = [653 - 0.15 * w * w, 653 - 1.15 * w * w];
    const gain = (653 * w * w) / Math.hypot(63.3 * coupling - w * w * tyre, 6 * w * coupling);
    return (4000 * amplitude * gain) / wavelength;
  }

  test.each([0.8, 2.5, 16])("of a sine of %f m follows from the golden car and the 0.25 m average", (length) => {
    const sine = block("road-obstacle", { shape: "sine", length, height: 0.002, count: 1000 });
    const rig = reading([sine], block("roughness-index", { length: 160, count: 2 }));
    const footprint = (Math.PI * 0.25) / length;
    const expected = (ofSine(0.002, length) * Math.sin(footprint)) / footprint;
    expect(valuesAt(rig, 0.1, "p.sections[2]")[0] / expected).toBeCloseTo(1, 2);
  });

  test("of a profile with a row each 0.25 m is not averaged, and ignores height and grade", () => {
    const rows = distances(0, 200, 801).map(
      (s) => `${s + 478} ${583 + 0.03 * s + 0.002 * Math.sin((2 * Math.PI * s) / 11.1)}`,
    );
    const rig = reading(
      [block("road-profile", { file: "a.txt" })],
      block("roughness-index", { length: 199.8, count: 2 }),
    );
    const [whole, ...parts] = valuesAt(
      withContent(rig, rows.join("\n")),
      0.1,
      "p.iri",
      "p.sections[1]",
      "p.sections[2]",
    );
    expect(parts[1] / ofSine(0.002, 11.1)).toBeCloseTo(1, 2);
    expect(parts[0] / parts[1]).toBeCloseTo(1, 1);
    expect(whole).toBeCloseTo((parts[0] + parts[1]) / 2, 9);
  });
});
