import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DiagnosticError } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { imported, type MatValue, matFile, workbook, workbookParts, zipped } from "./testing/files.ts";

const RUNS = Number(process.env.SALTUS_FUZZ_RUNS ?? 120);
const SHEET = [
  ["t", "y"],
  [0, 1.5],
  [['s="1"', "<v>45352.5</v>"], "2,5"],
  [2, 3],
] as Parameters<typeof workbook>[0][string];
const VARIABLES: Record<string, MatValue> = {
  t: [0, 1, 2],
  s: { struct: [{ y: [3, 4, 5], c: { cell: ["a", [1]] }, unit: "mm" }] },
};
const TEXTS = [
  'Title\n# note\nt,y,note\ns,mm,\n0,1.5,"a, b"\n0.5,"1,234.5",\n1,2e3,x\n',
  "t;y\n01.03.2024 23:59:59,5;1,5\n02.03.2024 00:00:01;2\n",
  "   t [s]   state     y\n     0.0   in air  1.5\n     0.5           2.5\n    10.0   down    3.5\n",
];
const PIECES = [
  ...'\n\r\t ",;|#.:-/<>=0159eET\0é',
  "NaN",
  "1e999",
  "</c>",
  "<row>",
  ' r="ZZZZ9"',
  "&#x110000;",
  "12:30",
  "2024-13-01",
];

/** Rows that make sense, or a message. Any other exception is a bug. */
function expectRowsOrMessage(bytes: Uint8Array | string): void {
  for (const params of [{ time: "t", column: "y" }, {}]) {
    try {
      const { t, y } = imported(bytes, params);
      expect(t.length > 0 && t.length === y.length && [...t, ...y].every(Number.isFinite)).toBe(true);
      expect(t).toEqual(t.toSorted((a, b) => a - b));
    } catch (thrown) {
      if (!(thrown instanceof DiagnosticError)) throw thrown;
      expect(thrown.message).not.toMatch(/undefined|\[object/);
    }
  }
}

const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom("", ...PIECES)), { minLength: 1, maxLength: 8 });
const edited = (text: string, changes: [number, number, string][]): string =>
  changes.reduce(
    (now, [at, cut, piece]) => now.slice(0, at % (now.length + 1)) + piece + now.slice((at % (now.length + 1)) + cut),
    text,
  );

describe("a damaged file gives rows or a message:", () => {
  const check = (files: fc.Arbitrary<Uint8Array | string>): void =>
    fc.assert(fc.property(files, expectRowsOrMessage), { seed: 8, numRuns: RUNS });

  test("text", () => {
    check(fc.tuple(fc.constantFrom(...TEXTS), edits).map(([text, changes]) => edited(text, changes)));
    check(fc.array(fc.constantFrom(...PIECES), { maxLength: 60, size: "max" }).map((pieces) => pieces.join("")));
    check(fc.uint8Array({ maxLength: 200 }));
  });

  test("the XML in a workbook", () => {
    const parts = workbookParts({ Data: SHEET });
    const names = fc.constantFrom(...Object.keys(parts));
    check(
      fc.tuple(names, edits).map(([name, changes]) => zipped({ ...parts, [name]: edited(parts[name], changes) }, 0)),
    );
  });

  test.each([
    ["a workbook", workbook({ Data: SHEET })],
    ["a MAT-file", matFile(VARIABLES, { isCompressed: false })],
    ["a compressed MAT-file", matFile(VARIABLES)],
  ])("the bytes of %s", (_, bytes) => {
    const changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.oneof(fc.nat(20), fc.nat(255))), {
      minLength: 1,
      maxLength: 4,
    });
    check(changes.map((list) => list.reduce((now: Uint8Array, [at, byte]) => now.with(at, byte), bytes)));
    check(fc.nat(bytes.length).map((length) => bytes.subarray(0, length)));
  });
});

describe("a file past a limit is refused:", () => {
  /** The sheet's entry in the directory declares this size. */
  function declaring(size: number, sheet: string): Uint8Array {
    const name = "xl/worksheets/sheet1.xml";
    const bytes = Buffer.from(zipped({ ...workbookParts({ Data: SHEET }), [name]: sheet }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf(name) - 46 + 24);
    return bytes;
  }

  test("a zip bomb, whether it declares its size or hides it", () => {
    expect(() => imported(declaring(2 ** 31, ""))).toThrow(/unpacks to more than 128 MiB/);
    expect(() => imported(declaring(100, " ".repeat(2 ** 21)))).toThrow(/another size than it declares/);
  });

  test("a MAT-file that declares more than it has", () => {
    const huge = { size: [2 ** 30, 2 ** 30] };
    expect(() => imported(matFile({ y: { ...huge, numbers: [1] } }))).toThrow(/another size than it declares/);
    expect(() => imported(matFile({ y: { ...huge, cell: [] } }))).toThrow(/another size than it declares/);
  });

  test("cells nested too deep", () => {
    const nested = (depth: number): MatValue => (depth === 0 ? [4, 5] : { cell: [nested(depth - 1)] });
    expect(imported(matFile({ t: [0, 1], y: nested(LIMITS.matDepth) }), {}).y).toEqual([4, 5]);
    expect(() => imported(matFile({ y: nested(LIMITS.matDepth + 1) }))).toThrow(/nested more than 32 deep/);
  });

  test("too long a line, and too many columns", () => {
    expect(() => imported("1".repeat(LIMITS.dataLineLength + 1))).toThrow(/Row 1 is longer than/);
    expect(() => imported("1,".repeat(LIMITS.dataColumns + 1))).toThrow(/more than 16384 cells/);
    expect(() => imported(workbook({ Data: [[["", '</c><c r="ZZZZZZ1"><v>1</v>']]] }))).toThrow(
      /more than 16384 cells/,
    );
  });

  test("entities are not expanded", () => {
    const parts = workbookParts({
      Data: [
        ["t", "y"],
        [0, "&a;"],
        [1, 2],
      ],
    });
    const strings = `<!DOCTYPE sst [<!ENTITY a "5">]>${parts["xl/sharedStrings.xml"]}`;
    expect(() => imported(zipped({ ...parts, "xl/sharedStrings.xml": strings }))).toThrow(/Row 2 has "&a;"/);
  });
});
