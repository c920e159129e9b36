/** `npm run bench [NAME…]` runs the benchmarks in this folder, one after another, and prints what they measure. */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import type { Measurement } from "./measure.ts";

const SUPPORT = ["run", "measure"];

function line({ name, value, unit, aim, baseline, note }: Measurement): string {
  const rounded = (number: number): number => Number(number.toPrecision(3));
  const notes = [
    baseline && `${rounded(value / baseline.value)} × ${baseline.name} (${rounded(baseline.value)} ${unit})`,
    baseline && unit === "ms" && value < baseline.value && `${rounded(baseline.value / value)} times as fast`,
    aim !== undefined && `${value <= aim ? "within" : "MISSES"} the aim of ${aim} ${unit}`,
    note,
  ];
  return `  ${name.padEnd(58)} ${`${rounded(value)} ${unit}`.padStart(12)}   ${notes.filter(Boolean).join(", ")}`;
}

const known = readdirSync(import.meta.dirname)
  .flatMap((file) => /^([\w-]+)\.ts$/.exec(file)?.[1] ?? [])
  .filter((name) => !SUPPORT.includes(name));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(", ")}.`);
  process.exit(2);
}

if (asked.length === 1) {
  const { default: measure }: { default: () => Promise<Measurement[]> } = await import(`./${asked[0]}.ts`);
  console.log(`${asked[0]}, under Node ${process.versions.node} on ${cpus().length} × ${cpus()[0]?.model}`);
  for (const measurement of await measure()) console.log(line(measurement));
} else {
  // Each in a process of its own: a peak of memory outlasts a benchmark, and even passes to its child processes.
  for (const name of asked.length > 0 ? asked : known) {
    const { status } = spawnSync(process.execPath, [import.meta.filename, name], { stdio: "inherit" });
    if (status !== 0) process.exitCode = 1;
  }
}
