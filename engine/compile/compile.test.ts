import { describe, expect, it } from "vitest";
import { library } from "../../blocks/index.ts";
import { expectClose } from "../testing/expect.ts";
import { diagramOf, problemsOf, run, type Sketch, tryRun, valuesAt } from "../testing/run.ts";
import { compile } from "./compile.ts";

const block = (type: string, params = {}) => ({ type, params });
const written = (...source: string[]) => block("equations", { source });
const sketch = (blocks, ...wires: string[]): Sketch => ({
  blocks,
  wires: wires.map((wire) => wire.split(" ") as [string, string]),
});

describe("mechanical wires", () => {
  it("make masses on one net move as one, from the start that is given", () => {
    const diagram = sketch({ a: block("mass", { m: 1 }), b: block("mass", { m: 3, x0: 2, g: 4 }) }, "a.p b.p");
    expectClose(valuesAt(diagram, 2, "a.x", "b.x", "a.a"), [-4, -4, -3]);
  });

  it("carry a user's own element", () => {
    const cubic = written("port a, b", "parameter k = 1", "potential = k * (a - b)^4 / 4");
    const blocks = {
      m: block("mass", { m: 1, v0: 1 }),
      wall: block("ground"),
      own: { ...cubic, params: { ...cubic.params, k: 32 } },
    };
    const { signals } = run(sketch(blocks, "m.p own.a", "wall.p own.b"));
    expectClose([Math.max(...signals["m.x"])], [0.5], 1e-4);
  });

  it("follow a tie in either direction", () => {
    const lever = written("port a, b", "position(b) = 2 * a + 1");
    const driven = sketch(
      { drive: block("motion", { x: "t^2" }), lever, m: block("mass", { m: 1 }) },
      "drive.p lever.b",
      "m.p lever.a",
    );
    expectClose(valuesAt(driven, 3, "m.x", "m.a"), [4, 1]);
    const free = sketch(
      { lever, a: block("mass", { m: 1, g: 5 }), b: block("mass", { m: 1, x0: 7 }) },
      "a.p lever.a",
      "b.p lever.b",
    );
    expectClose(valuesAt(free, 2, "a.x"), [1]);
  });

  it("pass no force back along a signal", () => {
    const blocks = {
      a: block("mass", { m: 1, v0: 1 }),
      b: written("input u", "coordinate q", "kinetic = der(q)^2 / 2", "potential = (q - u)^2 / 2"),
    };
    expectClose(valuesAt(sketch(blocks, "a.x b.u"), 2, "a.v", "b.q"), [1, 2 - Math.sin(2)]);
  });

  it("take fed-back acceleration as added mass", () => {
    const blocks = { m: block("mass", { m: 1, g: 8 }), k: block("gain", { k: -3 }), f: block("force") };
    expectClose(valuesAt(sketch(blocks, "m.a k.u", "k.y f.F", "f.p m.p"), 1, "m.a"), [-2]);
  });

  it("warn when a prescribed position jumps", () => {
    const blocks = {
      base: block("motion", { x: "t > 1" }),
      s: block("spring-damper", { k: 1, c: 1 }),
      m: block("mass", { m: 1 }),
    };
    expect(run(sketch(blocks, "base.p s.b", "m.p s.a")).diagnostics).toMatchObject([
      { severity: "warning", block: "base", time: 1 },
    ]);
  });
});

it("a signal keeps its unit on the way out of a subsystem", () => {
  const axle = { type: "subsystem", ...sketch({ m: block("mass", { m: 1 }), speed: block("outport") }, "m.v speed.u") };
  const { model } = compile(diagramOf(sketch({ axle })), library);
  expect(model.signals.find(({ name }) => name === "axle.speed").unit).toBe("m/s");
});

