import { describe, expect, it } from "vitest";
import { expectClose } from "../../testing/expect.ts";
import { equations, run, tryRun, valuesAt } from "../../testing/run.ts";

const g = 9.81;
const ball = (e: number, more = "") => `
coordinate y = 2, 0
kinetic = 3 * der(y)^2 / 2
potential = 3 * ${g} * y
contact floor: gap = y, e = ${e}
${more}`;

describe("impacts", () => {
  it.each([0, 0.3, 0.9, 0.99])("end in rest at the Zeno time for e = %d, with the weight carried", (e) => {
    const rest = (Math.sqrt(4 / g) * (1 + e)) / (1 - e);
    const result = run(equations(ball(e), { stop: rest + 1 }), { at: [rest + 1] });
    const closed = result.events.filter(({ kind }) => kind === "close");
    expectClose(
      closed.map(({ t }) => t),
      [rest],
      1e-5,
    );
    expectClose(
      ["s.y", "s.floor.force", "energy.dissipated"].map((name) => result.signals[name][0]),
      [0, 3 * g, 6 * g],
    );
  });

  it("report their impulse and closing speed", () => {
    const [first] = run(equations(ball(0.5), { stop: 0.7 })).impacts;
    const speed = Math.sqrt(4 * g);
    expectClose([first.t, first.speed, first.impulse], [speed / g, speed, 3 * 1.5 * speed]);
    expect(first).toMatchObject({ block: "s", name: "floor" });
  });

  it("keep an elastic ball's height over 2,000 bounces", () => {
    const stop = 4000 * Math.sqrt(4 / g);
    const result = run(equations(ball(1), { stop }), { at: [stop] });
    expect(result.impacts).toHaveLength(2000);
    expectClose([result.signals["s.y"][0], result.signals["s.der(y)"][0]], [2, 0], 1e-6);
  });

  it("are recorded as two rows at one time", () => {
    const { time, signals, impacts } = run(equations(ball(0.5), { stop: 0.7 }));
    const rows = [...time.keys()].filter((row) => time[row] === impacts[0].t);
    expectClose(
      rows.map((row) => signals["s.der(y)"][row]),
      [-Math.sqrt(4 * g), Math.sqrt(g)],
    );
  });

  it.each([1, 2])("give the value after the event at its time, with the stop at %d", (stop) => {
    const source = "coordinate x = 1, -1\nkinetic = der(x)^2 / 2\ncontact wall: gap = x, e = 0.5";
    expectClose(run(equations(source, { stop }), { at: [1] }).signals["s.der(x)"], [0.5]);
  });

  it("can be counted through `closed`", () => {
    const counter = "discrete n = 0\nwhen floor.closed: n = n + 1";
    expectClose(valuesAt(equations(ball(1, counter)), 10 * Math.sqrt(4 / g), "s.n"), [5]);
  });

  it("are seen by a `when` on the same surface", () => {
    const counter = "discrete n = 0\nwhen y <= 0: n = n + 1";
    expectClose(valuesAt(equations(ball(1, counter)), 10 * Math.sqrt(4 / g), "s.n"), [5]);
  });

  it("do not take a dense elastic burst for Zeno", () => {
    const source = `coordinate a = 1, 0\ncoordinate b = 2, -1\nkinetic = (der(a)^2 + 1e8 * der(b)^2) / 2
      contact wall: gap = a, e = 1\ncontact pair: gap = b - a, e = 1`;
    expect(run(equations(source, { stop: 8 }), { at: [8] }).impacts).toHaveLength(31415);
  });

  it("pass an inelastic collapse with no force, keeping the momentum", () => {
    const source = `coordinate x = [-1, 0.01, 1], [1, 0, -0.7]\nkinetic = dot(der(x), der(x)) / 2
      contact a: gap = x[2] - x[1], e = 0.02\ncontact b: gap = x[3] - x[2], e = 0.02`;
    expectClose(valuesAt(equations(source), 5, "s.der(x)[1]", "s.der(x)[2]", "s.der(x)[3]"), [0.1, 0.1, 0.1], 1e-7);
  });

  it("follow a kink in the obstacle's motion", () => {
    const source = `coordinate y = 0, 0\nkinetic = der(y)^2 / 2\npotential = 10 * y
      contact lift: gap = y - max(0, 2 * (t - 1)), e = 0.5`;
    const result = run(equations(source, { stop: 1.1 }), { at: [1.1] });
    expectClose([result.impacts[0].t, result.signals["s.y"][0]], [1, 0.3 - 0.05]);
  });

  it("let a body fall when the floor drops away", () => {
    const source = `coordinate y = 0, 0\nkinetic = der(y)^2 / 2\npotential = 10 * y
      contact floor: gap = y + (if t > 1 then 5 else 0)`;
    expectClose(
      run(equations(source, { stop: 3 })).impacts.map(({ t }) => t),
      [2],
    );
  });

  it("find a narrow smooth bump after a long flight", () => {
    const source = `coordinate y = 0.5, 0\nkinetic = der(y)^2 / 2
      contact bump: gap = y - exp(-((t - 100) / 0.001)^2), e = 0`;
    const [first] = run(equations(source, { stop: 200 }), { at: [] }).impacts;
    expectClose([first.t], [100 - 0.001 * Math.sqrt(Math.LN2)], 1e-12);
  });
});

