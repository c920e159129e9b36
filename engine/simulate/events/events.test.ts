import { describe, expect, it } from "vitest";
import { expectClose } from "../../testing/expect.ts";
import { equations, run, tryRun, valuesAt } from "../../testing/run.ts";

const at = (source: string, t: number, ...names: string[]) =>
  valuesAt(equations(source), t, ...names.map((name) => `s.${name}`));
const failureOf = (source: string, stop = 10) => tryRun(equations(source, { stop })).diagnostics[0];

describe("switches", () => {
  it.each([
    ["abs(sin(t))", 3 * Math.PI, 6],
    ["floor(t)", 3.5, 4.5],
    ["floor(t^2)", 2, 5 - Math.SQRT2 - Math.sqrt(3)],
    ["floor(-3 * t)", 1, -2],
    ["mod(t, 0.1)", 1, 0.05],
    ["mod(t, 1) < 0.25", 10, 2.5],
    ["max(t, 1, 2 - 3 * t)", 2, 2.5 + 1 / 6],
    ["sign(cos(t))", 5, 5 - 2 * Math.PI],
    ["sqrt(abs(t - 1))", 2, 4 / 3],
    ["if t > 1 then sqrt(t - 1) else 0", 2, 2 / 3],
    ["if sin(t) > 0 then sqrt(sin(t))^2 else 0", 10, 4],
    ["lookup(t, [1, 2, 4], [1, 3, 0])", 5, 6],
    ["lookup(t^2, [0, 1], [0, 1])", 2, 4 / 3],
    ["t > 50 and t < 50.0001", 100, 1e-4],
    ["1000 * exp(-((t - 70) / 0.001)^2)", 100, Math.sqrt(Math.PI)],
    ["1 / (1 + ((t - 7) / 0.001)^2)", 10, 0.001 * (Math.atan(3000) + Math.atan(7000))],
  ])("integrate %s exactly", (rate, stop, integral) => {
    expectClose(at(`state x = 0\nder(x) = ${rate}`, stop, "x"), [integral]);
  });

  it("leave a state that rests on zero alone", () => {
    expectClose(at("state x = 0\nder(x) = sign(x)\nlet a = x > 0\nlet b = x >= 0", 1, "x", "a", "b"), [0, 0, 1], 0);
  });

  it("take the side that a state leaves zero to, even with no rate at first", () => {
    expectClose(at("state x = 0\nder(x) = t^2\nstate y = 0\nder(y) = x > 0", 1, "y"), [1], 1e-12);
  });
});

