/** How much faster than real time the vehicle examples run, as they are: at 1 ms, recording every output at 100 Hz. */
import { library } from "../blocks/index.ts";
import { compile, simulate } from "../engine/index.ts";
import { loadExample } from "../projects/testing/examples.ts";
import { type Measurement, timed } from "./measure.ts";

function realTimeFactor(name: string, file: string, least?: number): Measurement {
  const { model } = compile(loadExample(`${file}.saltus.json`), library);
  if (!model) throw new Error(`The example ${file} does not compile.`);
  const run = (): void => {
    const { status, diagnostics } = simulate(model, {
      settings: { solver: "semi-implicit-euler", step: 0.001 },
      onChunk: () => {},
    });
    if (status !== "ok") throw new Error(diagnostics[0].message);
  };
  const value = (1000 * model.settings.stop) / timed(run, 9);
  const note = least === undefined ? undefined : `${value >= least ? "meets" : "MISSES"} the aim of at least ${least}`;
  return { name, value, unit: "× real time", note };
}

export default async function vehicles(): Promise<Measurement[]> {
  return [
    realTimeFactor("car and driver, in a double lane change", "double-lane-change", 50),
    realTimeFactor("car with a swaying caravan", "caravan-sway", 30),
    realTimeFactor("tractor and semi-trailer, on twelve wheels", "semi-trailer-anti-roll"),
  ];
}