describe("lasting contact", () => {
  it("leaves a sphere where the closed form says", () => {
    const source = `coordinate r = [0, 1], [1, 0]\nkinetic = dot(der(r), der(r)) / 2\npotential = ${g} * r[2]
      contact dome: gap = norm(r) - 1`;
    const open = run(equations(source, { stop: 1 })).events.find(({ kind }) => kind === "open");
    expectClose(valuesAt(equations(source), open.t, "s.r[2]"), [(2 + 1 / g) / 3]);
  });

  it("does not drift off a curved surface", () => {
    const source = `coordinate r = [0.6, -0.8], 0\nkinetic = dot(der(r), der(r)) / 2\npotential = ${g} * r[2]
      contact bowl: gap = 1 - norm(r)`;
    const result = run(equations(source, { stop: 300, rtol: 1e-6, atol: 1e-8 }), { signals: ["s.bowl.gap"] });
    expect(result.impacts).toEqual([]);
    expect(result.signals["s.bowl.gap"].reduce((most, gap) => Math.max(most, Math.abs(gap)))).toBeLessThan(2e-5);
  });

  it("shares the load evenly among redundant contacts", () => {
    const legs = [-1, 0, 1, 1].map((at, leg) => `contact leg${leg}: gap = y + ${at} * a, e = 0.4`).join("\n");
    const source = `coordinate y = 0.1, 0\ncoordinate a = 0.02, 0\nkinetic = der(y)^2 / 2 + der(a)^2 / 6
      potential = 11 * y\n${legs}`;
    // The least-norm forces are linear in the legs' places: 3 - at.
    const forces = valuesAt(equations(source), 3, ...[0, 1, 2, 3].map((leg) => `s.leg${leg}.force`));
    expectClose(forces, [4, 3, 2, 2]);
  });

  it("holds a body between two walls with no clearance", () => {
    const source = `coordinate x = 0, 1\nkinetic = der(x)^2 / 2\nforce(x) = sin(t)
      contact a: gap = x, e = 0.5\ncontact b: gap = -x, e = 0.2`;
    expectClose(valuesAt(equations(source), 5, "s.x", "s.a.force", "s.b.force"), [0, -Math.sin(5), 0]);
  });

  it("follows a sensed body without pushing on it", () => {
    const blocks = {
      leader: { type: "mass", params: { m: 1, v0: 1 } },
      follower: {
        type: "equations",
        params: { source: ["input u", "coordinate y = 1", "kinetic = der(y)^2 / 2", "contact c: gap = y - u, e = 1"] },
      },
    };
    expectClose(valuesAt({ blocks, wires: [["leader.x", "follower.u"]] }, 2, "leader.v", "follower.der(y)"), [1, 2]);
  });

  it("lets a ratchet catch at rest and release under a push", () => {
    const source =
      "coordinate x = 0, 1\nkinetic = der(x)^2 / 2\nforce(x) = if t < 2 then -1 else 1\nratchet r: rate = der(x)";
    expectClose(valuesAt(equations(source), 1.5, "s.x", "s.r.force"), [0.5, 1]);
    expectClose(valuesAt(equations(source), 3, "s.x"), [1]);
  });
});

