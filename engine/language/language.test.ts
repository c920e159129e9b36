import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expectClose } from "../testing/expect.ts";
import { equations, problemsOf, valuesAt } from "../testing/run.ts";
import { parseEquations } from "./parse-equations.ts";

const evaluated = (expression: string) => valuesAt(equations(`let y = ${expression}`), 2, "s.y");

describe("expressions", () => {
  it.each([
    ["-t^2", -4],
    ["t^-1", 0.5],
    ["t^3^2", 512],
    ["12 / t / 3", 2],
    ["10 - t - 3 * -t", 14],
    ["1.5e1 + .5 + 2.", 17.5],
    ["not t > 3 and t >= 2", 1],
    ["t < 1 or floor(t) != 2", 0],
    ["1 + if t > 1 then if t > 3 then 5 else 6 else 7", 7],
    ["mod(-t - 0.5, 2)", 1.5],
    ["atan2(t, -t)", (3 * Math.PI) / 4],
    ["min(3, t, 5) + max([1, 7, t])", 9],
    ["sign(0) + abs(-t) + floor(-0.5)", 1],
    ["if t > 0 then 1 else sqrt(-t)", 1],
    ["([[1, 2], [3, 4]] * [t, 1])[2]", 10],
    ["solve([[4, 1], [1, 3]], [t, 6])[2]", 2],
    ["cross([1, 0, 0], [0, t, 0])[3] + cross([1, 0], [0, 3])", 5],
    ["(rotation([0, 0, 1], pi / t) * [1, 0, 0])[2]", 1],
    ["sum(slice(concat([1, 2], t, 8), 2, 3))", 4],
    ["lookup2(t, 0.5, [1, 3], [0, 1], [[0, 10], [20, 50]])", 20],
    ["lqr([[0, 1], [0, 0]], [0, 1], identity(2), 1)[1, 2]", Math.sqrt(3)],
    ["der(der(t^3))", 12],
  ])("give %s = %d at t = 2", (expression, value) => {
    expectClose(evaluated(expression), [value], 1e-12);
  });

  it("may use the contact's field names, keywords and JavaScript's names as their own", () => {
    const source = "let e = 2, gap = 3, force = 4, constructor = 5\noutput position = e * gap * force * constructor";
    expect(valuesAt(equations(source), 1, "s.position")).toEqual([120]);
  });

  it("may pick each entry of a long vector", () => {
    const picks = Array.from({ length: 10_000 }, (_, index) => `v[${index + 1}]`);
    expect(valuesAt(equations(`let v = zeros(10000) + 1\nlet y = ${picks.join(" + ")}`), 1, "s.y")).toEqual([10_000]);
  });

  it("go on over lines while a bracket is open, with comments and Windows line ends", () => {
    expect(valuesAt(equations("let y = (1 + # one\r\n 2)\r\n\r\n# end"), 1, "s.y")).toEqual([3]);
  });
});

