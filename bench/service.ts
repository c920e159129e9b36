/** What the engine process takes to answer the window, there and back: previews, and the reading of a long run. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { readExample } from "../app/service/folders.ts";
import { Supervisor } from "../app/service/supervisor.ts";
import { ensureBuilt } from "../app/setup/build-state.js";
import { makeScratchFolder } from "../app/testing/saltus.ts";
import { DEFAULT_SETTINGS } from "../engine/diagram/diagram.ts";
import { Project } from "../engine/project/project.ts";
import { type Measurement, median } from "./measure.ts";

const ROWS = 10_000_000;
const ROWS_AT_ONCE = 100_000;
const SIGNALS = ["a.y", "b.y", "c.y"];

async function timeOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Row i is at t = i. */
function writeLongRun(path: string): void {
  const diagram = { saltus: 1 as const, blocks: {}, wires: [] };
  const project = Project.create(path, diagram);
  const signals = SIGNALS.map((name) => ({ name }));
  const settings = { ...DEFAULT_SETTINGS, stop: ROWS };
  const writer = project.startRun(diagram, { settings, signals, scopes: [], diagnostics: [] });
  for (let first = 0; first < ROWS; first += ROWS_AT_ONCE) {
    const time = new Float64Array(ROWS_AT_ONCE).map((_, row) => first + row);
    const values = SIGNALS.map((_, signal) => time.map((t) => Math.sin(t / (signal + 7))));
    writer.append({ time, values, events: [] }, first + ROWS_AT_ONCE - 1);
  }
  writer.finish({ status: "ok", reached: ROWS - 1, diagnostics: [] });
  project.close();
}

async function previews(engine: Supervisor): Promise<Measurement[]> {
  const car = readExample("quarter-car-contact");
  const [name, { min, max }] = Object.entries(car.layout?.sliders ?? {})[0];
  const times: number[] = [];
  for (let step = 0; step <= 30; step++) {
    const diagram = { ...car, parameters: { ...car.parameters, [name]: min + ((max - min) * step) / 30 } };
    times.push(await timeOf(() => engine.request("preview", { diagram, buckets: 600 })));
  }
  return [
    { name: "preview of the quarter car on a cold thread", value: times[0], unit: "ms" },
    { name: "preview after a slider has moved", value: median(times.slice(1)), unit: "ms", aim: 50 },
  ];
}

async function longRun(engine: Supervisor, path: string): Promise<Measurement[]> {
  writeLongRun(path);
  const whole = { id: 1, signals: SIGNALS, from: 0, to: ROWS };
  const plot = (to: number): Promise<unknown> => engine.request("readSeries", { ...whole, to, buckets: 1000 });
  const opening = await timeOf(() => engine.request("open", { path }).then(() => plot(ROWS)));
  const zooms: number[] = [];
  for (let to = ROWS; to > 100; to /= 2) zooms.push(await timeOf(() => plot(to)));
  const rows = await timeOf(() => engine.request("readRows", { ...whole, most: 20_000 }));
  const statistics = await timeOf(() => engine.request("readStatistics", whole));
  return [
    { name: "opening 3 signals of 10 million rows for a plot", value: opening, unit: "ms", aim: 200 },
    { name: "the slowest zoom into them", value: Math.max(...zooms), unit: "ms", aim: 200 },
    { name: "20,000 true rows of them", value: rows, unit: "ms" },
    { name: "their statistics", value: statistics, unit: "ms" },
  ];
}

export default async function measure(): Promise<Measurement[]> {
  ensureBuilt(["node"]);
  const folder = makeScratchFolder();
  process.env.SALTUS_HOME = folder;
  const engine = new Supervisor();
  try {
    await engine.request("current");
    return [...(await previews(engine)), ...(await longRun(engine, join(folder, "long.saltus")))];
  } finally {
    await engine.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
