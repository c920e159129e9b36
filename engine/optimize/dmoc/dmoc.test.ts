import { describe, expect, it } from "vitest";
import { seededRandom } from "../../parallel/random.ts";
import { expectClose } from "../../testing/expect.ts";
import { diagramOf, problemsOf, run } from "../../testing/run.ts";
import { withPlan } from "../apply.ts";
import { optimize } from "../optimize.ts";
import { Problem } from "../problem.ts";
import { lastOf, planOf } from "./motion.ts";
import { Setting } from "./setting.ts";
import { solveStart } from "./starts/starts.ts";
import { pointMass, posed, swingUp } from "./testing/problems.ts";
import { modelOf, replayed } from "./testing/solve.ts";

const ONCE = { collisions: ["rig.low"] };
const BACK = { x: 1, v: 0 };

/** The least ∫a²/2 from rest at 1 to the wall and back to rest within 2 s: two cubics, at their best speed and time. */
function leastEffort(e: number): { cost: number; time: number } {
  const all = Array.from({ length: 1999 }, (_, k) => {
    const [t, s] = [(k + 1) / 1000, 2 - (k + 1) / 1000];
    const [linear, square] = [6 / t ** 2 + (6 * e) / s ** 2, 2 / t + (2 * e ** 2) / s];
    return { cost: 6 / t ** 3 + 6 / s ** 3 - linear ** 2 / (4 * square), time: t };
  });
  return all.reduce((best, next) => (next.cost < best.cost ? next : best));
}

describe("one sequence", () => {
  it.each([1, 2, 3, 4])("meets the closed form for any restitution, in any units (seed %i)", async (seed) => {
    const random = seededRandom(seed);
    const [e, m, height] = [0.2 + 0.8 * random(), 10 ** (6 * random() - 3), 10 ** (3 * random() - 1)];
    const plan = { ...ONCE, intervals: 40 };
    const { best, replay, struck } = await replayed(
      posed(pointMass({ e, m, height }), { plan, limits: { x: height, v: 0 } }),
    );
    const { cost, time } = leastEffort(e);
    expect(struck).toEqual(["rig.low"]);
    expectClose([best.cost / (cost * (m * height) ** 2), replay.impacts[0].t], [1, time], 3e-3);
    expectClose([best.controls.push.times[40]], [replay.impacts[0].t], 1e-6);
  });

  it("finds the least time, with the force on its bounds", async () => {
    const source = pointMass({ e: 0.5, rate: "1" });
    const plan = { ...ONCE, horizon: [0.1, 10] };
    const { best } = await replayed(posed(source, { plan, limits: BACK, push: { min: -1, max: 1 } }));
    // Full force into the wall, then up to a speed of √1.25 and down again.
    expectClose([best.horizon], [Math.SQRT2 + 2 * Math.sqrt(1.25) - Math.SQRT1_2], 1e-3);
  });

  it("finds the least fuel, which lies on the kink of abs", async () => {
    const posing = { plan: { ...ONCE, intervals: 50 }, limits: BACK, push: { min: -4, max: 4 } };
    const { best } = await replayed(posed(pointMass({ rate: "abs(u)" }), posing));
    expectClose([best.cost], [2 * (4 - Math.sqrt(8))], 5e-3);
  });

  it("keeps a path constraint on both sides of the collision", async () => {
    const limits = { ...BACK, speed: { min: -1.3, max: 1.3 } };
    const { replay } = await replayed(posed(pointMass({ e: 0.8 }), { plan: ONCE, limits }));
    expectClose([Math.min(...replay.signals["rig.speed"])], [-1.3], 1e-4);
    expect(Math.max(...replay.signals["keep_speed.violation"])).toBeLessThan(1e-4);
  });

  it("lets a plastic contact last, which costs nothing", async () => {
    const { best, replay } = await replayed(posed(pointMass({ e: 0, g: 10 }), { plan: ONCE, limits: { x: 0, v: 0 } }));
    expect(best.cost).toBeLessThan(1e-6);
    expectClose(
      replay.impacts.map(({ t }) => t),
      [Math.sqrt(0.2)],
      1e-3,
    );
  });

  it("tunes a design parameter", async () => {
    const source = pointMass({ e: 0.8, g: 10, rate: "u^2" }).replace("q = 1,", "q = h,");
    const plan = { collisions: ["rig.low", "rig.low"], horizon: [0.5, 5] };
    const diagram = { ...posed(source, { plan, limits: BACK }), parameters: { h: 1 } };
    diagram.blocks.knob = { type: "design-parameter", params: { parameter: "h", min: 0.5, max: 9 } };
    expectClose([(await replayed(diagram)).best.parameters.h], [0.8 ** -4], 1e-3);
  });

  it("strikes as named, even where the start does without and is cheaper", async () => {
    const { best, struck } = await replayed(posed(pointMass(), { plan: { ...ONCE, method: "auto" }, limits: BACK }));
    expect(struck).toEqual(["rig.low"]);
    expectClose([best.cost], [3], 1e-3);
  });

  it("reaches an unstable target whose errors grow a hundred million times", async () => {
    const { replay, struck } = await replayed(swingUp({ ...ONCE, intervals: 40 }, 4));
    expect(struck).toEqual(["rig.low"]);
    expectClose(
      ["angle", "turn", "speed"].map((name) => lastOf(replay.signals[`rig.${name}`])),
      [Math.PI / 2, 0, 0],
      1e-5,
    );
  });

  it("steps as the variational solver does", () => {
    const diagram = swingUp({});
    const setting = new Setting(new Problem(modelOf(diagram)), () => false);
    const { motion } = solveStart(setting, { sequence: [], number: 0, isOpenEnded: false, fineness: 1 });
    if (!motion) throw new Error("The start led nowhere.");
    const [{ nodes }] = motion.phases;
    const step = 2 / (nodes.length - 1);
    const planned = withPlan(diagram, planOf(setting.problem.model, motion, [2, 2]));
    const { signals } = run(planned, { settings: { solver: "variational", step }, at: [12 * step] });
    expectClose(
      ["angle", "place", "turn", "speed"].map((name) => signals[`rig.${name}`][0]),
      nodes[12],
      1e-5,
    );
  });
});

