import { expect, test } from "vitest";
import { imported, type SheetCell, STYLE, workbook, workbookParts, zipped, zipped64 } from "../testing/files.ts";

const [T, Y] = [
  [0, 0.02, 0.5, 61],
  [1.32, -0.5, 1234.5, 7],
];
const table = (cells: (t: number, y: number) => SheetCell[], header: SheetCell[] = ["t", "y"]): SheetCell[][] => [
  header,
  ...T.map((t, row) => cells(t, Y[row])),
];
const PLAIN = table((t, y) => [t, y]);
const NOTES = [["Drop test"], ["Runs", 3], ["Mass", 0.057]];
const rewritten = (change: (xml: string) => string): Uint8Array =>
  zipped(Object.fromEntries(Object.entries(workbookParts({ Data: PLAIN })).map(([name, xml]) => [name, change(xml)])));
const stamps = (day: number) =>
  table((t, y) => [[STYLE.stamp, `<v>${(day + (86_399.99 + t) / 86_400).toPrecision(15)}</v>`], y]);

test.each<[string, Uint8Array]>([
  ["a plain sheet", workbook({ Data: PLAIN })],
  [
    "notes before and after it, and a hidden copy",
    workbook({ Notes: NOTES, Data: PLAIN, _Old: table((t) => [t, 0]), Empty: [] }),
  ],
  [
    "a title, units and empty margins",
    workbook({
      Data: [[], [null, "Drop test"], ...PLAIN.toSpliced(1, 0, ["s", "m"], []).map((row) => [null, ...row])],
    }),
  ],
  ["calculations beside it", workbook({ Data: PLAIN.with(2, [...PLAIN[2], null, "mean", 3.5]) })],
  [
    "numbers stored as text",
    workbook({ Data: table((t, y) => [`${t}`.replace(".", ","), ` ${y}`.replace(".", ",")]) }),
  ],
  [
    "formulas, and a unit in the format",
    workbook({
      Data: table((t, y) => [
        ["", `<f>A1+1</f><v>${t}</v>`],
        [STYLE.millimetres, `<v>${y}</v>`],
      ]),
    }),
  ],
  [
    "inline and rich text",
    workbook({
      Data: table(
        (t, y) => [t, y],
        [
          ['t="inlineStr"', "<is><t>&#84;</t></is>"],
          '<r><t>y</t></r><r><t xml:space="preserve"> [m]</t></r><rPh><t>ワイ</t></rPh>',
        ],
      ),
    }),
  ],
  ["dates through midnight", workbook({ Data: stamps(45_352) })],
  ["dates from 1904", workbook({ Data: stamps(43_890) }, 'date1904="1"')],
  ["times of day", workbook({ Data: table((t, y) => [[STYLE.duration, `<v>${(50_587 + t) / 86_400}</v>`], y]) })],
  ["prefixes and indentation", rewritten((xml) => xml.replace(/<(\/?)(?=\w)/g, "<$1x:").replaceAll("><", ">\n  <"))],
  ["cells that do not say where they are", rewritten((xml) => xml.replace(/ r="\w+"/g, ""))],
  ["Zip64", zipped64(workbookParts({ Data: PLAIN }))],
])("a workbook with %s gives the same rows", (_, bytes) => {
  expect(imported(bytes)).toMatchObject({ t: T, y: Y, warnings: [] });
});

test("two sheets with the columns need a choice", () => {
  const bytes = workbook({ First: table((t) => [t, 0]), Second: PLAIN });
  expect(() => imported(bytes)).toThrow(/"First" and "Second" have these columns. Set "sheet"/);
  expect(imported(bytes, { sheet: "second" }).y).toEqual(Y);
  expect(() => imported(bytes, { sheet: "Secnod" })).toThrow(/Did you mean "Second"/);
});

test("an error in a cell is left out with a warning, and a formula without a value is refused", () => {
  const withCell = (cell: SheetCell): Uint8Array => workbook({ Data: PLAIN.toSpliced(2, 0, [0.01, cell]) });
  expect(imported(withCell(['t="e"', "<v>#N/A</v>"]))).toMatchObject({
    y: Y,
    warnings: [expect.stringMatching(/Row 3 has "#N\/A"/)],
  });
  expect(() => imported(withCell(["", "<f>B2*2</f><v/>"]))).toThrow(/Row 3 has "=B2\*2"/);
});

test("a changed digit is found by the checksum", () => {
  const bytes = Buffer.from(zipped(workbookParts({ Data: PLAIN }), 0));
  bytes.write("9", bytes.indexOf("1234.5"));
  expect(() => imported(bytes)).toThrow(/damaged.*checksum/);
});

test("other kinds of spreadsheet are named", () => {
  expect(() => imported(Buffer.from("d0cf11e0a1b11ae1", "hex"))).toThrow(/old xls workbook/);
  expect(() => imported(zipped({ "content.xml": "<office/>" }))).toThrow(/not an xlsx workbook/);
});
