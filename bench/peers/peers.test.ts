import { tmpdir } from "node:os";
import { afterEach, describe, expect, it, vi } from "vitest";
import { inPython, inSundials } from "./outside.ts";
import { ball, car, compiled, errorOf, resultOf } from "./workloads.ts";

afterEach(() => vi.unstubAllEnvs());

describe("the work that peers are timed on", () => {
  it.each([
    ["the quarter car", car(), 1e-10],
    ["the ball, whose rounding errors must not add up,", ball(2000), 4e-8],
  ])("%s meets its closed form", (_, work, allowed) => {
    expect(errorOf(resultOf(compiled(work.diagram), work), work.exact)).toBeLessThan(allowed);
  });

  it("names the package of a peer that cannot be run", () => {
    vi.stubEnv("PATH", "/nowhere");
    vi.stubEnv("PYTHONHOME", "/nowhere");
    expect([inPython("SciPy", "scipy", "ball"), ...inSundials({ ARKODE: "5" }, tmpdir())]).toEqual([
      { name: "SciPy", missing: "python3-scipy" },
      { name: "ARKODE", missing: "libsundials-dev and gcc" },
    ]);
  });
});
