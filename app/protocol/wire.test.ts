import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeMessage, encodeMessage } from "./wire.ts";

it("carries arrays, numbers that are not finite, and text that looks like its own marks", () => {
  const text = fc.oneof(fc.string(), fc.constantFrom("$", "$a2", "$nNaN", "$$"));
  const number = fc.double().filter((value) => !Object.is(value, -0));
  const message = fc.record(
    { text, number, values: fc.array(fc.float64Array()), time: fc.float64Array() },
    { noNullPrototype: true },
  );
  const property = fc.property(message, (sent) => {
    const unaligned = Buffer.concat([Buffer.alloc(3), encodeMessage(sent)]).subarray(3);
    expect(decodeMessage(unaligned)).toEqual(sent);
    expect(decodeMessage(encodeMessage(sent).buffer)).toEqual(sent);
  });
  fc.assert(property, { seed: 1 });
});

it("refuses a message that is cut short", () => {
  const bytes = encodeMessage({ time: new Float64Array(4) });
  expect(() => decodeMessage(bytes.subarray(0, -1))).toThrow(/cut short/);
});