describe("a faulty diagram", () => {
  const [m, wall, spring] = [block("mass", { m: 1 }), block("ground"), block("spring-damper", { k: 1 })];
  const hit = block("contact", { e: 0 });
  it.each([
    [sketch({ g: block("gain") }), "g", /Input "u" is not wired/],
    [sketch({ m: block("mas") }), "m", /"mas".*"mass"/],
    [sketch({ m: block("mass", { m: 1, xo: 1 }) }), "m", /"xo".*"x0"/],
    [sketch({ m: block("mass") }), "m", /"m".*no value/],
    [sketch({ m: block("mass", { m: 0 }) }), "m", /"m".*greater than 0/],
    [sketch({ m: block("mass", { m: "1 / 0" }) }), "m", /"m".*finite/],
    [sketch({ m: block("mass", { m: "2 * t" }) }), "m", /"m".*cannot use "t"/],
    [sketch({ m: block("mass", { m: "1,5" }) }), "m", /"m".*decimals/],
    [sketch({ m: block("mass", { m: [1] }) }), "m", /"m".*must be a number/],
    [sketch({ m: block("mass", { m: "this.constructor" }) }), "m", /Unknown name/],
    [{ ...sketch({ m: block("mass", { m: "2 - w" }) }), parameters: { w: 3 } }, "m", /"m".*is -1/],
    [{ ...sketch({ m: block("mass", { m: "weigt" }) }), parameters: { weight: 3 } }, "m", /"weigt".*"weight"/],
    [{ ...sketch({}), parameters: { a: "b", b: "a" } }, undefined, /loop/],
    [{ ...sketch({}), parameters: { t: 1 } }, undefined, /"t" already/],
    [sketch({ m, wall }, "m.p wal.p"), undefined, /"wal".*"wall"/],
    [sketch({ m, wall }, "m.q wall.p"), "m", /no port "q"/],
    [sketch({ m, g: block("gain") }, "m.p g.u"), "g", /mechanical port/],
    [sketch({ m, g: block("gain") }, "m.x g.u", "m.v g.u"), "g", /fed by both/],
    [sketch({ m, spring }, "m.p spring.a"), "spring", /"b" is not wired/],
    [sketch({ m, wall, a: spring, b: spring }, "m.p a.a", "a.b b.a", "b.b wall.p"), "a", /has no mass/],
    [sketch({ wall, other: wall }, "wall.p other.p"), "other", /already set by "wall"/],
    [sketch({ wall, other: wall, hit }, "wall.p hit.a", "other.p hit.b"), "hit", /nothing that can move/],
    [
      sketch({ a: block("mass", { m: 1, v0: 1 }), b: block("mass", { m: 1, v0: 2 }) }, "a.p b.p"),
      "b",
      /"a" moves as one/,
    ],
    [sketch({ m: block("mass", { m: 1, x0: -1 }), wall, hit }, "m.p hit.a", "wall.p hit.b"), "hit", /starts inside/],
    [
      sketch({ m, wall, hit, f: block("force") }, "m.p hit.a", "wall.p hit.b", "hit.F f.F", "f.p m.p"),
      "f",
      /loop hit → f → hit/,
    ],
    [
      sketch({ a: block("gain"), b: block("gain"), c: block("gain") }, "a.y b.u", "b.y c.u", "c.y a.u"),
      "a",
      /loop a → b → c → a/,
    ],
  ])("gets one error, on its block (%#)", (diagram, where, message) => {
    const problems = problemsOf(diagram);
    expect(problems.map(({ block, severity }) => [block, severity])).toEqual([[where, "error"]]);
    expect(problems[0].message).toMatch(message);
  });

  it("has all its faults reported at once", () => {
    const problems = problemsOf(sketch({ a: block("gain"), b: block("mas"), c: block("mass", { m: -1 }) }));
    expect(problems.map(({ block }) => block).sort()).toEqual(["a", "b", "c"]);
  });

  it("is told the nearest name of a signal or parameter that it lacks", () => {
    const diagram = { ...sketch({ m }), parameters: { speed: 1 } };
    expect(tryRun(diagram, { signals: ["m.xx"] }).diagnostics[0].message).toMatch(/"m.xx".*"m.x"/);
    expect(tryRun(diagram, { parameters: { sped: 2 } }).diagnostics[0].message).toMatch(/"sped".*"speed"/);
  });
});

describe("a large model", () => {
  it("may chain 20,000 blocks, listed against the flow", () => {
    const n = 20_000;
    const gains = Array.from({ length: n }, (_, i) => [`g${i}`, block("gain", { k: 1.0001 })]);
    const blocks = { ...Object.fromEntries(gains), [`g${n}`]: written("output y = t") };
    const wires = gains.map((_, i): [string, string] => [`g${i + 1}.y`, `g${i}.u`]);
    expectClose(valuesAt({ blocks, wires }, 1, "g0.y"), [1.0001 ** n]);
  });

  it("may sum 20,000 terms on one line", () => {
    const terms = Array.from({ length: 20_000 }, (_, i) => `${i} * t`).join(" + ");
    expectClose(valuesAt(sketch({ s: written(`let y = der(${terms})`) }), 1, "s.y"), [(20_000 * 19_999) / 2]);
  });

  it("is refused past the limits on coupling and on arrays", () => {
    const coupled = written(
      "coordinate q = zeros(2500)",
      "let v = der(slice(q, 2, 2500) - slice(q, 1, 2499))",
      "kinetic = dot(v, v)",
    );
    expect(problemsOf(sketch({ coupled }))).toMatchObject([
      { block: "coupled", message: expect.stringMatching(/more than 2000/) },
    ]);
    expect(problemsOf(sketch({ s: written("let a = identity(1e5)") }))[0].message).toMatch(/entries/);
  });

  it("keeps a chain of 1,000 masses in its mode", () => {
    const n = 1000;
    const shape = (i: number) => Math.sin((40 * Math.PI * i) / (n + 1));
    const [blocks, wires] = [{ m0: block("ground"), [`m${n + 1}`]: block("ground") }, []];
    for (let i = 1; i <= n + 1; i++) {
      if (i <= n) blocks[`m${i}`] = block("mass", { m: 1, x0: shape(i) });
      blocks[`s${i}`] = block("spring-damper", { k: 100 });
      wires.push([`m${i}.p`, `s${i}.a`], [`m${i - 1}.p`, `s${i}.b`]);
    }
    const omega = 20 * Math.sin((20 * Math.PI) / (n + 1));
    expectClose(valuesAt({ blocks, wires }, 2, "m10.x"), [shape(10) * Math.cos(2 * omega)]);
  });
});