describe("sliding", () => {
  it("mixes the two vector fields, not the switch's values", () => {
    // Shares: 3/4 above, where x falls at 1, and 1/4 below, where it rises at 3.
    const source = "state x = 1\nstate y = 0\nlet u = if x > 0 then -1 else 3\nder(x) = u\nder(y) = u^2";
    expectClose(at(source, 3, "x", "y", "u"), [0, 1 + 2 * 3, 0]);
  });

  it("sees a saturation behind the switch on both sides", () => {
    const source = "state x = 1\nstate y = 0\nder(x) = max(-1, min(3, -10 * sign(x)))\nder(y) = sign(x)";
    expectClose(at(source, 3, "x", "y"), [0, 1 + 2 * 0.5]);
  });

  it("holds on a curved surface", () => {
    const source = `state x = 2\nstate y = 0\nlet s = sign(x^2 + y^2 - 1)\nder(x) = -y - s * x\nder(y) = x - s * y`;
    expectClose(at(source, 30, "x", "y"), [Math.cos(30), Math.sin(30)]);
  });

  it("holds on two surfaces at once, and leaves each in its turn", () => {
    const source = "state x = 0.5\nstate y = -0.2\nder(x) = -sign(x) + 0.2 * t\nder(y) = -sign(y) - 0.1 * t";
    expectClose(at(source, 4, "x", "y"), [0, 0]);
    expectClose(at(source, 12, "x", "y"), [4.9, -0.2]);
  });

  it("reaches two surfaces through a Zeno spiral", () => {
    const source = `state x = 1\nstate y = 0.3\nstate z = 0
      der(x) = -sign(x) + 2 * sign(y)\nder(y) = -2 * sign(x) - sign(y)\nder(z) = abs(sign(x))`;
    expectClose(at(source, 3, "x", "y"), [0, 0]);
  });

  it("catches a mass that circles in under relay control, and lets it go when the push is too strong", () => {
    const source = "state x = 1, v = 0\nder(x) = v\nder(v) = -2 * sign(x) - sign(v) + max(0, t - 10)";
    expectClose(at(source, 12.5, "x", "v"), [0, 0]);
    expectClose(at(source, 15, "x", "v"), [8 / 6, 2]);
  });

  it("holds on many independent surfaces", () => {
    const source = "state x = [1, 2, 3, 4, 5, 6, 7] / 10\nder(x) = -sign(x) + 0.5 * sin(t)";
    expectClose(at(source, 5, "x[1]", "x[4]", "x[7]"), [0, 0, 0]);
  });

  it("treats one surface written two ways as one", () => {
    const source = "state x = 1\nder(x) = -0.5 * sign(x) - 0.5 * sign(2 * x) + 0.2 * t";
    expectClose(at(source, 4, "x"), [0]);
    expectClose(at(source, 7, "x"), [0.4]);
  });

  it("gives dry friction written with sign", () => {
    const source = "coordinate x = 0.25\nkinetic = der(x)^2 / 2\npotential = 50 * x^2\nforce(x) = -2 * sign(der(x))";
    expectClose(at(source, 7, "x", "der(x)"), [0.01, 0]);
  });

  it("limits a rate, tracking exactly where it can", () => {
    const source = "state y = 0\nder(y) = if t^2 / 2 > y then 1 else -1";
    expectClose(at(source, 0.8, "y"), [0.32]);
    expectClose(at(source, 3, "y"), [2.5]);
  });

  it("holds at a step of floor", () => {
    expectClose(at("state x = 0\nder(x) = 1.5 - floor(x)", 10, "x"), [2]);
  });

  it("works with a stiff rest of the model", () => {
    const source = "state x = 1\nstate y = 0\nder(x) = -sign(x) + 0.5 * y\nder(y) = 1e7 * (sin(t) - y)";
    expectClose(at(source, 20, "x", "y"), [0, Math.sin(20) - 1e-7 * Math.cos(20)]);
  });
});

describe("event rules", () => {
  it("use the values from before, and do not fire at the start", () => {
    const source =
      "discrete a = 1, b = 2, n = 0\nwhen t > 1: a = b, b = a\nwhen t >= 0: n = n + 1\nwhen sin(t) > 0: n = n + 1";
    expectClose(at(source, 2, "a", "b", "n"), [2, 1, 0]);
  });

  it("reset a state each time it gets there", () => {
    expectClose(
      at("state x = 0\nder(x) = 1\ndiscrete n = 0\nwhen x > 1: x = x - 1, n = n + 1", 5.5, "x", "n"),
      [0.5, 5],
    );
  });

  it("set each other off within one instant", () => {
    expectClose(at("discrete a = 0, b = 0\nwhen t >= 1: a = 1\nwhen a > 0: b = t", 2, "b"), [1]);
  });

  it("fire on equality as a value passes through", () => {
    const source = "state x = 0\nder(x) = 2\ndiscrete a = 0, b = 0\nwhen x == 3: a = t\nwhen t == 1: b = x";
    expectClose(at(source, 2, "a", "b"), [1.5, 2]);
  });

  it("tick at times that rounding makes differ", () => {
    const source = "discrete a = 0, b = 0\nevery 0.1: a = a + 1\nevery 0.3: b = a";
    const { signals } = run(equations(source, { stop: 0.9 }), { at: [0, 0.3, 0.6, 0.9] });
    expect(signals).toEqual({ "s.a": [1, 4, 7, 10], "s.b": [0, 3, 6, 9] });
  });

  it("pass samples along a chain with no delay", () => {
    const source = "discrete c = 0, b = 0, a = 0\nsample 1: c = pre(b)\nsample 1: b = max(0, 2 * a)\nsample 1: a = t";
    expectClose(at(source, 3, "a", "b", "c"), [3, 6, 4]);
  });

  it("bounce a ball that is written with `when`", () => {
    const source = "state y = 5, v = 0\nder(y) = v\nder(v) = -10\nwhen y < 0: v = -0.5 * v";
    expectClose(at(source, 2.25, "y"), [5 / 16]);
  });

  it("keep the momentum when a mass changes or a base kinks", () => {
    expectClose(
      at("discrete m = 1\nwhen t > 1: m = 4\ncoordinate x = 0, 2\nkinetic = m * der(x)^2 / 2", 2, "der(x)"),
      [0.5],
    );
    expectClose(at("coordinate x = 0, 0\nkinetic = der(x + 3 * max(0, t - 1))^2 / 2", 2, "x"), [-3]);
  });
});