describe("a mistake", () => {
  it.each([
    ["let a = 1\nlet b = 2 +", 2, 12, /Expected a value/],
    ["let a = 2 ** 3", 1, 11, /Write "\^"/],
    ["let a = 2 t", 1, 11, /Write "\*"/],
    ["let a = 1,5", 1, 10, /decimals/],
    ["let a = 0 < t < 1", 1, 15, /do not chain/],
    ["stat x = 1", 1, 1, /"stat".*"state"/],
    ["x = 1", 1, 1, /let x/],
    ["let speed = 1\n\nlet a = 2 * sped", 3, 13, /"sped".*"speed"/],
    ["let a = sine(t)", 1, 9, /"sine".*"sin"/],
    ["let a = atan2(t)", 1, 9, /takes 2/],
    ["let a = [1, 2] + [1, 2, 3]", 1, 9, /sizes differ/],
    ["let a = 1\nlet a = 2", 2, 5, /already declared on line 1/],
    ["state x = 1", 1, 7, /der\(x\)/],
    ["state x = t\nder(x) = 1", 1, 7, /parameters only/],
    ["state x = 1\nder(x) = 1\nder(z) = 1", 3, 1, /"z"/],
    ["parameter a = b\nparameter b = a", 2, 15, /loop/],
    ["let a = 1\nwhen t > 1: a = 2", 2, 1, /cannot assign "a"/],
    ["discrete a = 1\nwhen sin(t): a = 2", 2, 1, /needs a condition/],
    ["coordinate q = 1\nkinetic = der(q)^2\ncontact c: gap = q, ee = 1", 3, 21, /"ee".*"e"/],
    ["coordinate q = 1\nkinetic = der(q)^2\ncontact c: gap = q, e = 2", 3, 9, /"e".*at most 1/],
    ["coordinate q = 1\nkinetic = der(q)^2\ncontact c: gap = q, mu = 1", 3, 9, /"slip"/],
    ["coordinate q = 1\nkinetic = der(q)^2\nlet j = der(der(der(q)))", 3, 9, /rate of an acceleration/],
    ["output y", 1, 8, /no value/],
  ])("in %j is reported at line %d, column %d", (source, line, column, message) => {
    const problems = problemsOf(equations(source));
    expect(problems).toMatchObject([{ block: "s", line, column }]);
    expect(problems[0].message).toMatch(message);
  });

  it.each([
    "let a = der(a) + t",
    "input u = der(u) * (2 - u)",
    "let a = delay(der(a), 1, 0)",
    "locate l = 0: l - der(l)",
  ])("of a value that needs its own rate is refused: %s", (source) => {
    expect(problemsOf(equations(source))).toMatchObject([{ block: "s", message: expect.stringMatching(/own rate/) }]);
  });

  it("leaves the other lines readable", () => {
    const { statements, diagnostics } = parseEquations("input u\nlet = 3\noutput y = u");
    expect([statements.map(({ kind }) => kind), diagnostics.length]).toEqual([["input", "output"], 1]);
  });

  it.each(["(", "-", "not ", "[", "sin(", "2^", "if 1 then 1 else "])(
    "of nesting %j too deep is refused",
    (opening) => {
      expect(problemsOf(equations(`let y = ${opening.repeat(20_000)}1`))[0].message).toMatch(/nested/);
    },
  );

  it("never crashes the compiler", () => {
    const words =
      `input output let state discrete coordinate parameter port contact friction ratchet when every sample locate
      der( force( position( initial( torque( damping( kinetic potential require x x y y q q t 0 1 2 = = = , , : ( ) ) ) [ ] + * ^ > if
      then else gap rate slip mu limit . r c planar delay( pre( lookup( partial( solve( model`.split(/\s+/);
    const line = fc.array(fc.constantFrom(...words), { maxLength: 8 }).map((parts) => parts.join(" "));
    const sound = fc.constantFrom(
      ...[
        "coordinate q = 1",
        "kinetic = der(q)^2",
        "state x = [1, 2]",
        "der(x) = y",
        "let y = x * q",
        "port r",
        "port c: planar",
      ],
      ...[
        "contact c: gap = q",
        "position(r) = q",
        "position(c) = x, q",
        "force(r) = c.force",
        "when y > 1: q = 2",
        "discrete y",
      ],
      ...[
        "output y = der(r)",
        "initial(r) = 1",
        "torque(c) = 1",
        "let y = delay(q, 1, 0)",
        "locate y = q: y - t",
        "input x",
      ],
      ...[
        "friction c: slip = x, limit = 1",
        "potential = y",
        "let x = model.dissipated",
        "damping(q) = -x",
        "position(r) = r",
      ],
    );
    const property = fc.property(
      fc.array(fc.oneof({ arbitrary: sound, weight: 8 }, line), { maxLength: 7 }),
      (lines) => {
        for (const { message } of problemsOf(equations(lines.join("\n"))))
          expect(message).not.toMatch(/undefined|\[object/);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 3000 });
  });
});
