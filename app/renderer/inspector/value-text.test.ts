import fc from "fast-check";
import { expect, test } from "vitest";
import type { ParameterDefinition } from "../../../engine/block.ts";
import { readSetting, STOP_TIME } from "./settings.ts";
import { commaFault, textOfValue, valueOfText } from "./value-text.ts";

const of = (kind: ParameterDefinition["kind"]): ParameterDefinition => ({ kind, name: "p", label: "p", choices: [] });

test("a number with a comma never becomes a number, and is explained", () => {
  const property = fc.property(fc.integer(), fc.nat(), (whole, fraction) => {
    const text = `${whole},${fraction}`;
    for (const kind of ["number", "count", "vector", "formula"] as const)
      expect(valueOfText(of(kind), text)).toBe(text);
    expect(readSetting(STOP_TIME, text)).toEqual({ fault: expect.stringContaining("decimal point") });
  });
  fc.assert(property, { seed: 1 });
});

test("the explanation offers each reading", () => {
  expect(commaFault("1,5")).toContain("Write 1.5.");
  expect(commaFault("1,500")).toContain("Write 1.5 or 1500.");
  expect(commaFault("1.234,5")).toContain("Write 1234.5.");
  expect(commaFault("max(1,5)")).toBeUndefined();
});

test.each(["0x10", "Infinity", "1e999", "2 kg", "1 000"])("%s is left for the compiler to judge", (text) => {
  expect(valueOfText(of("number"), text)).toBe(text);
});

test("a value of any kind comes back from its text", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const row = fc.array(number, { minLength: 1 });
  const cases = fc.oneof(
    fc.tuple(fc.constant(of("number")), number),
    fc.tuple(fc.constant(of("vector")), row),
    fc.tuple(fc.constant(of("matrix")), fc.array(row, { minLength: 1 })),
    fc.tuple(fc.constant(of("text")), fc.constantFrom("+-", "12")),
  );
  const property = fc.property(cases, ([parameter, value]) => {
    expect(valueOfText(parameter, textOfValue(value))).toEqual(value);
  });
  fc.assert(property, { seed: 2 });
});
