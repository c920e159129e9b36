import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { library } from "../../blocks/index.ts";
import { attempt, type Diagnostic, hasErrors } from "../diagnostic.ts";
import { compile } from "../index.ts";
import { shapeFault } from "../parameter-shape.ts";
import type { ParameterValue } from "./diagram.ts";
import { diagramSchema } from "./json-schema.ts";
import { formatDiagram, parseDiagram } from "./text.ts";

const EXAMPLES = join(import.meta.dirname, "../../projects");
const schema = JSON.parse(JSON.stringify(diagramSchema(library)));
const ajv = new Ajv({ strictTypes: false, strictTuples: false, allErrors: true });
const validate = ajv.compile(schema);

function complaints(diagram: unknown): string[] {
  validate(diagram);
  return (validate.errors ?? []).map(({ instancePath, message }) => `${instancePath} ${message}`);
}

const BALL = JSON.stringify({
  $schema: "./diagram.schema.json",
  saltus: 1,
  parameters: { h: 1 },
  blocks: {
    ball: { type: "mass", params: { m: 2, x0: "h" } },
    rig: { type: "subsystem", params: { c: [1, "h"] }, blocks: { one: { type: "constant", params: { value: 1 } } } },
    total: { type: "sum", params: { signs: "+" } },
    time: { type: "clock" },
    own: { type: "equations", params: { source: ["parameter k = 1"], k: 2 } },
  },
  wires: [["time.y", "total.u1"]],
  simulation: { stop: 5 },
  layout: { blocks: { ball: { x: 0, y: 0, rotation: 90 } } },
});

function isRefusedBySaltus(text: string): boolean {
  const found: Diagnostic[] = [];
  attempt(found, () => found.push(...compile(parseDiagram(text), library).diagnostics));
  return hasErrors(found);
}

describe("the JSON Schema", () => {
  it.each(readdirSync(EXAMPLES).filter((name) => name.endsWith(".saltus.json")))("accepts %s", (name) => {
    expect(complaints(JSON.parse(readFileSync(join(EXAMPLES, name), "utf8")))).toEqual([]);
  });

  it("may be named in a diagram, which keeps the name", () => {
    expect([complaints(JSON.parse(BALL)), isRefusedBySaltus(BALL)]).toEqual([[], false]);
    expect(formatDiagram(parseDiagram(BALL))).toMatch(
      /^\{\n {2}"\$schema": ".\/diagram.schema.json",\n {2}"saltus": 1/,
    );
  });

  it.each([
    ['"saltus":1', '"saltus":2', "/saltus"],
    ['"saltus":1,', "", " must have required property 'saltus'"],
    ['"wires"', '"wirs"', " must NOT have additional"],
    ['"h":1', '"h":[1]', "/parameters/h"],
    ['"ball":{"type"', '"a/b":{"type"', "/blocks"],
    ['"ball":{"type"', '" ":{"type"', "/blocks"],
    ['"mass"', '"mas"', "/blocks/ball/type"],
    ['"m":2', '"m":-2', "/blocks/ball/params/m"],
    ['"m":2', '"m":true', "/blocks/ball/params/m"],
    ['"m":2,', "", "/blocks/ball/params must have required property 'm'"],
    ['"x0"', '"xo"', "/blocks/ball/params must NOT have additional"],
    ['"type":"mass"', '"type":"mass","blocks":{}', "/blocks/ball/blocks"],
    ['"value":1', '"value":null', "/blocks/rig/blocks/one/params/value"],
    ['"signs":"+"', '"signs":"+*"', "/blocks/total/params/signs"],
    ['"k":2', '"k":{}', "/blocks/own/params/k"],
    [',"total.u1"', "", "/wires/0"],
    [',"total.u1"', ',"total.u1","x"', "/wires/0"],
    ['"stop":5', '"stop":0', "/simulation/stop"],
    ['"stop":5', '"solver":"euler"', "/simulation/solver"],
    ['"rotation":90', '"rotation":45', "/layout/blocks/ball/rotation"],
  ])("refuses, as Saltus does, %s changed to %s", (before, after, complaint) => {
    const text = BALL.replace(before, after);
    expect(complaints(JSON.parse(text))).toContainEqual(expect.stringContaining(complaint));
    expect(isRefusedBySaltus(text)).toBe(true);
  });

  it("takes each parameter of each block in its usual values, and in no form that Saltus refuses", () => {
    const odd: ParameterValue[] = [
      -1,
      0,
      0.5,
      2,
      1e6,
      "a",
      "",
      true,
      null,
      [],
      [1],
      ["a"],
      [[1]],
      [[[1]]],
      {},
      { a: 1 },
    ];
    for (const { type, parameters } of library.values())
      for (const parameter of parameters) {
        const { name, suggested = parameter.default } = parameter;
        const isTaken = (value: ParameterValue): boolean =>
          !complaints({ saltus: 1, blocks: { b: { type, params: { [name]: value } } } }).some((complaint) =>
            complaint.startsWith(`/blocks/b/params/${name}`),
          );
        const usual = [suggested ?? []].flat().length > 0 && !/Infinity/.test(JSON.stringify(String(suggested)));
        if (usual) expect(isTaken(suggested as ParameterValue), `${type}.${name}`).toBe(true);
        expect(
          odd.filter((value) => shapeFault(parameter, value) && isTaken(value)),
          `${type}.${name}`,
        ).toEqual([]);
      }
  });
});
