import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { matFile } from "./mat.ts";
import { readMat } from "./testing/read-mat.ts";
import { variableNames } from "./variable-names.ts";

const SIGNALS = [
  { name: "axle/wheel.a[1]", unit: "m/s²" },
  { name: "=1+1.y" },
  { name: "<img src=x>😀.y", unit: "N·m" },
];
const COLUMNS = [
  [0, 0.1, 0.1],
  [1 / 3, -1e-300, 5],
  [2, 4, 8],
  [-1, 0, 1],
];
const inTwoChunks = (signal: number): Float64Array[] => {
  const column = Float64Array.from(COLUMNS[signal + 1]);
  return [column.subarray(0, 1), column.subarray(1)];
};
const fileOf = (rowCount: number): Buffer => Buffer.concat([...matFile(SIGNALS, rowCount, inTwoChunks)]);

const COLUMNS_BY_NAME = { time: COLUMNS[0], axle_wheel_a_1: COLUMNS[1], x1_1_y: COLUMNS[2], img_src_x_y: COLUMNS[3] };
const TABLE = [
  ...["axle_wheel_a_1", "x1_1_y", "img_src_x_y"],
  ...["axle/wheel.a[1]", "=1+1.y", "<img src=x>\ufffd.y"],
  ...["m/s²", "", "N·m"],
];

test("a MAT-file holds every digit, and each name as text", () => {
  expect(readMat(fileOf(3))).toEqual({ ...COLUMNS_BY_NAME, signals: TABLE });
});

const python = ["python3", "/usr/bin/python3"].find((name) => spawnSync(name, ["-c", "import scipy.io"]).status === 0);

test.skipIf(!python)("SciPy reads the same", { timeout: 60_000 }, () => {
  const script = `
import io, json, sys, scipy.io
file = scipy.io.loadmat(io.BytesIO(sys.stdin.buffer.read()))
table = ["".join(cell) for cell in file.pop("signals").flatten("F")]
print(json.dumps({"signals": table, **{name: file[name][:, 0].tolist() for name in file if name[0] != "_"}}))`;
  const { stdout } = spawnSync(python as string, ["-c", script], { input: fileOf(3), encoding: "utf8" });
  expect(JSON.parse(stdout)).toEqual({ ...COLUMNS_BY_NAME, signals: TABLE });
});

test("rows beyond the count are left out, and too few or too many are refused", () => {
  expect(readMat(fileOf(2)).time).toEqual([0, 0.1]);
  expect(() => fileOf(4)).toThrow(/Only 3 of 4 rows/);
  expect(() => fileOf(2 ** 28)).toThrow(/as CSV/);
});

test("any names become distinct MATLAB identifiers", () => {
  const name = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("time", "end", "a.b", "a_b", "a_b_2", "z".repeat(99)),
  );
  const property = fc.property(fc.array(name), (names) => {
    const variables = variableNames(names, ["time"]);
    for (const variable of variables) expect(variable).toMatch(/^[A-Za-z]\w{0,62}$/);
    expect(new Set([...variables, "time", "end"]).size).toBe(names.length + 2);
  });
  fc.assert(property, { seed: 10 });
});
