import fc from "fast-check";
import { expect, test } from "vitest";
import { DiagnosticError, fail } from "../../engine/diagnostic.ts";
import { LIMITS } from "../../engine/limits.ts";
import { problemsOf, tryRun } from "../../engine/testing/run.ts";
import { block, expectRefusal } from "../testing/rigs.ts";
import { type Crg, readCrg } from "./crg/read-crg.ts";
import { probing, withContent } from "./testing/rigs.ts";
import { writeCrg } from "./testing/write-crg.ts";

const CHANNELS = ["reference line phi", "reference line slope", "long section 1", "long section at v = 2"];
const ROWS = [0, 1, 2, 3, 4, 5].map((u) => [u / 20, 0.01, u / 100, -u / 100]);
const SETTINGS = ["long_section_v_right = -1", "$ROAD_CRG_MODS", "scale_length = 1", "scale_curvature = 1"];
const SPLINTERS = [
  "",
  "\n",
  "$",
  "$$$$\n",
  "*",
  "!",
  "=",
  "-",
  "e300",
  "e-300",
  "9999999999",
  "NaN",
  "\0",
  "\xff\xff\xff\xff",
  ",",
];

/** Some bytes are replaced by a splinter, a few times over. */
function damaged(originals: Buffer[]): fc.Arbitrary<Buffer> {
  const cut = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 4, 30), fc.constantFrom(...SPLINTERS));
  return fc
    .tuple(fc.constantFrom(...originals), fc.array(cut, { minLength: 1, maxLength: 3 }))
    .map(([original, cuts]) =>
      cuts.reduce((bytes, [place, length, splinter]) => {
        const at = place % (bytes.length + 1);
        return Buffer.concat([bytes.subarray(0, at), Buffer.from(splinter, "latin1"), bytes.subarray(at + length)]);
      }, original),
    );
}

const damagedCrgs = damaged(
  ["LRFI", "LDFI", "KRBI", "KDBI"].map((format) => writeCrg(format, CHANNELS, ROWS, SETTINGS)),
);

function outcomeOf(bytes: Uint8Array): Crg | string {
  try {
    return readCrg({ bytes, warn: () => undefined, fail });
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) return thrown.message;
    throw thrown;
  }
}

test("a damaged OpenCRG file gives a sound surface or a short message", () => {
  const kinds = new Set<string>();
  const rises = (values: Float64Array): boolean => values.every((value, at) => at === 0 || value > values[at - 1]);
  const isSound = ({ heights: { x, y, z }, heading }: Crg): boolean =>
    [x, y, heading.x].every(rises) &&
    [x, y, z, heading.y].every((values) => values.every(Number.isFinite)) &&
    z.length === x.length * y.length;
  const property = fc.property(
    fc.oneof({ arbitrary: damagedCrgs, weight: 9 }, fc.uint8Array({ maxLength: 300 })),
    (bytes) => {
      const outcome = outcomeOf(bytes);
      kinds.add(typeof outcome);
      return typeof outcome === "string" ? /^[ -~]{20,200}$/.test(outcome) : isSound(outcome);
    },
  );
  fc.assert(property, { seed: 10, numRuns: 3000 });
  expect(kinds.size).toBe(2);
});

test.each([
  ["road-crg", damagedCrgs],
  ["road-profile", damaged([Buffer.from("s,z\n0,0\n0.5,0.01\n1,-0.02\n1.5,0\n"), Buffer.from("0 1\n1 2\n2 1\n3 0\n")])],
])("a wheel on a damaged %s runs, or the block says what is wrong", (type, files) => {
  const rig = probing([block(type, { file: "a.txt" })], "output y = surface(road, 3 * t, 0.5)");
  const property = fc.property(files, (bytes) => {
    const sketch = withContent({ ...rig, simulation: { stop: 1, rtol: 1e-4 } }, bytes);
    const errors = problemsOf(sketch).filter(({ severity }) => severity === "error");
    return errors.length > 0 ? errors.every((error) => error.block === "block") : tryRun(sketch).status === "ok";
  });
  fc.assert(property, { seed: 11, numRuns: 80 });
});

test("files past the limits are refused before their numbers are held", () => {
  const header = writeCrg("KRBI", ["long section 1"], []);
  const huge = new Uint8Array(header.length + 4 * (LIMITS.roadHeights + 1));
  huge.set(header);
  const before = process.memoryUsage().arrayBuffers;
  expect(outcomeOf(huge)).toContain(`more than ${LIMITS.roadHeights} heights`);
  expect(outcomeOf(huge.subarray(header.length))).toContain(`line of more than ${LIMITS.roadLineBytes} bytes`);
  expect(outcomeOf(writeCrg("KRBI", CHANNELS, ROWS, ["reference_line_end_u = 1e15"]))).toContain("promises");
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 24);
  expect(outcomeOf(Buffer.alloc(LIMITS.roadHeaderBytes + 99, `${"*".repeat(79)}\n`))).toContain("header is longer");
});

test("so are roads with too many parts", () => {
  const segments = Array(LIMITS.roadSegments + 1).fill([1, 0]);
  expectRefusal(probing([block("course", { segments })]), `at most ${LIMITS.roadSegments} segments`);
  const row = block("road-obstacle", { height: 0.1, count: 200 });
  expectRefusal(probing([row, row]), `more than ${LIMITS.roadFeatures}`, "layer1");
});
