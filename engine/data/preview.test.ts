import { expect, test } from "vitest";
import type { Params } from "../block.ts";
import { loadedFile } from "../project/data-files.ts";
import { previewData } from "./preview.ts";
import { matFile, workbook } from "./testing/files.ts";

const previewOf = (content: string | Uint8Array, params: Params = {}) =>
  previewData(loadedFile(Buffer.from(content)), params);

test.each<[string, string | Uint8Array, Params]>([
  ["past a counter and a text", "No,Time,State,y\n1,0,up,5\n2,0.5,up,6\n", { time: "Time", column: "y" }],
  ["by position without a header", "0 5\n0.5 6\n", { time: 1, column: 2 }],
  ["even rows for a lone column", "y\n5\n6\n", { period: 1, column: "y" }],
  [
    "the first of two sheets",
    workbook({
      A: [
        ["t", "y"],
        [0, 5],
        [1, 6],
      ],
      B: [
        ["t", "y"],
        [0, 1],
        [1, 2],
      ],
    }),
    { sheet: "A", time: "t", column: "y" },
  ],
  ["vectors of one length", matFile({ a: [1, 2, 3], t: [0, 1], b: [1, 2, 3], y: [5, 6] }), { time: "t", column: "y" }],
])("the preview suggests %s", (_, content, params) => {
  const preview = previewOf(content);
  expect([preview.params, [...(preview.series?.kept.y ?? [])], preview.diagnostics]).toEqual([params, [5, 6], []]);
});

test("a file with a fault still shows its cells", () => {
  const { columns, lines, diagnostics } = previewOf("title\nt,y\n0,1\n1,oops\n2,3\n");
  expect([columns[1].cells, lines]).toEqual([
    ["1", "oops", "3"],
    [3, 4, 5],
  ]);
  expect(diagnostics).toMatchObject([{ message: expect.stringMatching(/Row 4/) }]);
});

test("a long file is thinned without losing a spike", () => {
  const { series } = previewOf(
    Array.from({ length: 9000 }, (_, row) => `${row},${row === 4321 ? 9 : row % 2}\n`).join(""),
  );
  expect(series?.rowCount).toBe(9000);
  expect(series?.kept.y.length).toBeLessThan(2010);
  expect(series?.kept.x[series.kept.y.indexOf(9)]).toBe(4321);
});
