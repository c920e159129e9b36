import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { attempt, type Diagnostic } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import type { Block, Diagram, ParameterValue } from "./diagram.ts";
import { decodeText } from "./encoding.ts";
import { nameComplaint, validateDiagram } from "./schema.ts";
import { formatDiagram, parseDiagram } from "./text.ts";

const BALL = `{
  "saltus": 1,
  "name": "Bäll",
  "parameters": {
    "h": 1
  },
  "blocks": {
    "ball": { "type": "mass", "params": { "m": 2, "x0": "h" } },
    "floor": { "type": "ground" }
  },
  "wires": [
    ["ball.p", "floor.p"]
  ],
  "simulation": { "stop": 5, "rtol": 1e-9 },
  "layout": {
    "blocks": {
      "ball": { "x": 0, "y": 40, "rotation": 90 }
    }
  }
}
`;

function refusal(work: () => unknown): Diagnostic {
  const found: Diagnostic[] = [];
  attempt(found, work);
  expect(found).not.toHaveLength(0);
  return found[0];
}

describe("reading a diagram", () => {
  it("fills in missing blocks and wires", () => {
    expect(parseDiagram('{"saltus": 1}')).toEqual({ saltus: 1, blocks: {}, wires: [] });
  });

  it.each<[string, string, RegExp, Partial<Diagnostic>]>([
    ['"h": 1', '"h": 1,5', /line 5.*decimal comma/, { line: 5 }],
    ['"h" } },', '"h" } }', /line 9.*comma should come/, { line: 9 }],
    ['"floor": {', '"ball": {', /"ball" is given twice/, { line: 9 }],
    ['"saltus": 1', '"saltus": 2, "more": 1', /newer Saltus/, { line: 2 }],
    ['"wires"', '"wirs"', /"wirs".*Did you mean "wires"/, { line: 11 }],
    ['"params"', '"parms"', /Did you mean "params"\? See line 8/, { block: "ball" }],
    ['"rotation"', '"rotaton"', /Did you mean "rotation"/, { line: 17 }],
    ['"type": "ground"', "", /"type" is missing/, { block: "floor" }],
    ['"stop": 5', '"stop": -5', /"simulation.stop" must be .* above 0, but is -5/, { line: 14 }],
    ['"stop": 5', '"solver": "morau"', /Did you mean "moreau"/, { line: 14 }],
    ['"m": 2', '"m": 1e999', /finite/, { block: "ball", parameter: "m" }],
    ['"floor": {', '"__proto__": {', /cannot be used as a name/, { block: "__proto__" }],
    ['"floor": {', '"a/b": {', /holds "\/"/, { block: "a/b" }],
    [', "floor.p"]', "]", /two ends/, { line: 12 }],
  ])("refuses %s changed to %s", (before, after, message, place) => {
    const diagnostic = refusal(() => parseDiagram(BALL.replace(before, after)));
    expect(diagnostic.message).toMatch(message);
    expect(diagnostic).toMatchObject(place);
  });

  it("refuses deep nesting without overflowing the stack", () => {
    const deep = `{"saltus": 1, "name": ${"[".repeat(200_000)}${"]".repeat(200_000)}}`;
    expect(refusal(() => parseDiagram(deep)).message).toMatch(/nested more than/);
    expect(refusal(() => validateDiagram(JSON.parse(deep))).message).toMatch(/nested more than/);
  });

  it("refuses too many blocks and too many levels of subsystems", () => {
    const many = Object.fromEntries(Array.from({ length: LIMITS.blocks + 1 }, (_, i) => [`b${i}`, { type: "mass" }]));
    expect(refusal(() => validateDiagram({ saltus: 1, blocks: many })).message).toMatch(/more than 100000 blocks/);
    let block: Block = { type: "mass" };
    for (let level = 0; level <= LIMITS.subsystemDepth; level++) block = { type: "subsystem", blocks: { s: block } };
    expect(refusal(() => validateDiagram({ saltus: 1, blocks: { s: block } })).message).toMatch(
      /Subsystems are nested/,
    );
  });

  it.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${BALL}`)],
    ["Windows line ends", Buffer.from(BALL.replaceAll("\n", "\r\n"))],
    ["UTF-16", Buffer.from(`\ufeff${BALL}`, "utf16le")],
    ["UTF-16 without a mark", Buffer.from(BALL, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${BALL}`, "utf16le").swap16()],
  ])("reads %s", (_name, bytes) => {
    expect(formatDiagram(parseDiagram(decodeText(bytes)))).toBe(BALL);
  });

  it("does not guess a code page", () => {
    expect(refusal(() => decodeText(Buffer.from(BALL, "latin1")))).toMatchObject({
      line: 3,
      message: expect.stringMatching(/UTF-8/),
    });
  });

  it("answers any damage with a diagram or a diagnostic", () => {
    const damage = fc.tuple(fc.nat(BALL.length), fc.nat(12), fc.string({ maxLength: 4 }));
    const property = fc.property(damage, ([at, cut, added]) => {
      const found: Diagnostic[] = [];
      const diagram = attempt(found, () => parseDiagram(BALL.slice(0, at) + added + BALL.slice(at + cut)));
      expect(diagram === undefined).toBe(found.length > 0);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe("writing a diagram", () => {
  it("does not depend on the order in which parts were set", () => {
    const { layout: _, ...rest } = parseDiagram(BALL);
    const layout = { blocks: { ball: { rotation: 90 as const, y: 40, x: 0 } } };
    expect(formatDiagram({ layout, ...rest, simulation: { rtol: 1e-9, stop: 5 } })).toBe(BALL);
  });

  it("keeps any blocks whole, known or not, and writes the same bytes again", () => {
    const name = fc.string({ unit: "grapheme", maxLength: 8 }).filter((text) => !nameComplaint(text));
    const value = fc.json({ maxDepth: 3 }).filter((json) => !json.includes("__proto__"));
    const params = fc.dictionary(
      name,
      value.map((json): ParameterValue => JSON.parse(json)),
      { maxKeys: 4 },
    );
    const leaf = fc.record({ type: fc.string(), params });
    const subsystem = fc.record({ type: fc.constant("subsystem"), blocks: fc.dictionary(name, leaf, { maxKeys: 3 }) });
    const blocks = fc.dictionary(name, fc.oneof(leaf, subsystem), { maxKeys: 4 });
    const property = fc.property(blocks, fc.array(fc.tuple(name, name)), (someBlocks, wires) => {
      const diagram: Diagram = { saltus: 1, blocks: someBlocks, wires };
      const text = formatDiagram(diagram);
      expect(parseDiagram(text)).toEqual(JSON.parse(JSON.stringify(diagram)));
      expect(formatDiagram(parseDiagram(text))).toBe(text);
    });
    fc.assert(property, { seed: 2, numRuns: 100 });
  });
});
