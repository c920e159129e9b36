/** What it costs to hand work to other threads, and to a worker behind a Redis server on this machine. */
import { readExample } from "../app/service/folders.ts";
import type { WorkerChoice } from "../app/service/parallel/choice.ts";
import { withExecutor } from "../app/service/parallel/executor.ts";
import { ensureBuilt } from "../app/setup/build-state.js";
import { startClusterWorker, startRedis } from "../app/testing/cluster.ts";
import { BALL } from "../app/testing/diagrams.ts";
import { sweptBy } from "../app/testing/sweeps.ts";
import { library } from "../blocks/index.ts";
import { prepareSweep } from "../engine/sweep/prepare.ts";
import { sweepTask } from "../engine/sweep/task.ts";
import { type Measurement, median } from "./measure.ts";

const JOBS = 1000;
const INPUTS = 20_000;

/** In milliseconds for each input: one at a time, so that each is a job, and all at once, so that they are batched. */
function costOf(choice: WorkerChoice): Promise<{ single: number; batched: number }> {
  const prepared = prepareSweep(BALL, library, { vary: { h: "5" }, outcomes: ["firstImpact"] });
  return withExecutor(prepared, choice, async (executor) => {
    const perform = executor.bind(sweepTask, prepared.pointSetup);
    const timeOf = async (count: number): Promise<number> => {
      const started = performance.now();
      await Promise.all(Array.from({ length: count }, () => perform({ values: [5], isTraced: false })));
      return (performance.now() - started) / count;
    };
    await timeOf(JOBS);
    const times: number[] = [];
    while (times.length < JOBS) times.push(await timeOf(1));
    return { single: median(times), batched: await timeOf(INPUTS) };
  });
}

async function queue(): Promise<Measurement[]> {
  const here = await costOf({ workers: 1 });
  const server = await startRedis("benchmark");
  try {
    const worker = await startClusterWorker(server.url, "benchmark");
    const there = await costOf({ redis: server.url }).finally(worker.stop);
    const baseline = { name: "the same on this thread", value: here.batched };
    return [
      { name: "the queue's cost per job, there and back", value: there.single - here.single, unit: "ms" },
      { name: "a short run on one cluster thread, in batches", value: there.batched, unit: "ms", baseline },
    ];
  } finally {
    await server.stop();
  }
}

async function threads(): Promise<Measurement> {
  const diagram = readExample("impact-oscillator");
  const setup = { ...diagram.layout?.sweep, vary: { w: "2.6..2.9:1000" } };
  const sweepOn = async (workers: number): Promise<{ seconds: number; result: string }> => {
    const started = performance.now();
    const points = await sweptBy({ workers }, diagram, setup);
    return { seconds: (performance.now() - started) / 1000, result: JSON.stringify(points) };
  };
  await sweptBy({ workers: 1 }, diagram, { ...setup, vary: { w: "2.6..2.9:50" } });
  const [one, two] = [await sweepOn(1), await sweepOn(2)];
  if (one.result !== two.result) throw new Error("The sweep depends on the number of workers.");
  const baseline = { name: "on two", value: two.seconds };
  return { name: "1,000 points of the impact oscillator on one thread", value: one.seconds, unit: "s", baseline };
}

export default async function measure(): Promise<Measurement[]> {
  ensureBuilt(["node"]);
  return [...(await queue()), await threads()];
}
