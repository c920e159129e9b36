import { expect, test } from "vitest";
import { library } from "../blocks/index.ts";
import { estimate } from "../engine/estimate/estimate.ts";
import { compile, type Model, simulate } from "../engine/index.ts";
import { loadExample } from "./testing/examples.ts";

function modelOf(name: string): Model {
  const { model, diagnostics } = compile(loadExample(`${name}.saltus.json`), library);
  if (!model) throw new Error(JSON.stringify(diagnostics));
  return model;
}

/** A signal every 0.05 s, with a step that is long enough to keep the tests short. */
function curve(model: Model, signal: string, parameters: Record<string, number> = {}): number[] {
  const values: number[] = [];
  const outcome = simulate(model, {
    parameters,
    settings: { step: 0.004 },
    at: Array.from({ length: 20 * model.settings.stop }, (_, row) => row / 20),
    signals: [signal],
    onChunk: (chunk) => values.push(...chunk.values[0]),
  });
  expect(outcome.status).toBe("ok");
  return values;
}

const peak = (values: number[]): number => Math.max(...values.map(Math.abs));

test("the car changes lanes and comes back, and runs wide when it is too fast", () => {
  const model = modelOf("double-lane-change");
  const y = curve(model, "car/sprung.y");
  expect([peak(y), y.at(-1)]).toEqual([expect.closeTo(3.5, 0.5), expect.closeTo(0, 1)]);
  expect(peak(curve(model, "driver.error"))).toBeLessThan(0.2);
  expect(peak(curve(model, "driver.error", { speed: 32 }))).toBeGreaterThan(0.5);
});

test("the caravan's sway grows above its critical speed, unless it is loaded forward or has a stabiliser", () => {
  const model = modelOf("caravan-sway");
  const growth = (parameters: Record<string, number>): number => {
    const angle = curve(model, "ball.angle", parameters);
    const swing = (part: number[]): number => Math.max(...part) - Math.min(...part);
    return swing(angle.slice(200)) / swing(angle.slice(40, 80));
  };
  expect(growth({})).toBeGreaterThan(1.5);
  for (const cure of [{ speed: 26 }, { balance: 0.35 }, { stabiliser: 300 }]) expect(growth(cure)).toBeLessThan(0.7);
});

test("anti-roll control lowers the semi-trailer's load transfer", () => {
  const model = modelOf("semi-trailer-anti-roll");
  const [active, passive] = [{}, { lean: 0 }].map((parameters) => peak(curve(model, "transfer.ratio", parameters)));
  expect(active / passive).toBeLessThan(0.87);
});

test("the brake study recovers the four coefficients within 1%, and leaves only the noise", async () => {
  const { fit, diagnostics } = await estimate(modelOf("brake-estimation"));
  expect(diagnostics).toEqual([]);
  expect(fit).toMatchObject({ converged: true, rows: 12_600 });
  for (const [name, truth] of Object.entries({ mu_fl: 0.2505, mu_fr: 0.267, mu_rl: 0.4253, mu_rr: 0.3662 })) {
    expect(fit?.parameters[name].start).toBe(0.45);
    expect(Math.abs((fit?.parameters[name].value ?? 0) / truth - 1)).toBeLessThan(0.01);
  }
  expect(Math.sqrt((fit?.residual ?? 0) / 12_600)).toBeCloseTo(0.2, 1.7);
}, 600_000);