describe("delays", () => {
  it("solve y' = -y(t - 1) by the method of steps", () => {
    expectClose(at("state y = 1\nder(y) = -delay(y, 1, 1)", 4, "y"), [5 / 24]);
  });

  it("pass a jump on at its exact time", () => {
    expectClose(at("state y = 0\nder(y) = delay(delay(t > 0.3, 0.25, 0), 0.11, 0)", 1, "y"), [1 - 0.66], 1e-12);
  });

  it("can be differentiated", () => {
    expectClose(at("let y = der(delay(sin(3 * t), 0.5, 0))", 2, "y"), [3 * Math.cos(4.5)]);
  });
});

describe("algebraic loops", () => {
  it("follow a root through time", () => {
    expectClose(at("let y = t - y^3\nstate s = 0\nder(s) = der(y)", 10, "y", "s"), [2, 2]);
  });

  it("solve round a saturation with a high gain", () => {
    const source = "let y = max(-1, min(1, 100 * (2 * sin(t) - y)))";
    expectClose(at(source, 2, "y"), [1]);
    expectClose(at(source, 3, "y"), [(200 * Math.sin(3)) / 101]);
  });

  it.each([
    ["let y = y", /loop/],
    ["let a = b^2 + t\nlet b = a", /At t = 0.25\d* s.*loop (a → b → a|b → a → b)/],
    ["let y = 1 - (y > 0.5)", /loop/],
  ])("are refused when %j has no single solution", (source, message) => {
    expect(failureOf(`${source}\noutput out = ${source[4]}`)).toMatchObject({
      block: "s",
      message: expect.stringMatching(message),
    });
  });
});

describe("a run that cannot go on", () => {
  it.each([
    ["state x = 1\nder(x) = x^2", /At t = 1 s.*"x"/],
    ["state x = 1\nder(x) = 1000 * x", /x" stops being finite/],
    ["state x = 1\nder(x) = sqrt(1 - t)", /At t = 1 s, "x" stops being finite/],
    ["output y = log(2 - t)", /"s.y" stops being finite/],
    [
      "state y = 5, v = 0\nder(y) = v\nder(v) = -10\nwhen y < 0: v = -0.5 * v",
      /At t = 3.0\d* s, events pile up|At t = 3 s/,
    ],
    ["discrete a = 0\nwhen t > 1 and a < 0.5: a = 1\nwhen a > 0.5: a = 0", /At t = 1 s, events set each other off/],
    ["discrete a = 0\nwhen t > 1: a = 1\nwhen t > 1: a = 2", /different values/],
    ["discrete a = 0\nsample 1: a = a + 1", /pre\(/],
    ["discrete a = 0\nevery 1: a = 1 / (t - 2)", /At t = 2 s.*not finite/],
    ["discrete a = 0\nevery 1e-12: a = 1", /longer/],
    ["state x = 0\nder(x) = floor(1e12 * t)", /events|end/],
    ['state x = 0\nder(x) = 1\nrequire x < 2 "Too far."', /At t = 2 s: Too far/],
  ])("stops on %j", (source, message) => {
    const failure = failureOf(source);
    expect(failure.block).toBe("s");
    expect(failure.message).toMatch(message);
  });
});
