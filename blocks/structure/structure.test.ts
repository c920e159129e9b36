import fc from "fast-check";
import { expect, test } from "vitest";
import { describeBlock } from "../../engine/describe.ts";
import { type Block, type Sheet, splitEnd, type Wire } from "../../engine/diagram/diagram.ts";
import { run, valuesAt } from "../../engine/testing/run.ts";
import { library } from "../index.ts";
import { block, expectRefusal, fed, formula, near, trace, wires } from "../testing/rigs.ts";

test("a mux joins numbers and vectors, and a demux takes them apart", () => {
  const sketch = fed(block("mux"), { u1: "[t, 5]", u2: "-t" });
  sketch.blocks.parts = block("demux", { outputs: 3 });
  sketch.wires.push(["block.y", "parts.u"]);
  expect(valuesAt(sketch, 2, "parts.y1", "parts.y2", "parts.y3")).toEqual([2, 5, -2]);
  expectRefusal(fed(block("demux"), { u: "[1, 2, 3]" }), "Set outputs");
});

/** A subsystem with the input u and the output y around one block. */
function wrapped(inner: Block, params: Block["params"] = {}): Block {
  const blocks = { u: block("inport"), inner, y: block("outport") };
  return { ...block("subsystem", params), blocks, wires: wires("u.y inner.u, inner.y y.u") };
}

test("a subsystem's parameters are worked out around it, and hide outer names only inside it", () => {
  const nest = wrapped(wrapped(block("gain", { k: "k + j" }), { k: "10 * k" }), { k: "k + 1" });
  const sketch = { ...fed(nest, { u: "k * t" }), parameters: { k: 2, j: 5 } };
  expect(valuesAt(sketch, 1, "u.y", "block/inner/inner.y", "block/inner.y", "block.y")).toEqual([2, 70, 70, 70]);
  expect(run(sketch, { parameters: { k: 3 }, at: [1] }).signals["block.y"]).toEqual([135]);
});

test("copies of a subsystem keep their own states and parameters", () => {
  const lag = (k: number): Block => wrapped(block("integrator", { y0: "k" }), { k });
  const blocks = { one: formula("1"), first: lag(2), second: lag(3) };
  expect(trace({ blocks, wires: wires("one.y first.u, first.y second.u") }, [2], "second.y")).toEqual(near([9]));
});

test("errors name the block by its path, or the subsystem for a port of its own", () => {
  expectRefusal(fed(wrapped(wrapped(block("gain", { k: "nothing" }))), { u: "t" }), "nothing", "block/inner/inner");
  expectRefusal(fed(wrapped(block("gain"))), 'Input "u" is not wired');
  expectRefusal(fed(wrapped(block("gain")), { u: "t", v: "t" }), 'no port "v"');
  expectRefusal(fed(wrapped(block("gain"), { k: "t" }), { u: "t" }), "constant");
  expectRefusal(fed(block("inport")), "port of a subsystem");
  const shaft = { ...block("subsystem"), blocks: { p: block("mechanical-port", { domain: "rotation" }) } };
  expectRefusal(
    { blocks: { mass: block("mass", { m: 1 }), block: shaft }, wires: wires("mass.p block.p") },
    "one kind",
  );
});

/** Moves some blocks into a new subsystem, with a boundary block for each wire that is cut. */
function grouped(sheet: Sheet, members: string[], name: string): Sheet {
  const [inside, outside]: Sheet[] = [0, 1].map(() => ({ blocks: {}, wires: [] }));
  for (const [key, value] of Object.entries(sheet.blocks))
    (members.includes(key) ? inside : outside).blocks[key] = value;
  for (const [index, wire] of sheet.wires.entries()) {
    const within = wire.filter((end) => members.includes(splitEnd(end).block));
    if (within.length !== 1) {
      (within.length ? inside : outside).wires.push(wire);
      continue;
    }
    const end = splitEnd(within[0]);
    const { kind, domain = null } = describeBlock(sheet.blocks[end.block], library).ports.filter(
      (port) => port.name === end.port,
    )[0];
    const boundaries = {
      input: block("inport"),
      output: block("outport"),
      mechanical: block("mechanical-port", { domain }),
    };
    const port = `${name}_${index}`;
    inside.blocks[port] = boundaries[kind];
    inside.wires.push([within[0], `${port}.${{ input: "y", output: "u", mechanical: "p" }[kind]}`]);
    outside.wires.push(wire.map((other) => (other === within[0] ? `${name}.${port}` : other)) as Wire);
  }
  outside.blocks[name] = { type: "subsystem", ...inside };
  return outside;
}

