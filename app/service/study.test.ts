import { join } from "node:path";
import { describe, expect, it } from "vitest";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import { BALL, ENDLESS, SLOW_SEARCH, TRANSFER } from "../testing/diagrams.ts";
import { Instance, statuses, useFolder } from "./testing/instance.ts";

async function startSlowSearch(): Promise<{ app: Instance; id: number }> {
  useFolder();
  const app = new Instance();
  const id = await app.optimize(SLOW_SEARCH);
  await expect.poll(async () => (await app.request("readOptimization", { id })).iterations.length).toBeGreaterThan(2);
  return { app, id };
}

describe("an optimization", () => {
  it("comes back after Save and Open, with the initial and the optimized run", async () => {
    const path = join(useFolder(), "a.saltus");
    const app = new Instance();
    const id = await app.optimize(TRANSFER);
    await expect.poll(() => app.latest(id)?.status).toBe("ok");
    const record = await app.request("readOptimization", { id });
    expect(record).toMatchObject({ converged: true, best: { cost: expect.closeTo(16, 3) } });
    await app.save(path, TRANSFER);

    const later = new Instance();
    const { runs, diagram } = await later.request("open", { path });
    expect(diagram).toEqual(TRANSFER);
    expect(runs).toMatchObject([{ name: "Initial", started: record.initialStarted }, { isOptimization: true }]);
    expect(await later.request("readOptimization", { id })).toEqual(record);
    const finalPosition = async (run: number): Promise<number> =>
      (await later.request("readStatistics", { id: run, signals: ["cart.x"], from: 0, to: 1 }))[0].final;
    expect(await finalPosition(1)).toBeCloseTo(0.5, 6);
    expect(await finalPosition(id)).toBeCloseTo(1, 4);
    expect((await later.request("readRun", { id })).diagram.blocks.push.params).toMatchObject(
      record.best?.controls.push ?? [],
    );
    await expect(later.request("readOptimization", { id: 1 })).rejects.toThrow("not an optimization");
  });

  it("runs alone, and keeps and simulates its best plan when it is cancelled", async () => {
    const { app, id } = await startSlowSearch();
    await expect(app.request("startOptimization", { diagram: TRANSFER })).rejects.toThrow("already going");
    await app.request("cancelRun", {});
    expect(app.latest(id)).toMatchObject({ status: "cancelled", reached: 1 });
    const { initial, best } = await app.request("readOptimization", { id });
    expect(best?.cost).toBeLessThan(initial?.cost ?? 0);
    const [{ final }] = await app.request("readStatistics", { id, signals: ["miss.J"], from: 0, to: 1 });
    expect(final).toBeCloseTo(best?.cost ?? Number.NaN, 6);
    await app.runToEnd(BALL);
  });

  it("keeps its iterations when the engine is killed", async () => {
    const { app, id } = await startSlowSearch();
    await app.killEngine();
    expect(statuses(await app.request("current"))).toEqual(["1 ok", "2 interrupted"]);
    expect((await app.request("readOptimization", { id })).iterations.length).toBeGreaterThan(2);
  });

  it("stores nothing for a diagram that poses no problem", async () => {
    useFolder();
    const app = new Instance();
    await expect(app.optimize(BALL)).rejects.toThrow(/optimizer/i);
    expect((await app.request("current")).runs).toEqual([]);
    await app.runToEnd(BALL);
  });
});

describe("a ranking", () => {
  const derivatives = async (app: Instance, diagram: Diagram, signal: string, time: number) => {
    const ranking = await app.request("rankParameters", { diagram, signal, time });
    return {
      ...ranking,
      by: Object.fromEntries(ranking?.influences.map((found) => [found.name, found.derivative]) ?? []),
    };
  };

  it("covers the diagram's parameters and the blocks', and gives way to a newer one", async () => {
    useFolder();
    const app = new Instance();
    const endless = app.request("rankParameters", { diagram: ENDLESS, signal: "ball.x", time: 1e5 });
    // x = e g T (t − T) − g (t − T)²/2 after the bounce at T = √(2h/g).
    const { value, by } = await derivatives(app, BALL, "ball.x", 1.5);
    expect(await endless).toBeNull();
    expect(value).toBeCloseTo(1.25, 6);
    expect(by).toMatchObject({
      h: expect.closeTo(0.25, 6),
      "hit.e": expect.closeTo(5, 6),
      "ball.m": expect.closeTo(0, 6),
    });
    expect(by).not.toHaveProperty(["ball.x0"]);
    await expect(derivatives(app, BALL, "ball.x", 2)).rejects.toThrow("stop time");
  });

  it("leaves out, by name, a parameter that has no derivative", async () => {
    useFolder();
    const blocks = { f: { type: "equations", params: { source: "output y = sqrt(a) + 3 * b" } } };
    const diagram: Diagram = { saltus: 1, parameters: { a: 0, b: 1 }, blocks, wires: [] };
    const { by, diagnostics } = await derivatives(new Instance(), diagram, "f.y", 1);
    expect(by).toEqual({ b: expect.closeTo(3, 9) });
    expect(diagnostics).toMatchObject([{ severity: "warning", message: expect.stringContaining('"a" is left out') }]);
  });
});
