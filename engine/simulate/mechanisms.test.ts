/** Properties of random mechanisms. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expectClose } from "../testing/expect.ts";
import { equations, run, type Sketch, valuesAt } from "../testing/run.ts";

const between = (low: number, high: number) =>
  fc.integer({ min: 0, max: 1000 }).map((n) => low + ((high - low) * n) / 1000);
const restitution = fc.oneof(fc.constantFrom(0, 1), between(0, 0.9));
const settings = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 25), endOnFailure: true };

/** Bodies in a row. Neighbours can hit each other, and may be touching at the start or joined by a spring or friction. */
const rows = fc.array(
  fc.record({
    m: between(0.2, 5),
    v0: fc.oneof(fc.constant(0), between(-2, 2)),
    clearance: fc.oneof(fc.constant(0), between(0.01, 0.5)),
    e: restitution,
    k: fc.oneof(fc.constant(0), between(1, 40)),
    c: fc.oneof(fc.constant(0), between(0, 2)),
    Fc: fc.oneof(fc.constant(0), between(0.1, 3)),
  }),
  { minLength: 2, maxLength: 5 },
);

function rowOf(bodies, onFloor: boolean): Sketch {
  const [blocks, wires] = [{ b0: { type: "ground" } }, []];
  let x0 = 0;
  bodies.forEach(({ m, v0, clearance, e, k, c, Fc }, below) => {
    const join = (name: string, type: string, params) => {
      blocks[name] = { type, params };
      wires.push([`b${below + 1}.p`, `${name}.a`], [`b${below}.p`, `${name}.b`]);
    };
    x0 += 1 + clearance;
    blocks[`b${below + 1}`] = { type: "mass", params: { m, x0, v0, g: onFloor ? 9.81 : 0 } };
    if (below === 0 && !onFloor) return;
    join(`hit${below}`, "contact", { e: onFloor ? Math.min(e, 0.9) : e, offset: 1 });
    join(`spring${below}`, "spring-damper", { k, c, length: 1 });
    if (Fc > 0) join(`rub${below}`, "friction", { Fc });
  });
  return { blocks, wires, simulation: { stop: 2 } };
}

/** A rod with a contact at each end, thrown into a V. */
const rods = fc.record({
  angle: between(-1, 1),
  spin: between(-4, 4),
  vx: between(-2, 2),
  inertia: between(0.1, 0.5),
  slope: fc.oneof(fc.constant(0), between(0.1, 0.6)),
  e: between(0, 0.7),
  mu: between(0.05, 0.6),
});

function rodOf({ angle, spin, vx, inertia, slope, e, mu }, hasFriction: boolean, simulation = {}): Sketch {
  const contacts = [1, -1].flatMap((end) =>
    [slope, -slope].map((tilt, side) => {
      const tip = `[x + ${end} * cos(a), y + ${end} * sin(a)]`;
      const friction = hasFriction ? `, mu = ${mu}, slip = dot([cos(${tilt}), sin(${tilt})], der(${tip}))` : "";
      return `contact c${end + 1}${side}: gap = dot([-sin(${tilt}), cos(${tilt})], ${tip}), e = ${e}${friction}`;
    }),
  );
  const source = `coordinate x = 0, ${vx}\ncoordinate y = 1.5, 0\ncoordinate a = ${angle}, ${spin}
    kinetic = (der(x)^2 + der(y)^2 + ${inertia} * der(a)^2) / 2\npotential = 9.81 * y\n${contacts.join("\n")}`;
  return equations(source, { stop: 3, ...simulation });
}

function expectSound({ time, signals }, losesAtImpacts: boolean): void {
  const gaps = Object.keys(signals).filter((name) => name.endsWith(".gap"));
  expect(gaps.length).toBeGreaterThan(0);
  for (const name of gaps) expect(signals[name].reduce((a, b) => Math.min(a, b))).toBeGreaterThan(-1e-8);
  const mechanical = time.map((_, row) => signals["energy.kinetic"][row] + signals["energy.potential"][row]);
  const imbalance = mechanical.map((energy, row) =>
    Math.abs(energy + signals["energy.dissipated"][row] - signals["energy.dissipated"][0] - mechanical[0]),
  );
  expect(imbalance.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-6 * (1 + mechanical[0]));
  const gains = mechanical.map((energy, row) => (time[row] === time[row - 1] ? energy - mechanical[row - 1] : 0));
  if (losesAtImpacts) expect(gains.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-7);
}

