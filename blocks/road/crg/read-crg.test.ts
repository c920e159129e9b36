import { expect, test } from "vitest";
import { problemsOf } from "../../../engine/testing/run.ts";
import { block, expectRefusal, near } from "../../testing/rigs.ts";
import { ask, probing, withContent } from "../testing/rigs.ts";
import { writeCrg } from "../testing/write-crg.ts";

const crg = (params = {}) => [block("road-crg", { file: "a.crg", zero: "file", ...params })];
const numbered = (count: number): string[] => Array.from({ length: count }, (_, at) => `long section ${at + 1}`);
const ACROSS = ["long_section_v_right = -1", "long_section_v_increment = 1"];
const FLAT = [
  [0, 0, 0],
  [0, 0, 0],
];

test.each(["LRFI", "LDFI", "KRBI", "KDBI"])(
  "%s gives bilinear heights, also where a row takes several records",
  (format) => {
    const height = (u: number, v: number): number => 0.5 - 0.1 * u + 0.02 * v - 0.03 * u * v;
    const rows = [0, 1, 2, 3].map((u) => numbered(11).map((_, at) => height(u, -2.5 + at / 2)));
    const file = writeCrg(format, numbered(11), rows, ["LONG_SECTION_V_RIGHT =-2.5", "LONG_SECTION_V_LEFT = 2.5"]);
    const expected = [height(0, -2.5), height(1.3, 0.7), height(2.9, 2.4), height(3, -2.5)];
    expect(ask(crg(), "elevation(road, [0, 1.3, 2.9, 50] * t, [-2.5, 0.7, 2.4, -9])", 4, file)).toEqual(near(expected));
    expect(ask(crg({ zero: "start", start: 5 }), "elevation(road, [0, 6] * t, 0)", 2, file)).toEqual(near([0, -0.1]));
  },
);

test("slope, banking, uneven sections and missing heights", () => {
  const channels = [
    "reference line slope",
    "reference line banking",
    ...[1, 0.25, -1].map((v) => `long section at v = ${v}`),
  ];
  const rows = [
    [NaN, 0, 0, 0, 0],
    [0.1, 0.2, NaN, 0.04, 0],
    [0.3, 0.2, 0.08, NaN, 0],
  ];
  const file = writeCrg("LRFI", channels, rows, ["reference_line_start_z = 2"]);
  const expected = [2.1 + 0.2 + 0.04, 2.4 + 0.04, 2.05 - 0.1];
  expect(ask(crg(), "elevation(road, [1, 2, 0.5] * t, [1, 0, -1])", 3, file)).toEqual(near(expected));
});

test("the road follows the reference line from the origin, through a heading of ±π, unless it has a course", () => {
  const wrapped = (angle: number): number => Math.atan2(Math.sin(angle), Math.cos(angle));
  const rows = Array.from({ length: 101 }, (_, u) => [u === 0 ? NaN : wrapped(2.5 + (u - 0.5) / 50), 0, u / 100, 0]);
  const file = writeCrg("KDBI", ["reference line phi", ...numbered(3)], rows, ACROSS);
  // Headings count from that of the first metre, which is already 0.01 into the curve.
  const [x, y] = [50 * (Math.sin(1.59) + Math.sin(0.01)), 50 * (Math.cos(0.01) - Math.cos(1.59))];
  expect(ask(crg(), `concat(station(road, ${x} * t, ${y}), surface(road, ${x}, ${y})[1])`, 3, file)).toEqual(
    near([80, 0, 0.8], 1),
  );
  const straight = block("course", { segments: [[200, 0]] });
  for (const layers of [
    [...crg(), straight],
    [straight, ...crg()],
  ])
    expect(ask(layers, "surface(road, 80 * t, 0)", 1, file)).toEqual(near([0.8]));
});

test("scales are applied, and what is not applied is named", () => {
  const settings = [
    ...ACROSS,
    "$",
    "$ROAD_CRG_MODS",
    "SCALE_Z_GRID = 3",
    "SCALE_LENGTH = 2",
    "$",
    "$ROAD_CRG_OPTS",
    "BORDER_MODE_U = 3",
  ];
  const file = writeCrg(
    "LRFI",
    numbered(3),
    [
      [0, 0, 0],
      [0, 0.1, 0],
    ],
    settings,
  );
  expect(ask(crg(), "elevation(road, [1, 2] * t, 0)", 2, file)).toEqual(near([0.15, 0.3]));
  expect(problemsOf(withContent(probing(crg()), file))).toMatchObject([
    { severity: "warning", block: "block", message: expect.stringContaining("border_mode_u") },
  ]);
});

test.each([
  ["no OpenCRG file", "x,z\n0,0\n1,0"],
  ["cut short", writeCrg("KRBI", numbered(3), Array(20).fill([0, 0, 0])).subarray(0, -90)],
  ["none of LRFI", writeCrg("XRFI", numbered(3), FLAT)],
  ["holds no heights", writeCrg("LRFI", ["reference line phi"], [[0], [0]])],
  ["should have 4 numbers", writeCrg("LRFI", numbered(4), FLAT)],
  ["Row 2 has no height", writeCrg("LRFI", numbered(1), [[0], [NaN], [0]])],
  ["refers to another file", writeCrg("LRFI", numbered(3), FLAT, ["$ROAD_CRG_FILE", "other.crg"])],
  ["name = number", writeCrg("LRFI", numbered(3), FLAT, ["reference_line_start_z = high"])],
])("a bad file is refused: %s", (words, content) => {
  expectRefusal(withContent(probing(crg()), content), words);
});
