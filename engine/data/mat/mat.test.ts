import { expect, test } from "vitest";
import type { Params } from "../../block.ts";
import { matFile as exportedMat } from "../../export/mat.ts";
import { imported, type MatValue, matFile } from "../testing/files.ts";

const [T, Y] = [
  [0, 0.5, 1, 2],
  [132, -5, 1234, 7],
];
const OTHER = [9, 9, 9, 9];

test.each<[string, Record<string, MatValue>, Params]>([
  [
    "vectors",
    { dt: [0.5], t: T, Y: { size: [1, 4], numbers: Y, as: "int16" }, note: "drop" },
    { time: "t", column: "y" },
  ],
  ["vectors by position, past a single number", { dt: [0.5], t: T, y: Y }, {}],
  [
    "the columns of a matrix",
    { M: { size: [4, 3], numbers: [...T, ...OTHER, ...Y] } },
    { time: "M(:,1)", column: "m(:, 3)" },
  ],
  [
    "the rows of a matrix in a cell",
    { c: { cell: [T, { size: [2, 4], numbers: Y.flatMap((y) => [9, y]) }] } },
    { time: "c{1}", column: "c{2}(2,:)" },
  ],
  ["a struct", { log: { struct: [{ t: T, rig: { struct: [{ y: Y }] } }] } }, { time: "t", column: "log.rig.y" }],
  [
    "a struct for each run",
    {
      run: {
        struct: [
          { t: OTHER, y: OTHER },
          { t: T, y: Y },
        ],
      },
    },
    { time: "run(2).t", column: "run(2).y" },
  ],
  [
    "a struct for each row",
    { log: { struct: T.map((t, row) => ({ t: [t], y: [Y[row]] })) } },
    { time: "t", column: "y" },
  ],
  [
    "a cell for each value",
    { raw: { size: [5, 2], cell: ["t", ...T.map((t) => [t]), "y", ...Y.map((y) => [y])] } },
    { time: "t", column: "y" },
  ],
  [
    "a scope's labelled signal",
    {
      scope: {
        struct: [
          {
            time: T,
            signals: {
              struct: [{ values: { size: [1, 1, 4], numbers: Y.map((y) => 1000 * y) }, label: "height", unit: "mm" }],
            },
          },
        ],
      },
    },
    { time: "time", column: "height" },
  ],
  [
    "a matrix with headers",
    { A: { struct: [{ data: { size: [4, 2], numbers: [...T, ...Y] }, colheaders: { cell: ["t", "y"] } }] } },
    { time: "t", column: "y" },
  ],
  [
    "times as text",
    { t: { cell: ["10:00:00", "10:00:00.5", "10:00:01", "10:00:02"] }, y: Y },
    { time: "t", column: "y" },
  ],
])("%s give the same rows, compressed or not and in either byte order", (_, variables, params) => {
  for (const options of [{}, { isCompressed: false }, { isLittle: false }])
    expect(imported(matFile(variables, options), params)).toMatchObject({ t: T, y: Y, warnings: [] });
});

test("an exported run is read back", () => {
  const pieces = exportedMat([{ name: "ball.x" }], 4, (signal) => [Float64Array.from(signal < 0 ? T : Y)]);
  expect(imported(Buffer.concat([...pieces]), { time: "time", column: "ball_x" })).toMatchObject({ t: T, y: Y });
});

test.each<[Record<string, MatValue>, RegExp]>([
  [{ t: T, y: Y.slice(1) }, /"t" has 4 entries, but "y" has 3/],
  [{ t: [0.5], y: Y }, /set "period"/],
  [{ t: T, y: { size: [4, 1], numbers: Y, flags: 0x806 } }, /"y" is complex/],
  [
    {
      run: {
        struct: [
          { t: T, y: Y },
          { t: T, y: Y },
        ],
      },
    },
    /Write "run\(1\).t" or "run\(2\).t"/,
  ],
])("%j is refused with the cause", (variables, message) => {
  expect(() => imported(matFile(variables))).toThrow(message);
});

test("version 7.3 and a file that was cut short are told apart", () => {
  const bytes = matFile({ t: T, y: Y });
  expect(() => imported(bytes.with(125, 2))).toThrow(/version 7.3.*-v7/);
  expect(() => imported(bytes.subarray(0, -9))).toThrow(/damaged or cut short/);
});