describe("a random row of bodies", () => {
  it("never penetrates, gains no energy at an impact, and accounts for all that it loses", () => {
    fc.assert(
      fc.property(rows, fc.boolean(), (bodies, onFloor) => expectSound(run(rowOf(bodies, onFloor)), true)),
      settings,
    );
  });

  it("keeps its momentum when nothing holds it", () => {
    const property = fc.property(rows, (bodies) => {
      const speeds = valuesAt(rowOf(bodies, false), 2, ...bodies.map((_, index) => `b${index + 1}.v`));
      const change = bodies.reduce((sum, { m, v0 }, index) => sum + m * (speeds[index] - v0), 0);
      expectClose([change], [0], 1e-9);
    });
    fc.assert(property, settings);
  });

  it("gives the same result in any order of blocks and wires", () => {
    const property = fc.property(rows, fc.boolean(), fc.infiniteStream(fc.nat()), (bodies, onFloor, keys) => {
      const shuffled = (items) =>
        items
          .map((item) => [keys.next().value, item])
          .sort(([a], [b]) => a - b)
          .map(([, item]) => item);
      const sketch = rowOf(bodies, onFloor);
      const other = {
        ...sketch,
        blocks: Object.fromEntries(shuffled(Object.entries(sketch.blocks))),
        wires: shuffled(sketch.wires),
      };
      const names = bodies.map((_, index) => `b${index + 1}.x`);
      expectClose(valuesAt(other, 0.7, ...names), valuesAt(sketch, 0.7, ...names), 1e-6);
    });
    fc.assert(property, settings);
  });

  it("moves as time-stepping says", () => {
    const property = fc.property(rows, between(0, 0.6), (drawn, e) => {
      // Where contacts touch at the very start, which of them act together is decided by less than a step.
      const bodies = drawn.slice(0, 3).map((body) => ({ ...body, e, clearance: body.clearance + 0.03 }));
      const sketch = rowOf(bodies, true);
      const names = bodies.map((_, index) => `b${index + 1}.x`);
      // Time-stepping joins hard impacts that fall within one step of each other, and that changes the outcome.
      const { impacts } = run({ ...sketch, simulation: { stop: 0.5 } }, { at: [] });
      const isCrowded = (hit, index) =>
        hit.speed > 0.02 && hit.block !== impacts[index + 1]?.block && impacts[index + 1]?.t - hit.t < 2e-4;
      fc.pre(!impacts.some(isCrowded));
      const stepped = { ...sketch, simulation: { solver: "moreau" as const, step: 2e-5 } };
      expectClose(valuesAt(stepped, 0.5, ...names), valuesAt(sketch, 0.5, ...names), 2e-3);
    });
    fc.assert(property, settings);
  });
});

/** A square plate on four feet with round friction cones, in small angles, under a turning pull. */
const plates = fc.record({
  tilt: fc.oneof(fc.constant(0), between(-0.05, 0.05)),
  speed: between(0, 2),
  spin: fc.oneof(fc.constant(0), between(-3, 3)),
  pull: fc.oneof(fc.constant(0), between(0, 6)),
  height: between(0, 0.4),
  e: between(0, 0.5),
  mu: between(0.1, 0.6),
});

function plateOf({ tilt, speed, spin, pull, height, e, mu }, simulation = {}): Sketch {
  const feet = [
    [1, 1],
    [1, -1],
    [-1, 1],
    [-1, -1],
  ].map(([x, y], foot) => {
    const moved = `r + cross(w, [${x}, ${y}, -${height}])`;
    return `let p${foot} = ${moved}\ncontact c${foot}: gap = p${foot}[3], e = ${e}, mu = ${mu}, slip = der([p${foot}[1], p${foot}[2]])`;
  });
  const source = `coordinate r = [0, 0, 0.1], [${speed}, 0, 0]\ncoordinate w = [${tilt}, ${tilt} / 2, 0], [0, 0, ${spin}]
    kinetic = (dot(der(r), der(r)) + 0.6 * dot(der(w), der(w))) / 2\npotential = 9.81 * r[3]
    force(r) = ${pull} * sin(t) * [cos(2 * t), sin(2 * t), 0]\n${feet.join("\n")}`;
  return equations(source, simulation);
}

describe("a random plate on four rough feet", () => {
  it("moves as time-stepping says, at tight and at loose tolerances", () => {
    const property = fc.property(plates, fc.constantFrom(1e-5, 1e-9), (plate, rtol) => {
      // After a tilted landing, time-stepping may leave the load on three feet, which changes the friction torque.
      fc.pre(plate.tilt === 0 || plate.spin === 0);
      const names = ["s.r[1]", "s.r[2]", "s.r[3]", "s.w[3]"];
      const stepped = valuesAt(plateOf(plate, { solver: "moreau", step: 2e-4 }), 2, ...names);
      expectClose(valuesAt(plateOf(plate, { rtol, atol: rtol / 100 }), 2, ...names), stepped, 5e-3);
    });
    fc.assert(property, { ...settings, numRuns: settings.numRuns / 5 });
  });
});

describe("a random rod in a V", () => {
  it("never penetrates and gains no energy without friction", () => {
    fc.assert(
      fc.property(rods, (rod) => expectSound(run(rodOf(rod, false)), true)),
      settings,
    );
  });

  it.each(["newton-coulomb", "max-dissipation"])(
    "never penetrates and accounts for its energy under %s",
    (impactLaw) => {
      fc.assert(
        fc.property(rods, (rod) => expectSound(run(rodOf(rod, true, { impactLaw })), false)),
        settings,
      );
    },
  );

  it("moves as time-stepping says, with friction", () => {
    const property = fc.property(rods, (rod) => {
      const stepped = valuesAt(rodOf(rod, true, { solver: "moreau", step: 2e-5 }), 0.7, "s.x", "s.y", "s.a");
      expectClose(stepped, valuesAt(rodOf(rod, true), 0.7, "s.x", "s.y", "s.a"), 5e-3);
    });
    fc.assert(property, settings);
  });
});