/** Impacts, friction, ties, samples, a vector, sliding and an algebraic loop. */
const SERVO: Sheet = {
  blocks: {
    goal: block("pulse", { period: 2, amplitude: "reach" }),
    smooth: block("rate-limiter", { rise: 3, fall: 3 }),
    both: block("mux"),
    held: block("zero-order-hold", { period: 0.1 }),
    error: block("expression", { f: "u[1] - u[2]" }),
    control: block("sampled-pid", { period: 0.1, kp: 8, ki: 4, kd: 0.5, lower: -4, upper: 4 }),
    net: block("sum", { signs: "+-" }),
    half: block("gain", { k: 0.5 }),
    motor: block("torque"),
    rotor: block("inertia", { J: 0.05 }),
    rack: block("rack-and-pinion", { radius: 0.5 }),
    slide: block("mass", { m: 1, x0: 0.1 }),
    stop: block("hard-stop", { lower: -0.1, upper: 0.8, e: 0.4 }),
    rub: block("friction", { Fc: 1 }),
    frame: block("ground"),
    meter: block("energy"),
  },
  wires: wires(`goal.y smooth.u, smooth.y both.u1, slide.x both.u2, both.y held.u, held.y error.u, error.y control.u,
    control.y net.u1, net.y half.u, half.y net.u2, net.y motor.T, motor.p rotor.p, rotor.p rack.pinion,
    rack.rack slide.p, slide.p stop.a, slide.p rub.a, stop.b frame.p, rub.b frame.p`),
};

test("grouping any blocks, and then grouping again, changes no signal and no impact", () => {
  const unnested = (path: string): string => path.replace(/.*\//, "");
  const simulate = (sheet: Sheet): { signals: Record<string, number[]>; impacts: number[] } => {
    const { signals, impacts } = run(
      { ...sheet, parameters: { reach: 1 }, simulation: { stop: 2 } },
      { at: [0.35, 0.95, 1.95] },
    );
    const named = Object.entries(signals).map(([path, values]) => [unnested(path), values]);
    return { signals: Object.fromEntries(named), impacts: impacts.map(({ t }) => t) };
  };
  const flat = simulate(SERVO);
  expect(flat.impacts.length).toBeGreaterThan(1);
  const signals = Object.fromEntries(Object.entries(flat.signals).map(([name, values]) => [name, near(values, 8)]));
  const choice = fc.array(fc.boolean(), { minLength: 17, maxLength: 17 });
  const property = fc.property(fc.array(choice, { minLength: 1, maxLength: 3 }), (rounds) => {
    const sheet = rounds.reduce(
      (outer, chosen, round) =>
        grouped(
          outer,
          Object.keys(outer.blocks).filter((_, index) => chosen[index]),
          `group${round}`,
        ),
      SERVO,
    );
    expect(simulate(sheet)).toMatchObject({ signals, impacts: near(flat.impacts, 8) });
  });
  fc.assert(property, { seed: 3, numRuns: 25 });
});

test("an inport with a value for when it is unwired makes an optional input", () => {
  const blocks = { u: block("inport", { unwired: 3 }), y: block("outport") };
  const passing = { type: "subsystem", blocks, wires: wires("u.y y.u") };
  expect(trace(fed(passing), [1])).toEqual([3]);
  expect(trace(fed(passing, { u: "5" }), [1])).toEqual([5]);
});
