import fc from "fast-check";
import { expect, it } from "vitest";
import { DEGREE, firstBelow, valueAt } from "./chebyshev.ts";

it("finds the first stretch in which a polynomial is below a level, however shallow", () => {
  const samples = Array.from({ length: 2001 }, (_, k) => k / 2000);
  const entries = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: DEGREE + 1, maxLength: DEGREE + 1 });
  const property = fc.property(entries, fc.constantFrom(0.3, 0.1, 1e-3, 1e-17), fc.nat(8), (whole, decay, depth) => {
    const coefficients = Float64Array.from(
      whole,
      (entry, k) => (entry / 1000) * decay ** Math.max(0, k - 1 - (depth % 2)),
    );
    const values = samples.map((at) => valueAt(coefficients, at));
    const least = Math.min(...values);
    fc.pre(values[0] - least > 1e-3);
    const level = least + 0.5 * 10 ** -depth * (values[0] - least);
    const found = firstBelow(coefficients, level);
    expect(valueAt(coefficients, found)).toBeLessThan(level + 1e-15);
    expect(Math.abs(found - samples[values.findIndex((value) => value < level)])).toBeLessThan(1 / 16);
    expect(firstBelow(coefficients, least - 1e-4)).toBe(-1);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});
