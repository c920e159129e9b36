/**
 * Writes brake-test-simulated.csv: `npx node projects/data/simulate-brake-test.ts`. The car of brake-estimation brakes
 * under an anti-lock controller, with the coefficients that Butz et al. found, and noise is added to what it records.
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { normalFrom, seededRandom } from "../../engine/parallel/random.ts";
import { run, type Sketch } from "../../engine/testing/run.ts";
import { loadExample } from "../testing/examples.ts";

const TRUTH = { mu_fl: 0.2505, mu_fr: 0.267, mu_rl: 0.4253, mu_rr: 0.3662 };
const WHEELS = ["fl", "fr", "rl", "rr"];
const ROWS = 3150;
const SAMPLES_PER_SECOND = 1000;
/** `noise` is a standard deviation. */
const CHANNELS = [
  { column: "pressure", signal: "abs.pressure", unit: "Pa", noise: 10_000, decimals: 0 },
  { column: "spin", signal: "car.spin", unit: "rad/s", noise: 0.2, decimals: 2 },
].flatMap((channel) =>
  WHEELS.map((wheel, index) => ({
    ...channel,
    header: `${channel.column}_${wheel} [${channel.unit}]`,
    signal: `${channel.signal}[${index + 1}]`,
  })),
);

const { car, neutral } = loadExample("brake-estimation.saltus.json").blocks;
const test: Sketch = {
  parameters: TRUTH,
  blocks: {
    car,
    neutral,
    pedal: { type: "equations", params: { source: "output y = 2e7 * min(1, t / 0.15)" } },
    abs: { type: "anti-lock", params: { band: [0.04, 0.08] } },
  },
  wires: [
    ["pedal.y", "abs.demand"],
    ["car.speed", "abs.speed"],
    ["car.spin", "abs.spin"],
    ["abs.pressure", "car.brake"],
    ["neutral.y", "car.lever"],
  ],
  // Not the solver of the fit, so that the data do not share its error.
  simulation: { stop: ROWS / SAMPLES_PER_SECOND, solver: "auto", rtol: 1e-8, atol: 1e-10 },
};

const { time, signals } = run(test, {
  at: Array.from({ length: ROWS }, (_, row) => (row + 1) / SAMPLES_PER_SECOND),
  signals: CHANNELS.map(({ signal }) => signal),
});
const uniform = seededRandom(2002);
const rows = time.map((t, row) => [
  t.toFixed(3),
  ...CHANNELS.map(({ signal, noise, decimals }) =>
    (signals[signal][row] + noise * normalFrom(uniform)).toFixed(decimals),
  ),
]);
const lines = [
  `# Simulated data: brake friction coefficients of ${Object.values(TRUTH).join(" and ")} with normal noise`,
  ["time [s]", ...CHANNELS.map(({ header }) => header)],
  ...rows,
];
writeFileSync(join(import.meta.dirname, "brake-test-simulated.csv"), `${lines.join("\n")}\n`);
