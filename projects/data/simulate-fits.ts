/** Writes drop-test.csv and free-decay.csv: `npx node projects/data/simulate-fits.ts`. Each is a run with noise added. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { normalFrom, seededRandom } from "../../engine/parallel/random.ts";
import { run } from "../../engine/testing/run.ts";
import { loadExample } from "../testing/examples.ts";

const ROWS_PER_SECOND = 100;

interface Test {
  name: string;
  signal: string;
  column: string;
  parameters: Record<string, number>;
  /** A standard deviation in m, and what is added to single rows. */
  noise: number;
  wild: Record<number, number>;
}

const TESTS: Test[] = [
  {
    name: "drop-test",
    signal: "ball.x",
    column: "height",
    parameters: { h: 1.25, e: 0.78 },
    noise: 0.008,
    wild: { 37: 0.31, 88: -0.24, 141: 0.38, 203: 0.27 },
  },
  {
    name: "free-decay",
    signal: "slider.x",
    column: "position",
    parameters: { k: 180, c: 0.9, Fc: 0.24, x0: 0.05 },
    noise: 0.0005,
    wild: {},
  },
];

const uniform = seededRandom(8);
for (const { name, signal, column, parameters, noise, wild } of TESTS) {
  const example = loadExample(`${name}.saltus.json`);
  const at = Array.from(
    { length: ROWS_PER_SECOND * Number(example.simulation?.stop) + 1 },
    (_, row) => row / ROWS_PER_SECOND,
  );
  const rows = run(example, { parameters, at, signals: [signal] }).signals[signal].map(
    (value, row) => `${at[row].toFixed(2)},${(value + noise * normalFrom(uniform) + (wild[row] ?? 0)).toFixed(5)}`,
  );
  const truth = Object.entries(parameters).map((entry) => entry.join(" = "));
  const label = `# Simulated data: ${truth.join(" and ")} with normal noise of ${noise} m and ${Object.keys(wild).length} wild rows`;
  writeFileSync(join(import.meta.dirname, `${name}.csv`), [label, `time [s],${column} [m]`, ...rows, ""].join("\n"));
}
