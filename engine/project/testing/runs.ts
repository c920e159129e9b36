/** Made-up runs for tests of the project file. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { DEFAULT_SETTINGS, type Diagram } from "../../diagram/diagram.ts";
import type { RunChunk } from "../../simulate/run.ts";
import { Project } from "../project.ts";
import type { RunPlan, SeriesQuery } from "../stored-run.ts";

export const DIAGRAM: Diagram = {
  saltus: 1,
  name: "Ball",
  blocks: { ball: { type: "mass", params: { m: 2 } } },
  wires: [],
};

export const PLAN: RunPlan = {
  settings: DEFAULT_SETTINGS,
  signals: [{ name: "ball.x", block: "ball", unit: "m" }, { name: "'; DROP TABLE runs; --" }],
  scopes: [{ block: "scope", signals: ["ball.x"] }],
  diagnostics: [],
};

export const EVERYTHING: SeriesQuery = {
  signals: PLAN.signals.map(({ name }) => name),
  from: -Infinity,
  to: Infinity,
  buckets: 1e5,
};

export function scratchPath(name = "test.saltus"): string {
  const folder = mkdtempSync(join(tmpdir(), "saltus-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, name);
}

/** The second signal is the first one's negative. */
export function chunkOf(time: ArrayLike<number>, x: ArrayLike<number>, events: RunChunk["events"] = []): RunChunk {
  return {
    time: Float64Array.from(time),
    values: [Float64Array.from(x), Float64Array.from(x, (value) => -value)],
    events,
  };
}

export function storeRun(project: Project, chunks: Iterable<RunChunk>): number {
  const writer = project.startRun(DIAGRAM, PLAN);
  let reached = 0;
  for (const chunk of chunks) {
    reached = chunk.time.at(-1) ?? reached;
    writer.append(chunk, reached);
  }
  writer.finish({ status: "ok", reached, diagnostics: [] });
  return writer.id;
}

export function scratchProject(): Project {
  const project = Project.create(scratchPath(), DIAGRAM);
  project.skipDiskSync();
  onTestFinished(() => project.close());
  return project;
}
