import fc from "fast-check";
import { expect, it } from "vitest";
import { csvCell } from "./csv.ts";

it("quotes separators and leaves ordinary names alone", () => {
  expect(["ball.x", 'a,"b".x', "a-b.x"].map(csvCell)).toEqual(["ball.x", '"a,""b"".x"', "a-b.x"]);
});

it("starts no cell with a formula, even for a spreadsheet that splits at semicolons", () => {
  const name = fc.string({ unit: fc.constantFrom(...'=+-@;" \t\r\na1') });
  const property = fc.property(name, (text) => {
    for (const cell of csvCell(text).split(/[;\t\r\n]/)) expect(cell).not.toMatch(/^[\s"]*[=+\-@]/);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