describe("friction", () => {
  const block = (more: string, vx = 0) => `
    coordinate x = 0, ${vx}\ncoordinate y = 0, 0\nkinetic = (der(x)^2 + der(y)^2) / 2\npotential = 10 * y\n${more}`;

  it("breaks away when the pull reaches the limit", () => {
    const source = block("force(x) = t\ncontact c: gap = y, mu = 0.2, slip = der(x)");
    expectClose(valuesAt(equations(source), 1.9, "s.x", "s.c.friction", "s.c.stuck"), [0, -1.9, 1]);
    expectClose(valuesAt(equations(source), 5, "s.x"), [27 / 6]);
  });

  it("breaks away from several redundant feet only when all slip", () => {
    const feet = [0.1, 0.3, 0.2].map((mu, foot) => `contact c${foot}: gap = y, mu = ${mu}, slip = der(x)`).join("\n");
    const [x] = valuesAt(equations(block(`force(x) = t\n${feet}`)), 1.99, "s.x");
    expectClose([x], [0]);
    expect(valuesAt(equations(block(`force(x) = t\n${feet}`)), 4, "s.x")[0]).toBeGreaterThan(0.1);
  });

  it("takes its share through a Zeno accumulation", () => {
    const source = `coordinate x = 0, 30\ncoordinate y = 1, 0\nkinetic = (der(x)^2 + der(y)^2) / 2\npotential = 10 * y
      contact c: gap = y, e = 0.6, mu = 0.5, slip = der(x)`;
    expectClose(valuesAt(equations(source, { atol: 1e-9 }), 4, "s.der(x)"), [30 - 0.5 * 10 * 4], 1e-10);
  });

  it("curves a puck's path on a slope and stops it where the closed form says", () => {
    // With gravity a along x and friction f: f·|v| + a·vx falls at the constant rate f² − a².
    const source = `coordinate r = [0, 0, 0], [0, 2, 0]\nkinetic = dot(der(r), der(r)) / 2\npotential = 10 * r[3] - r[1]
      contact c: gap = r[3], mu = 0.3, slip = [der(r)[1], der(r)[2]]`;
    const result = run(equations(source, { stop: 3 }), { at: [3] });
    expectClose([result.events.findLast(({ kind }) => kind === "stick").t], [(3 * 2) / 8], 1e-7);
    expectClose([result.signals["s.r[2]"][0]], [(2 * 3 * 4) / (4 * 9 - 1)], 1e-7);
  });

  it("starts to slip on a round cone under a turning pull", () => {
    const source = `coordinate r = [0, 0, 0], 0\nkinetic = dot(der(r), der(r)) / 2\npotential = 10 * r[3]
      force(r) = t * [cos(t), sin(t), 0]\ncontact c: gap = r[3], mu = 0.1, slip = [der(r)[1], der(r)[2]]`;
    const stepped = valuesAt(equations(source, { solver: "moreau", step: 1e-4 }), 3, "s.r[1]", "s.r[2]");
    expectClose(valuesAt(equations(source), 3, "s.r[1]", "s.r[2]"), stepped, 2e-4);
  });

  it("holds a brake whose capacity is a signal", () => {
    const source =
      "coordinate w = 0, 2\nkinetic = der(w)^2 / 2\nforce(w) = 0.5\nfriction brake: slip = der(w), limit = t";
    expectClose(valuesAt(equations(source), 6, "s.der(w)", "s.brake.force"), [0, -0.5]);
  });

  it("leaves less energy under max-dissipation, and the same where the impact is centric", () => {
    const after = (arm: number, impactLaw) => {
      const source = `coordinate q = [0, 0.1, 0], [0.4, -1, 0]\nkinetic = (der(q)[1]^2 + der(q)[2]^2 + der(q)[3]^2 / 3) / 2
        contact c: gap = q[2] - ${arm} * q[3], e = 0.5, mu = 0.9, slip = der(q)[1] + 0.8 * der(q)[3]`;
      return valuesAt(equations(source, { impactLaw }), 0.2, "energy.kinetic")[0];
    };
    expect(after(0.5, "max-dissipation")).toBeLessThan(after(0.5, "newton-coulomb") - 1e-4);
    expectClose([after(0, "max-dissipation")], [after(0, "newton-coulomb")]);
  });
});

describe("a run that cannot go on", () => {
  it("stops on Painlevé's jam, naming the contact", () => {
    const source = `coordinate x = 0, -5\ncoordinate y = sin(1), 0\ncoordinate a = 1, 0
      kinetic = (der(x)^2 + der(y)^2) / 2 + der(a)^2 / 6\npotential = 10 * y
      contact tip: gap = y - sin(a), mu = 3, slip = der(x) + sin(a) * der(a)`;
    expect(tryRun(equations(source)).diagnostics).toMatchObject([
      { block: "s", time: 0, message: expect.stringMatching(/jams at "tip"/) },
    ]);
  });

  it("stops when a body is crushed, and keeps the rows before", () => {
    const source = `coordinate x = 0, 0\nkinetic = der(x)^2 / 2\ncontact a: gap = x\ncontact b: gap = 1 - t - x`;
    const result = tryRun(equations(source, { stop: 2 }));
    expect(result.diagnostics[0].message).toMatch(/jams/);
    expectClose([result.diagnostics[0].time, result.time.at(-1)], [1, 1]);
  });

  it("stops when the floor jumps through a body", () => {
    const source = `coordinate y = 0, 0\nkinetic = der(y)^2 / 2\npotential = y\ncontact c: gap = y - (t > 1)`;
    expect(tryRun(equations(source)).diagnostics[0].message).toMatch(/At t = 1 s, a jump in position/);
  });

  it("stops at maxEvents", () => {
    const result = tryRun(equations(ball(1), { stop: 1000, maxEvents: 20 }));
    expect(result.diagnostics[0].message).toMatch(/20 events.*maxEvents/);
  });
});
