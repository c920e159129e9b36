import { expect, test } from "vitest";
import { library } from "../../../blocks/index.ts";
import type { ParameterDefinition, Params } from "../../../engine/block.ts";
import { sortFields } from "./sort-fields.ts";

const FIELDS: ParameterDefinition[] = [
  { kind: "choice", name: "way", label: "Way", choices: ["a", "b"], default: "a" },
  { kind: "number", name: "x", label: "x", appliesTo: { way: ["a"] } },
  { kind: "number", name: "y", label: "y", appliesTo: { way: ["b"] }, isExpert: true },
];

const namesWith = (params?: Params): string[][] =>
  Object.values(sortFields(FIELDS, params)).map((fields: ParameterDefinition[]) => fields.map(({ name }) => name));

test("a field shows by the choice or its default, and one with a value is never hidden", () => {
  expect(namesWith()).toEqual([["way", "x"], [], []]);
  expect(namesWith({ way: "b" })).toEqual([["way"], ["y"], []]);
  expect(namesWith({ way: "b", x: 0 })).toEqual([["way"], ["y"], ["x"]]);
});

test("the library's parameters apply to choices that exist", () => {
  const declared = [...library.values()].flatMap(({ parameters }) =>
    parameters.flatMap(({ appliesTo = {} }) =>
      Object.entries(appliesTo).map(([choice, values]) => ({
        values,
        on: parameters.find(({ name }) => name === choice),
      })),
    ),
  );
  expect(declared).not.toEqual([]);
  for (const { values, on } of declared) expect(on).toMatchObject({ choices: expect.arrayContaining([...values]) });
});