describe("what it cannot take", () => {
  const withLine = (line: string): string => `${pointMass()}\n${line}`;

  it.each([
    ["input u\nstate x = 0\nder(x) = u\noutput rate = u^2", "plan", /needs a mechanism.*"rig" has states/],
    [withLine("friction rub: slip = der(q), limit = 1"), "rig", /friction "rig.rub"/],
    [withLine("when q > 2: der(q) = 0"), "rig", /"rig" has events/],
    [pointMass({ rate: "delay(u, 0.1, 0)^2" }), "rig", /"rig" has a delay/],
  ])("is an error that names it (%#)", async (source, block, message) => {
    const { diagnostics } = await optimize(modelOf(posed(source, {})));
    expect(diagnostics).toMatchObject([{ severity: "error", block, message: expect.stringMatching(message) }]);
  });

  it.each([
    [["rig.lo"], /"rig.lo", which is not a contact. Did you mean "rig.low"/],
    [["rig"], /several contacts.*"rig.high"/],
    ["rig.low", /must be a list/],
  ])("names what is wrong with the collisions %j", (collisions, message) => {
    expect(problemsOf(swingUp({ collisions }))).toMatchObject([
      { block: "plan", parameter: "collisions", message: expect.stringMatching(message) },
    ]);
  });

  it("refuses to strike a contact with friction, unless its coefficient is zero", async () => {
    const source = pointMass()
      .replace("e = 1", "e = 1, mu = grip, slip = der(s)")
      .replace("kinetic =", "coordinate s = 0, 1\nkinetic = der(s)^2 +");
    const model = modelOf({ ...posed(source, { plan: ONCE, limits: BACK }), parameters: { grip: 0.3 } });
    expect((await optimize(model)).diagnostics[0].message).toMatch(/"rig.low", which has friction/);
    expectClose([(await optimize(model, { parameters: { grip: 0 } })).best?.cost ?? 0], [3], 1e-3);
  });

  it("warns that another method ignores the collisions", async () => {
    const { diagnostics } = await optimize(modelOf(posed(pointMass(), { plan: { ...ONCE, method: "gradient" } })));
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ message: expect.stringContaining('Only the method "dmoc"') }),
    );
  });
});

it("takes a wired mechanism whose cost is an acceleration, and a contact by its block's name", async () => {
  const final = (value: number) => ({ type: "constraint", params: { at: "final", min: value, max: value } });
  const { best } = await replayed(
    diagramOf({
      blocks: {
        ball: { type: "mass", params: { m: 3, x0: 1 } },
        hit: { type: "contact", params: { e: 0.6 } },
        floor: { type: "ground" },
        drive: { type: "force" },
        push: { type: "control" },
        square: { type: "expression", params: { f: "u^2 / 2" } },
        comfort: { type: "cost" },
        back: final(1),
        still: final(0),
        plan: { type: "optimizer", params: { collisions: ["hit"] } },
      },
      wires: [
        ["ball.p", "hit.a"],
        ["hit.b", "floor.p"],
        ["drive.p", "ball.p"],
        ["push.y", "drive.F"],
        ["ball.a", "square.u"],
        ["square.y", "comfort.u"],
        ["ball.x", "back.u"],
        ["ball.v", "still.u"],
      ],
      simulation: { stop: 2 },
    }),
  );
  expectClose([best.cost], [leastEffort(0.6).cost], 3e-3);
});
