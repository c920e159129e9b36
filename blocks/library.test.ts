import { describe, expect, test } from "vitest";
import { describeBlock, equationsOf } from "../engine/describe.ts";
import { problemsOf } from "../engine/testing/run.ts";
import { library } from "./index.ts";

describe.each([...library.values()])("$type, as it comes from the palette,", ({ type, parameters }) => {
  const suggestions = parameters.flatMap(({ name, suggested }) => (suggested === undefined ? [] : [[name, suggested]]));
  const block = { type, params: Object.fromEntries(suggestions) };
  const { symbol, ports, params, equations } = describeBlock(block, library);

  test("has equations that parse, and a good value for every parameter", () => {
    expect(equationsOf(equations).diagnostics).toEqual([]);
    expect(parameters.filter(({ name }) => !Object.hasOwn(params, name))).toEqual([]);
    expect(problemsOf({ blocks: { block } }).filter(({ parameter }) => parameter !== undefined)).toEqual([]);
  });

  test("has a symbol that names only its own ports and parameters", () => {
    expect(ports.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(symbol?.anchors ?? {})));
    expect(parameters.map(({ name }) => name)).toEqual(expect.arrayContaining(symbol?.shows ?? []));
  });
});
