/** The file was written by the commands and is never made anew: what users have saved must keep opening. */
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Project } from "./project.ts";
import { EVERYTHING, scratchPath } from "./testing/runs.ts";

function read<T>(work: (project: Project) => T): T {
  const path = scratchPath();
  copyFileSync(join(import.meta.dirname, "testing", "version-1-studies.saltus"), path);
  return Project.reading(path, work);
}

const near = (value: number): unknown => expect.closeTo(value, 6);

describe("a project of format version 1", () => {
  it("tells the kinds of its runs", () => {
    expect(read((project) => project.runIds().map((id) => project.readSummary(id)))).toMatchObject([
      { status: "ok", isEstimation: true },
      { status: "ok", sweep: { count: 3, done: 3, failed: 1 } },
      { status: "ok", name: "Initial" },
      { status: "ok", isOptimization: true },
      { status: "ok", name: "Initial" },
      { status: "ok", isOptimization: true },
    ]);
  });

  it("keeps a data file, and the fit of a slope to it", () => {
    expect(read((project) => project.dataFileNames())).toEqual(["line.csv"]);
    expect(read((project) => project.readDataFile("line.csv"))).toMatchObject({
      bytes: new TextEncoder().encode("t,x\n0,0\n1,2.1\n2,3.9\n3,6\n"),
    });
    const slope = (2.1 + 2 * 3.9 + 3 * 6) / 14;
    expect(read((project) => project.readEstimation(1)).fit).toMatchObject({
      method: "levenberg-marquardt",
      converged: true,
      parameters: { a: { start: 1, value: near(slope), stdev: near(3 / 140) } },
      correlation: [[1]],
      comparisons: [{ block: "data", time: [0, 1, 2, 3], measured: [0, 2.1, 3.9, 6] }],
    });
    const { values } = read((project) => project.readSeries(1, { ...EVERYTHING, signals: ["line.y"] }));
    expect([...values[0]]).toEqual([0, 1, 2, 3].map((t) => near(slope * t)));
  });

  it("keeps a sweep of a drop from h at g = 2, with its failed point", () => {
    const { head, points } = read((project) => project.readWholeSweep(2));
    expect(head).toMatchObject({ setup: { vary: { h: "-1,1,2.25" } }, outcomes: [{ name: "firstImpact", unit: "s" }] });
    const [failed, ...drops] = points.sort((first, second) => first.index - second.index);
    expect(failed).toMatchObject({ values: [-1], diagnostics: [{ severity: "error", block: "hit" }] });
    expect(drops).toMatchObject(
      [1, 2.25].map((h) => ({ values: [h], outcomes: [near(Math.sqrt(h))], impacts: [near(2 * Math.sqrt(h))] })),
    );
    expect(drops.map(({ traces }) => traces?.[0].values[0])).toEqual([1, 2.25]);
  });

  it("keeps an optimization with its sequences of collisions", () => {
    const { method, best, sequences } = read((project) => project.readOptimization(4));
    expect([method, best?.cost]).toEqual(["dmoc", near(0.0378732)]);
    expect(sequences).toMatchObject([
      { collisions: [], verdict: "infeasible" },
      {
        collisions: ["hit.touch"],
        verdict: "optimal",
        impactTimes: [near(0.9789589)],
        plan: { horizon: 1.5 },
        trace: { coordinates: [{ name: "ball.p" }] },
      },
    ]);
  });

  it("keeps an optimization with the homotopies of its MPCC", () => {
    const { method, best, stage, mpcc } = read((project) => project.readOptimization(6));
    expect([method, best?.cost, stage]).toEqual(["time-freezing", near(0.0530543), expect.stringContaining("polish")]);
    expect(mpcc).toMatchObject({ shown: 0, orders: 14, starts: { length: 6 } });
    const [start] = mpcc?.starts ?? [];
    expect(start).toMatchObject({ size: { unknowns: 912 }, polished: near(0.0530543), steps: { length: 6 } });
    expect(start.steps.at(-1)?.curves?.physical.at(-1)).toBeCloseTo(1.5, 3);
  });
});
